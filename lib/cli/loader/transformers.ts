import type TypeScript from 'typescript';
import { loadTypeScript } from './typescript';

type Transformer = TypeScript.TransformerFactory<TypeScript.SourceFile>;

/** The variable through which compiled code reaches its `Linker`. */
export const LINKER = '__linker';

/** What compiled code calls in place of the syntax that CommonJS lacks. */
export interface Linker {
  /** For an import declaration. The namespace is wrapped, so that `await` does not mistake it for a promise. */
  link(specifier: string): { namespace: unknown } | Promise<{ namespace: unknown }>;
  /** For `import()`. */
  import(specifier: unknown): Promise<unknown>;
  /** For `import.meta`. */
  readonly meta: object;
}

function member(name: keyof Linker): TypeScript.Expression {
  const { factory } = loadTypeScript();
  return factory.createPropertyAccessExpression(factory.createIdentifier(LINKER), name);
}

function replacing(replace: (node: TypeScript.Node) => TypeScript.Node): Transformer {
  const ts = loadTypeScript();
  return (context) => (file) => {
    const visit = (node: TypeScript.Node): TypeScript.Node => replace(ts.visitEachChild(node, visit, context));
    return ts.visitEachChild(file, visit, context);
  };
}

/** Sends every import through the `Linker`. With `isAsync`, a module waits for those that it imports. */
export function linkerTransformers(isAsync: boolean): TypeScript.CustomTransformers {
  const ts = loadTypeScript();
  const { factory, SyntaxKind } = ts;

  const importExpressions = replacing((node) => {
    if (ts.isMetaProperty(node) && node.keywordToken === SyntaxKind.ImportKeyword) return member('meta');
    return ts.isCallExpression(node) && node.expression.kind === SyntaxKind.ImportKeyword
      ? factory.updateCallExpression(node, member('import'), undefined, node.arguments)
      : node;
  });

  const importDeclarations = replacing((node) => {
    if (!ts.isCallExpression(node) || !ts.isIdentifier(node.expression)) return node;
    // A `require` that has no position in the source is one that TypeScript wrote for a declaration.
    if (node.expression.text !== 'require' || node.expression.pos >= 0) return node;
    const call = factory.createCallExpression(member('link'), undefined, node.arguments);
    return factory.createPropertyAccessExpression(isAsync ? factory.createAwaitExpression(call) : call, 'namespace');
  });

  return { before: [importExpressions], after: [importDeclarations] };
}
