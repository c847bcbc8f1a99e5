import { isRecord, mapValues, own } from '../../support/objects';
import { HEX, IPV4, IPV6, LOWERCASE, UPPERCASE } from '../types/text-patterns';
import { type Meaning, type Rule, notMatching } from './rule';

// Validators for one kind of text. Their patterns follow validator.js 13.15.

const matches = (pattern: string, loose = false): Meaning => ({ text: { pattern }, loose });

/** Whether the validator was given options, which `true` and a bare message are not. */
function hasOptions([options]: readonly unknown[]): boolean {
  return isRecord(options) ? Object.keys(options).some((key) => key !== 'msg') : typeof options === 'string';
}

const SCOPED_IPV6 = `${IPV6}(?:%[0-9a-zA-Z.]+)?`;

const EXACT: Readonly<Record<string, string>> = {
  isLowercase: LOWERCASE,
  isUppercase: UPPERCASE,
  isAscii: '^[\\u0000-\\u007f]+$',
  isMultibyte: '[^\\u0000-\\u007f]',
  isHexadecimal: `^(?:0[xXhH])?${HEX}+$`,
  isOctal: '^(?:0[oO])?[0-7]+$',
  isHexColor: `^#?(?:${HEX}{3,4}|${HEX}{6}|${HEX}{8})$`,
  isMongoId: `^(?:0[xXhH]|${HEX}{2})${HEX}{22}$`,
  isMD5: '^[0-9a-f]{32}$',
  isSlug: '^[a-z0-9]+(?:[_-][a-z0-9]+)*$',
  isBase64: '^(?:[A-Za-z0-9+/]{4})*(?:[A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?$',
  isULID: '^[0-7][0-9A-HJKMNP-TV-Za-hjkmnp-tv-z]{25}$',
  isEthereumAddress: `^0[xX]${HEX}{40}$`,
  isIPv6: `^${SCOPED_IPV6}$`,
  isAlpha: '^[A-Za-z]+$',
  isAlphanumeric: '^[0-9A-Za-z]+$',
};

/** Validators with a checksum or a long list behind them, of which a pattern tells only the outline. */
const OUTLINES: Readonly<Record<string, string>> = {
  isCreditCard: '^[ -]*(?:\\d[ -]*){13,}$',
  isJWT: '^[\\w-]*\\.[\\w-]*\\.[\\w-]*$',
  isISO31661Alpha2: '^\\S{1,2}$',
  isISO31661Alpha3: '^\\S{1,3}$',
  isISO4217: '^\\S{1,3}$',
  isSemVer: '^\\d+\\.\\d+\\.\\d+(?:[-+][0-9A-Za-z.+-]+)?$',
  isFQDN: '^[^.]+(?:\\.[^.]+)+$',
};

const HASH_LENGTHS: Readonly<Record<string, number>> = {
  md4: 32,
  md5: 32,
  sha1: 40,
  sha256: 64,
  sha384: 96,
  sha512: 128,
  crc32: 8,
};

const uuidOf = (version: string, variant = '[89abAB]'): string =>
  `${HEX}{8}-${HEX}{4}-${version}${HEX}{3}-${variant}${HEX}{3}-${HEX}{12}`;
const [NIL_UUID, MAX_UUID] = ['0', '[fF]'].map((digit) => `${digit}{8}(?:-${digit}{4}){3}-${digit}{12}`) as [
  string,
  string,
];

const UUIDS: Readonly<Record<string, string>> = {
  ...Object.fromEntries(['1', '2', '3', '4', '5', '6', '7', '8'].map((version) => [version, uuidOf(version)])),
  all: `(?:${uuidOf('[1-8]')}|${NIL_UUID}|${MAX_UUID})`,
  loose: uuidOf(HEX, HEX),
  nil: NIL_UUID,
  max: MAX_UUID,
};

const uuid: Rule = ([version = 'all']) => {
  const pattern = typeof version === 'string' || typeof version === 'number' ? own(UUIDS, String(version)) : undefined;
  return pattern
    ? { text: { format: 'uuid', pattern: `^${pattern}$` } }
    : { remedy: "Write isUUID: 'all', or name the one version to allow" };
};

const ip: Rule = ([given]) => {
  const version = String(isRecord(given) ? given.version : given);
  if (version === '4') return { text: { format: 'ipv4' } };
  return matches(version === '6' ? `^${SCOPED_IPV6}$` : `^(?:${IPV4}|${SCOPED_IPV6})$`);
};

const LETTER = '[A-Za-z0-9\\u00a1-\\uffff]';
const ATOM = "[\\w!#$%&'*+/=?^`{|}~\\u00a1-\\uffff-]+";
const LABEL = `${LETTER}+(?:-+${LETTER}+)*`;

/** `format: email` alone would refuse the international and quoted addresses that the validator accepts. */
const email: Rule = (args) => {
  if (hasOptions(args)) return matches('@', true);
  const international = `^(?:"[\\s\\S]*"@|(?=.*[^ -~])${ATOM}(?:\\.${ATOM})*@)(?:[A-Za-z0-9\\u00a1-\\udbff\\udfff-]+\\.)+${LABEL}$`;
  return {
    text: {
      maxLength: 254,
      allOf: [{ anyOf: [{ format: 'email' }, { pattern: international }] }],
      // What the format allows and the validator does not: a long local part, and a top-level domain that is none.
      ...notMatching('^[^@"]{65}|\\.(?![xX][nN])(?:[^.@]|(?=[^.@]*[\\d-])[^.@]*)$'),
    },
  };
};

/** No format fits, as the validator accepts `example.com` and non-ASCII paths. */
const url: Rule = (args) => {
  if (hasOptions(args)) return matches('^[^\\s<>]+$', true);
  const scheme = '(?:(?:[hH][tT]{2}[pP][sS]?|[fF][tT][pP])://|(?![A-Za-z][A-Za-z0-9+.-]*://))';
  return { text: { maxLength: 2084, pattern: `^${scheme}(?=[^/.[]*[.[])[^\\s<>]+$` }, loose: true };
};

export const FORMAT_RULES: Readonly<Record<string, Rule>> = {
  ...mapValues(
    EXACT,
    (pattern): Rule =>
      (args) =>
        hasOptions(args) && (args[0] !== 'en-US' || args.length > 1) ? {} : matches(pattern),
  ),
  ...mapValues(
    OUTLINES,
    (pattern): Rule =>
      (args) =>
        hasOptions(args) ? {} : matches(pattern, true),
  ),
  isHash: ([algorithm]) => {
    const length = typeof algorithm === 'string' ? own(HASH_LENGTHS, algorithm) : undefined;
    return length === undefined ? {} : matches(`^${HEX}{${length}}$`);
  },
  isEmail: email,
  isURL: url,
  isUrl: () => url([]),
  isUUID: uuid,
  isIP: ip,
  isIPv4: () => ip([4]),
};
