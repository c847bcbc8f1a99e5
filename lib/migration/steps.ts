import { Code, print, quote } from '../source/code';
import { isPlainObject, mapValues } from '../support/objects';

/** A function that a migration file declares below its steps, so that it needs no package. */
export interface Helper {
  readonly name: string;
  readonly source: string;
  readonly uses?: readonly Helper[];
}

/** One statement of `up` or `down`. */
export interface Step {
  readonly code: string;
  readonly helper?: Helper;
}

export const INDENT = '  ';
const LINE_WIDTH = 120;

/** A string literal with the quotes that need the fewest escapes, as SQL is full of quotes. */
function literal(text: string): string {
  const plain = quote(text);
  if (plain.replaceAll("\\'", "'") !== `'${text}'` || text.includes('\\') || !text.includes("'")) return plain;
  if (!text.includes('"')) return `"${text}"`;
  return /`|\$\{/.test(text) ? plain : `\`${text}\``;
}

function withLiterals(value: unknown): unknown {
  if (typeof value === 'string') return new Code(literal(value));
  if (Array.isArray(value)) return value.map(withLiterals);
  return isPlainObject(value) ? mapValues(value, withLiterals) : value;
}

function awaitCall(name: string, args: readonly string[], fitsOneLine: boolean): string {
  const line = `await ${name}(${args.join(', ')});`;
  if (fitsOneLine && INDENT.length + (line.split('\n')[0] ?? '').length <= LINE_WIDTH) return line;
  return `await ${name}(\n${args.map((argument) => `${INDENT}${INDENT}${argument},\n`).join('')}${INDENT});`;
}

/** A step that runs one SQL statement, given as its lines. */
export function run(...lines: string[]): Step {
  return { code: awaitCall('db.run', lines.map(literal), lines.length === 1) };
}

/** A step that calls a helper with the database and some plain values. */
export function call(helper: Helper, ...args: unknown[]): Step {
  const printed = args.map((argument) => print(withLiterals(argument), INDENT, (name) => name));
  return { code: awaitCall(helper.name, ['db', ...printed], true), helper };
}

/** A line comment. No text can end it. */
export function comment(text: string): string {
  return `// ${text.replace(/[\p{Cc}\u2028\u2029]/gu, ' ')}`.trimEnd();
}

/** The lines of a list within a statement. */
export function listLines(items: readonly string[]): string[] {
  return items.map((item, index) => `${INDENT}${item}${index < items.length - 1 ? ',' : ''}`);
}

/** One ALTER TABLE with all the clauses, or no step if there are none. */
export function alterTable(table: string, clauses: readonly string[]): Step[] {
  if (clauses.length === 0) return [];
  const start = `ALTER TABLE ${table}`;
  return [clauses.length === 1 ? run(`${start} ${clauses.join('')}`) : run(start, ...listLines(clauses))];
}
