import { SchemaError, describeValue } from './errors';
import { isRecord, own } from './objects';
import { suggest } from './suggest';

/** Throws unless `value` suits the option at `path`. */
export type OptionRule = (value: unknown, path: string) => void;

export function rule(expected: string, accepts: (value: unknown) => boolean): OptionRule {
  return (value, path) => {
    if (accepts(value)) return;
    throw new SchemaError('invalid-option', path, `Expected ${expected}, got ${describeValue(value)}.`);
  };
}

export const aString = rule('a string', (value) => typeof value === 'string');
export const aBoolean = rule('true or false', (value) => typeof value === 'boolean');
export const aFunction = rule('a function', (value) => typeof value === 'function');
export const anObject = rule('an object', isRecord);
export const anything: OptionRule = () => undefined;
const anArray = rule('an array', Array.isArray);

export function oneOf(choices: readonly string[]): OptionRule {
  return (value, path) => {
    aString(value, path);
    const name = value as string;
    if (choices.includes(name)) return;
    throw new SchemaError('invalid-option', path, `Unknown value "${name}". ${suggest(name, choices)}`);
  };
}

export function listOf(item: OptionRule): OptionRule {
  return (value, path) => {
    anArray(value, path);
    for (const entry of value as unknown[]) item(entry, path);
  };
}

export function tableOf(entry: OptionRule): OptionRule {
  return (value, path) => {
    anObject(value, path);
    for (const [key, item] of Object.entries(value as object)) entry(item, `${path}.${key}`);
  };
}

export const names = listOf(aString);

/** Checks an options object against one rule per key. An `undefined` value counts as absent. */
export function checkOptions(options: unknown, rules: Readonly<Record<string, OptionRule>>, parent = ''): void {
  anObject(options, parent || 'options');
  for (const [key, value] of Object.entries(options as object)) {
    const path = parent ? `${parent}.${key}` : key;
    const check = own(rules, key);
    if (!check) throw new SchemaError('unknown-option', path, `Unknown option. ${suggest(key, Object.keys(rules))}`);
    if (value !== undefined) check(value, path);
  }
}
