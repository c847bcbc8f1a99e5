import { asSpecialValue } from '../sequelize/special-values';
import { isPlainObject } from '../support/objects';

// Values as source code. Every text of the user's passes through `quote` or `docComment`.

const LINE_WIDTH = 110;

/** Code to put into a value as it is. A function gets the indentation of its first line. */
export class Code {
  constructor(readonly text: string | ((indent: string) => string)) {}
}

/** Thrown for a function, or another value that has no source. */
export class NotPrintable extends Error {}

/** Imports an export of the sequelize package, such as `Op`, and gives the name that it has in the file. */
export type ImportFromSequelize = (name: string) => string;

export function quote(text: string): string {
  const escaped = JSON.stringify(text)
    .slice(1, -1)
    .replace(/\\(.)|['\u2028\u2029]/gs, (match, after?: string) => {
      if (after !== undefined) return after === '"' ? '"' : match;
      return match === "'" ? "\\'" : `\\u${match.charCodeAt(0).toString(16)}`;
    });
  return `'${escaped}'`;
}

export function isIdentifier(name: string): boolean {
  return /^[A-Za-z_$][\w$]*$/.test(name);
}

export function propertyKey(name: string): string {
  if (name === '__proto__') return `[${quote(name)}]`;
  return isIdentifier(name) ? name : quote(name);
}

export function docComment(text: string | undefined, indent: string): string[] {
  const lines =
    text
      ?.replace(/[^\P{Cc}\r\n]/gu, ' ')
      .trim()
      .replaceAll('*/', '*\\/')
      .split(/\r\n|[\n\r\u2028\u2029]/) ?? [];
  if (lines.join('') === '') return [];
  return lines.length === 1
    ? [`${indent}/** ${lines.join('')} */`]
    : [`${indent}/**`, ...lines.map((line) => `${indent} * ${line}`.trimEnd()), `${indent} */`];
}

function enclose(open: string, items: readonly string[], close: string, indent: string): string {
  if (items.length === 0) return open + close;
  const space = open === '{' ? ' ' : '';
  const width = items.reduce((sum, item) => sum + item.length + 2, indent.length);
  if (width <= LINE_WIDTH - 20 && !items.some((item) => item.includes('\n'))) {
    return `${open}${space}${items.join(', ')}${space}${close}`;
  }
  return `${open}\n${items.map((item) => `${indent}  ${item},\n`).join('')}${indent}${close}`;
}

function printSpecial(value: unknown, indent: string, sequelize: ImportFromSequelize): string | undefined {
  const special = asSpecialValue(value);
  if (!special) return undefined;
  const args = special.args.map((argument) => print(argument, indent, sequelize)).join(', ');
  switch (special.tag) {
    case 'number':
      return String(value);
    case 'date':
      return `new Date(${args})`;
    case 'buffer':
      return `Buffer.from(${args}, 'base64')`;
    case 'regexp':
      // TypeScript checks a literal against its target, and refuses some that JavaScript takes.
      return /\(\?<|\\[pPku1-9]|[^ -~]/.test((value as RegExp).source) ? `new RegExp(${args})` : String(value);
    default:
      return `${sequelize(special.tag)}(${args})`;
  }
}

export function print(value: unknown, indent: string, sequelize: ImportFromSequelize): string {
  if (value instanceof Code) return typeof value.text === 'string' ? value.text : value.text(indent);
  if (typeof value === 'string') return quote(value);
  const special = printSpecial(value, indent, sequelize);
  if (special !== undefined) return special;
  if (value === null || value === undefined || typeof value === 'number' || typeof value === 'boolean') {
    return String(value);
  }
  const inner = `${indent}  `;
  if (Array.isArray(value)) {
    return enclose(
      '[',
      value.map((item) => print(item, inner, sequelize)),
      ']',
      indent,
    );
  }
  if (!isPlainObject(value)) throw new NotPrintable();
  const members = Reflect.ownKeys(value)
    .filter((key) => value[key as string] !== undefined)
    .map((key) => {
      const item = value[key as string];
      const name = typeof key === 'symbol' ? `[${sequelize('Op')}.${key.description ?? ''}]` : propertyKey(key);
      const text = print(item, inner, sequelize);
      if (!(item instanceof Code)) return `${name}: ${text}`;
      return text === name || text.startsWith(`${name}() {`) ? text : `${name}: ${text}`;
    });
  return enclose('{', members, '}', indent);
}
