import { type ParseError, getNodeValue, parseTree, printParseErrorCode } from 'jsonc-parser';
import { SchemaError } from '../../support/errors';
import { type Limits, limitExceeded } from '../../support/limits';
import { lowerWords, upperFirst } from '../../support/text';

export function lineAt(file: string, text: string, offset: number): string {
  const before = text.slice(0, offset);
  return `${file}:${before.split(/\r\n?|\n/).length}:${offset - Math.max(before.lastIndexOf('\n'), before.lastIndexOf('\r'))}`;
}

/** Checked on the text, as a parser needs much memory or stack for what is nested deep. */
function checkDepth(text: string, file: string, limits: Limits): void {
  let depth = 0;
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (character === '"') {
      for (index++; index < text.length && text[index] !== '"' && text[index] !== '\n'; index++) {
        if (text[index] === '\\') index++;
      }
    } else if (character === '{' || character === '[') {
      if (++depth > limits.depth) throw limitExceeded('depth', limits, lineAt(file, text, index));
    } else if (character === '}' || character === ']') {
      depth--;
    }
  }
}

/** Parses JSON, with or without comments and trailing commas. */
export function parseJson(text: string, file: string, limits: Limits): unknown {
  checkDepth(text, file, limits);
  try {
    return JSON.parse(text);
  } catch {
    const errors: ParseError[] = [];
    const tree = parseTree(text, errors, { allowTrailingComma: true });
    const [error] = errors;
    if (tree && !error) return getNodeValue(tree);
    const problem = error ? upperFirst(lowerWords(printParseErrorCode(error.error)).join(' ')) : 'Value expected';
    throw new SchemaError(
      'unreadable-input',
      lineAt(file, text, error?.offset ?? 0),
      `It is not valid JSON. ${problem}.`,
    );
  }
}
