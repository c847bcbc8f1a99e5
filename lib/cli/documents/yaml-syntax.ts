import { EVENT_ID, type Event, YAMLException, parseEvents } from 'js-yaml';
import { SchemaError } from '../../support/errors';
import { type Limits, limitExceeded } from '../../support/limits';
import { upperFirst } from '../../support/text';
import { checkMemory } from '../memory';
import { lineAt } from './parse-json';

/** YAML forbids these, but real descriptions have them in text that was once decoded wrongly. */
// eslint-disable-next-line no-control-regex -- They are what it looks for.
const CONTROL_CHARACTER = /[\x01-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ufffe\uffff]/g;
const CLOSING_BRACKET = /^ *[\]}]/gm;
/** The `yaml` package needs about a second and 100 MB for each million characters. */
const LONGEST_EXPLAINED = 2 ** 20;
/** A line that starts with a key or an item, or the end of a collection in brackets that another follows. */
const ENTRY = /^ *(- |[^\s#]+:\s)|[\]}],/gm;
/** The least that the parser's events for one such entry take. */
const BYTES_PER_ENTRY = 120;

export interface ParsedYaml {
  readonly events: readonly Event[];
  /** The text that the offsets of the events refer to. It has the lines of the source. */
  readonly text: string;
}

function parse(text: string, limits: Limits): ParsedYaml {
  // Events hold only offsets, so the values are still read from the text as it is.
  return { text, events: parseEvents(text.replace(CONTROL_CHARACTER, '_'), { maxDepth: limits.depth + 3 }) };
}

/**
 * People put a closing bracket below the key that opened it, where YAML wants it indented further. This indents such
 * brackets. A first parse tells which of them are part of a text, and must stay as they are.
 */
function parseWithIndentedBrackets(text: string, limits: Limits): ParsedYaml {
  const trial = parse(text.replace(CLOSING_BRACKET, ' $&'), limits);
  const scalars = trial.events.filter((event) => event.type === EVENT_ID.SCALAR);
  let [scalar, added] = [0, 0];
  const indented = text.replace(CLOSING_BRACKET, (line, offset: number) => {
    const inTrial = offset + line.length + added++;
    while ((scalars[scalar]?.valueEnd ?? Infinity) <= inTrial) scalar++;
    return (scalars[scalar]?.valueStart ?? Infinity) <= inTrial ? line : ` ${line}`;
  });
  return indented === trial.text ? trial : parse(indented, limits);
}

/** js-yaml calls most faults "bad indentation". The `yaml` package is too slow to read with, but names the cause. */
function explain(text: string, file: string, fault: YAMLException): { place: string; reason: string } {
  if (text.length <= LONGEST_EXPLAINED) {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- Only a faulty file needs it.
    const { parseAllDocuments } = require('yaml') as typeof import('yaml');
    const documents = parseAllDocuments(text, { schema: 'core', merge: true, logLevel: 'silent', prettyErrors: false });
    const [error] = documents.flatMap(({ errors }) => errors);
    if (error) return { place: lineAt(file, text, error.pos[0]), reason: error.message };
  }
  const { line = 0, column = 0 } = fault.mark ?? {};
  return { place: `${file}:${line + 1}:${column + 1}`, reason: upperFirst(fault.reason) };
}

export function parseYamlSyntax(text: string, file: string, limits: Limits): ParsedYaml {
  let entries = 0;
  while (ENTRY.test(text)) entries++;
  checkMemory(entries * BYTES_PER_ENTRY, file);
  try {
    try {
      return parse(text, limits);
    } catch (error) {
      if (!(error instanceof YAMLException) || !/[\]}]/.test(text.charAt(error.mark?.position ?? 0))) throw error;
      return parseWithIndentedBrackets(text, limits);
    }
  } catch (cause) {
    // The stack is full, under a depth limit that was raised.
    if (cause instanceof RangeError) throw limitExceeded('depth', limits, file);
    if (!(cause instanceof YAMLException)) throw cause;
    if (cause.reason.includes('maxDepth')) {
      throw limitExceeded('depth', limits, lineAt(file, text, cause.mark?.position ?? 0));
    }
    const { place, reason } = explain(text, file, cause);
    throw new SchemaError('unreadable-input', place, `It is not valid YAML. ${reason}.`, { cause });
  }
}
