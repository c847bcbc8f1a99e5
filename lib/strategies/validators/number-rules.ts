import { boundLookahead, plainDecimal } from '../../json-schema/decimal-pattern';
import type { Schema } from '../../json-schema/json-schema';
import { isRecord } from '../../support/objects';
import { ALWAYS, type Meaning, type Rule } from './rule';

const BOUNDS = Object.entries({
  min: ['minimum', 'min', false],
  max: ['maximum', 'max', false],
  gt: ['exclusiveMinimum', 'min', true],
  lt: ['exclusiveMaximum', 'max', true],
} as const);

const DECIMAL = '[+-]?(?:\\d+\\.?\\d*|\\.\\d+)';

function toNumber(value: unknown): number | undefined {
  const number = typeof value === 'string' || typeof value === 'bigint' ? Number(value) : value;
  return typeof number === 'number' && !Number.isNaN(number) ? number : undefined;
}

/** The keywords for numbers, and the lookaheads for their text, of options such as `{ min: 1, lt: 5 }`. */
function boundsOf(options: unknown, mayBeText = true): { keywords: Schema; lookaheads: string } {
  const keywords: Schema = {};
  let lookaheads = '';
  for (const [name, [keyword, side, exclusive]] of BOUNDS) {
    const bound = isRecord(options) ? toNumber(options[name]) : undefined;
    if (bound === undefined || !Number.isFinite(bound)) continue;
    keywords[keyword] = bound;
    if (mayBeText) lookaheads += boundLookahead(side, { value: plainDecimal(bound), exclusive });
  }
  return { keywords, lookaheads };
}

const bound =
  (name: 'min' | 'max'): Rule =>
  ([value], mayBeText) => {
    if (toNumber(value) === undefined) return { remedy: `Give it its limit in a list, as in ${name}: { args: [0] }` };
    const { keywords, lookaheads } = boundsOf({ [name]: value }, mayBeText);
    keywords.pattern = `^${lookaheads}`;
    // In text, the validator reads a leading number in any notation, and passes whatever has none.
    return { number: keywords, text: { pattern: `^(?:(?!${DECIMAL}$)|${lookaheads})` }, loose: true };
  };

function integer(options: unknown): Meaning {
  const { keywords, lookaheads } = boundsOf(options);
  const digits = isRecord(options) && options.allow_leading_zeroes === false ? '(?:0|[1-9]\\d*)' : '\\d+';
  const pattern = `^${lookaheads}[+-]?${digits}$`;
  return { text: { pattern }, number: { type: ['integer', 'string', 'object'], ...keywords, pattern } };
}

/** Any number but NaN. */
const A_NUMBER: Schema = { type: ['number', 'string', 'object'] };

const float: Rule = ([options]) => {
  const { keywords, lookaheads } = boundsOf(options);
  const number = { ...A_NUMBER, ...keywords, ...(lookaheads && { pattern: `^${lookaheads}` }) };
  if (isRecord(options) && options.locale !== undefined) return {};
  const bounded = lookaheads && `(?:(?=.*[eE])|${lookaheads})`;
  return {
    number,
    text: { pattern: `^(?![.+-]?$)${bounded}[+-]?\\d*(?:\\.\\d*)?(?:[eE][+-]?\\d+)?$` },
    loose: lookaheads !== '',
  };
};

const numeric: Rule = ([options]) => {
  if (isRecord(options) && options.no_symbols) {
    return { text: { pattern: '^\\d+$' }, number: { ...integer({ min: 0 }).number, pattern: '^\\d+$' } };
  }
  return isRecord(options) && options.locale !== undefined
    ? {}
    : { text: { pattern: '^[+-]?(?:\\d*\\.)?\\d+$' }, number: A_NUMBER };
};

export const NUMBER_RULES: Readonly<Record<string, Rule>> = {
  min: bound('min'),
  max: bound('max'),
  isInt: ([options]) => integer(options),
  isPort: () => integer({ min: 0, max: 65_535, allow_leading_zeroes: false }),
  isFloat: float,
  isNumeric: numeric,
  isDecimal: () => ({ text: { pattern: '^(?!$)(?:-?\\d+)?(?:\\.\\d*)?(?:[eE][+-]?\\d+)?$' }, number: A_NUMBER }),
  isDivisibleBy: ([divisor]) => {
    const whole = Math.abs(Math.trunc(toNumber(divisor) ?? 0));
    return whole > 0 ? { number: { multipleOf: whole } } : { remedy: 'Give it a whole number other than zero' };
  },
  isDate: () => ({ date: {} }),
  notNull: () => ALWAYS,
};
