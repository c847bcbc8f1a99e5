import { join } from 'node:path';
import ts from 'typescript';
import { ROOT } from './scratch';

/** The package's own types that its public signatures name, each with its file and whether the entry exports it. */
export function publicTypes() {
  const entry = join(ROOT, 'dist/index.d.ts');
  const program = ts.createProgram([entry], { module: ts.ModuleKind.Node20, types: [], skipLibCheck: true });
  const checker = program.getTypeChecker();
  const resolve = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry))).map(resolve);
  const fileOf = (symbol) => symbol.declarations?.[0].getSourceFile().fileName ?? '';

  const named = new Set<ts.Symbol>(exported);
  const visit = (node) => {
    // A generic alias computes a type, and the steps that it takes are no part of a signature.
    if (ts.isTypeAliasDeclaration(node) && node.typeParameters) return;
    const name = ts.isTypeReferenceNode(node)
      ? node.typeName
      : ts.isExpressionWithTypeArguments(node) && node.expression;
    const symbol = name && resolve(checker.getSymbolAtLocation(name));
    if (symbol && !(symbol.flags & ts.SymbolFlags.TypeParameter) && fileOf(symbol).startsWith(join(ROOT, 'dist'))) {
      named.add(symbol);
    }
    ts.forEachChild(node, visit);
  };
  for (const symbol of named) symbol.declarations.forEach(visit);
  return [...named].map((symbol) => ({
    name: symbol.name,
    file: fileOf(symbol),
    isExported: exported.includes(symbol),
  }));
}
