import { readFileSync } from 'node:fs';
import type TypeScript from 'typescript';
import { withoutComments } from '../loader/file-kinds';
import { loadTypeScript } from '../loader/typescript';

/** What a file is for, as far as its text tells without running it. */
export interface FileRole {
  /** It defines a model or makes a Sequelize instance. */
  readonly defines: boolean;
  /** It adds associations, scopes or hooks to models. */
  readonly extends: boolean;
  readonly hasExports: boolean;
  /** Loading it would start a server or do a job. */
  readonly isProgram: boolean;
}

export const ASSOCIATION_CALL = /\.\s*(belongsTo|belongsToMany|hasMany|hasOne)\s*\(/;

const INSTANCE = /\bnew\s+(\w+\.)?Sequelize\b|\.addModels\s*\(/;
/** NestJS makes the instance of a provider only as the application starts. */
const PROVIDER = /\buseFactory\b|@(Injectable|Module)\(/;
const DEFINITION = [
  /@Table\b|\b(function|const)\s+initModels\b|\bclass(\s+[^\s<]+)?\s+extends\s+[\w.()'"]*(Model|Entity)\b/,
  /\b(DataTypes?|Sequelize)\s*\.\s*[A-Z]{3}/,
  // Other things have methods of these names too, but seldom with these arguments.
  /\.\s*define\s*(<[^(]*>)?\(\s*(['"`]|[\w.]+\s*,)/,
  /\.\s*init\s*(<[^(]*>)?\(\s*(\{|[\w.()]+\s*,|(?=[\w.]*sequelize\b))[^]*\bsequelize\b/,
];
const EXTENSION = /\.\s*(associate|addScope|addHook)\b/;
const MIGRATION = /\bqueryInterface\b[^]*\bdown\b|\bup\b[^]*\bqueryInterface\b/;
const EXPORT = /\bexport\b(?!\s*(\{\s*\}|type\b|interface\b))|\bexports\b/;

const STARTS_SERVER = /\.listen$|^NestFactory\.create/;
/** A file that neither exports nor associates, and waits for something, is a script. */
const WAITS = /\bawait\b|\.(then|sync|authenticate)\(/;
/** Calls that show any file without exports to be a script. */
const DOES_JOB =
  /^process\.exit$|\.(create|bulkCreate|upsert|update|destroy|truncate|drop|close|query|find[A-Z]\w*)$|\b(write|append)File|\b(exec|spawn)(Sync)?$/;

/** The text of each function that is called as the file loads, also from the file's own functions that are. */
function callsOnLoad(source: TypeScript.SourceFile): string[] {
  const ts = loadTypeScript();
  const functions = new Map<string, TypeScript.Node>();
  for (const statement of source.statements) {
    if (ts.isFunctionDeclaration(statement) && statement.name) functions.set(statement.name.text, statement);
    if (!ts.isVariableStatement(statement)) continue;
    for (const { name, initializer } of statement.declarationList.declarations) {
      if (initializer && ts.isFunctionLike(initializer)) functions.set(name.getText(), initializer);
    }
  }

  const calls: string[] = [];
  const enter = (node: TypeScript.Node): void => {
    if (ts.isParenthesizedExpression(node)) {
      enter(node.expression);
      return;
    }
    const called = ts.isIdentifier(node) ? functions.get(node.text) : node;
    if (ts.isIdentifier(node)) functions.delete(node.text);
    if (called && ts.isFunctionLike(called)) called.forEachChild(visit);
  };
  const visit = (node: TypeScript.Node): void => {
    if (ts.isFunctionLike(node)) return;
    // What runs only when the file is the program's entry does not run here.
    if (ts.isIfStatement(node) && /require\.main|module\.parent|import\.meta/.test(node.expression.getText())) return;
    if (ts.isCallExpression(node)) {
      const callee = node.expression.getText();
      calls.push(callee);
      enter(node.expression);
      if (/\.(then|finally)$/.test(callee)) node.arguments.forEach(enter);
    }
    node.forEachChild(visit);
  };
  visit(source);
  return calls;
}

export function roleOf(file: string): FileRole {
  const text = readFileSync(file, 'utf8');
  const code = withoutComments(text);
  const hasExports = EXPORT.test(code);
  const makesInstance = INSTANCE.test(code) && !PROVIDER.test(code);
  const defines = makesInstance || DEFINITION.some((pattern) => pattern.test(code));
  const extendsModels = ASSOCIATION_CALL.test(code) || EXTENSION.test(code);
  const isMigration = MIGRATION.test(code) && !/\.define\b|\bextends\b/.test(code);
  return {
    defines: defines && !isMigration,
    extends: extendsModels,
    hasExports,
    // Parsing is the slow part, and few files need it.
    get isProgram() {
      if (text.startsWith('#!')) return true;
      if (!hasExports && !extendsModels && (makesInstance || WAITS.test(code))) return true;
      if (hasExports && !/\blisten\b|NestFactory/.test(code)) return false;
      const ts = loadTypeScript();
      const calls = callsOnLoad(ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true));
      return calls.some((call) => STARTS_SERVER.test(call) || (!hasExports && DOES_JOB.test(call)));
    },
  };
}
