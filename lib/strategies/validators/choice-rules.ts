import type { Schema } from '../../json-schema/json-schema';
import { isRecord, mapValues } from '../../support/objects';
import type { Meaning, Rule } from './rule';

/** Validators compare text, so a choice of `5` allows the number 5 and the string `'5'` alike. */
function choices(values: readonly unknown[]): Record<'text' | 'number' | 'boolean', unknown[]> {
  const text = [...new Set(values.map((value) => (value === null || value === undefined ? '' : value)).map(String))];
  const numeric = text.filter(
    (value) => /^-?\d+(\.\d+)?$/.test(value) || (String(Number(value)) === value && Number.isFinite(Number(value))),
  );
  return {
    text,
    number: [...numeric.filter((value) => String(Number(value)) === value).map(Number), ...numeric],
    boolean: [true, false].filter((value) => text.includes(String(value))),
  };
}

function only(values: readonly unknown[]): Meaning {
  return mapValues(choices(values), (allowed): Schema => ({ enum: allowed }));
}

function except(values: readonly unknown[]): Meaning {
  return mapValues(choices(values), (refused): Schema => (refused.length > 0 ? { not: { enum: refused } } : {}));
}

const list =
  (name: string, meaning: (values: readonly unknown[]) => Meaning): Rule =>
  ([values]) => {
    if (Array.isArray(values)) return meaning(values);
    return isRecord(values) && !('args' in values) && !('msg' in values)
      ? meaning(Object.keys(values))
      : { remedy: `Nest the list: ${name}: [[…]]` };
  };

export const CHOICE_RULES: Readonly<Record<string, Rule>> = {
  isIn: list('isIn', only),
  notIn: list('notIn', except),
  equals: ([value]) => (typeof value === 'string' ? only([value]) : { remedy: 'Give it a string' }),
  isBoolean: ([options]) =>
    isRecord(options) && options.loose ? { boolean: {} } : { ...only(['true', 'false', '1', '0']), boolean: {} },
};
