import type { Schema } from '../../json-schema/json-schema';
import { toUnicodePattern } from '../../json-schema/unicode-pattern';
import { isRecord } from '../../support/objects';
import { escapePattern } from '../../support/text';
import { ALWAYS, type Meaning, type Rule, notMatching } from './rule';

function lengths([first, second]: readonly unknown[]): Schema | undefined {
  const options = isRecord(first) ? first : { min: first, max: second };
  if ('args' in options || (options.min === undefined && options.max === undefined)) return undefined;
  const [min, max] = [Number(options.min ?? 0), Number(options.max === undefined ? Infinity : options.max)];
  if (Number.isNaN(min) || !(max >= 0)) return undefined;
  const keywords: Schema = {};
  if (min > 0) keywords.minLength = Math.ceil(min);
  if (Number.isFinite(max)) keywords.maxLength = Math.floor(max);
  return keywords;
}

const length: Rule = (args) => {
  const text = lengths(args);
  return text ? { text, loose: isRecord(args[0]) && 'discreteLengths' in args[0] } : { remedy: 'Give it [min, max]' };
};

const matching =
  (toKeywords: (pattern: string) => Schema): Rule =>
  ([expression, flags]) => {
    const isExpression = Object.prototype.toString.call(expression) === '[object RegExp]';
    if (!isExpression && typeof expression !== 'string') return { remedy: 'Give it a regular expression' };
    const pattern = isExpression
      ? toUnicodePattern((expression as RegExp).source, (expression as RegExp).flags)
      : toUnicodePattern(expression as string, typeof flags === 'string' ? flags : '');
    return pattern === undefined ? {} : { text: toKeywords(pattern) };
  };

const containing =
  (toKeywords: (pattern: string) => Schema): Rule =>
  ([part]) => {
    if (!part || (typeof part !== 'string' && typeof part !== 'number')) {
      return { remedy: 'Give it a string that is not empty' };
    }
    return { text: toKeywords(escapePattern(String(part))) };
  };

const asPattern = (pattern: string): Schema => ({ pattern });

const empty: Rule = ([options]): Meaning => ({
  text: isRecord(options) && options.ignore_whitespace ? { pattern: '^\\s*$' } : { maxLength: 0 },
});

export const TEXT_RULES: Readonly<Record<string, Rule>> = {
  len: length,
  isLength: length,
  isByteLength: (args) => {
    const { minLength, maxLength } = lengths(args) ?? {};
    return {
      text: {
        ...(minLength && { minLength: Math.ceil(minLength / 4) }),
        ...(maxLength !== undefined && { maxLength }),
      },
      loose: true,
    };
  },
  is: matching(asPattern),
  regex: matching(asPattern),
  matches: matching(asPattern),
  not: matching(notMatching),
  notRegex: matching(notMatching),
  contains: containing(asPattern),
  notContains: containing(notMatching),
  notEmpty: () => ({ ...ALWAYS, text: { minLength: 1, pattern: '\\S' }, array: { minItems: 1 } }),
  isEmpty: empty,
  isNull: empty,
  isWhitelisted: ([characters]) =>
    typeof characters === 'string' ? { text: { pattern: `^[${characters.replace(/[\\\]^[-]/g, '\\$&')}]*$` } } : {},
};
