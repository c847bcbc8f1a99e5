import { type ParseError, getNodeValue, parseTree, printParseErrorCode } from 'jsonc-parser';
import { SchemaError } from '../../support/errors';
import { type Limits, limitExceeded } from '../../support/limits';
import { lowerWords, upperFirst } from '../../support/text';
import { checkMemory } from '../memory';

/** The least that an object or an array takes, with the copy that the library makes of it. */
const BYTES_PER_COLLECTION = 100;

export function lineAt(file: string, text: string, offset: number): string {
  let [line, lineStart] = [1, 0];
  for (const { 0: lineEnd, index } of text.slice(0, offset).matchAll(/\r\n?|\n/g)) {
    [line, lineStart] = [line + 1, index + lineEnd.length];
  }
  return `${file}:${line}:${offset - lineStart + 1}`;
}

/** Checks the depth and the size on the text, before a parser runs out of stack or memory. */
function checkExtent(text: string, file: string, limits: Limits): void {
  let [depth, collections] = [0, 0];
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (character === '"') {
      for (index++; index < text.length && text[index] !== '"' && text[index] !== '\n'; index++) {
        if (text[index] === '\\') index++;
      }
    } else if (character === '{' || character === '[') {
      collections++;
      if (++depth > limits.depth) throw limitExceeded('depth', limits, lineAt(file, text, index));
    } else if (character === '}' || character === ']') {
      depth--;
    }
  }
  checkMemory(collections * BYTES_PER_COLLECTION, file);
}

/** Parses JSON, with or without comments and trailing commas. */
export function parseJson(text: string, file: string, limits: Limits): unknown {
  checkExtent(text, file, limits);
  try {
    return JSON.parse(text);
  } catch {
    const errors: ParseError[] = [];
    const tree = parseTree(text, errors, { allowTrailingComma: true });
    const [error] = errors;
    if (tree && !error) return getNodeValue(tree);
    const code = error ? printParseErrorCode(error.error) : 'ValueExpected';
    const symbol =
      error && code === 'InvalidSymbol'
        ? ` ${text.slice(error.offset, error.offset + Math.min(error.length, 40))}`
        : '';
    const problem = upperFirst(lowerWords(code).join(' ')) + symbol;
    throw new SchemaError(
      'unreadable-input',
      lineAt(file, text, error?.offset ?? 0),
      `It is not valid JSON. ${problem}.`,
    );
  }
}
