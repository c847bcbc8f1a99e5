import { DataTypes as T } from 'sequelize';

const V4 = 'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11';
const V1 = 'A0EEBC99-9C0B-1EF8-BB6D-6BB9BD380A11';

/** Every text is tried on every validator of a text column. */
export const TEXTS = [
  '', ' ', '\n', 'a', 'abc', 'ABC', 'aBc', 'zzz', 'a.c', 'a-b', 'a--b', 'é', 'É', 'ß', '😀', 'a😀', 'a\nb', 'abcdefghij', 'true', 'false',
  '0', '1', '5', '007', '-5', '+5', '1.5', '.5', '5.', '1e3', '65535', '65536', '0xff', '0o17', '#fff', 'abcd', 'YWI=', 'YQ=',
  V4, V1, '00000000-0000-0000-0000-000000000000', 'a0eebc99-9c0b-4ef8-0b6d-6bb9bd380a11', 'f'.repeat(24), 'f'.repeat(32), 'f'.repeat(40), `0x${'f'.repeat(40)}`,
  '1.2.3.4', '1.2.3.256', '01.2.3.4', '::', '::1', 'fe80::1%eth0', '1:2:3:4:5:6:7:8', '1:2:3:4:5:6:7::', '1::2:3:4:5:6:7:8', '::ffff:1.2.3.4', '1::2::3',
  'ann@example.com', 'a.b+c@sub.example.co', 'jörg@example.com', 'ann@münchen.de', '"a b"@example.com', 'ann@example', 'ann@example.c', 'ann@example.12',
  'a..b@example.com', 'a b@example.com', `${'a'.repeat(65)}@example.com`, 'ann@-example.com', '@example.com',
  'example.com', 'https://example.com/ü?q=1', 'ftp://example.com', 'http://[::1]:80', 'foo://example.com', 'not a url',
  '4111111111111111', '4111 1111 1111 1111', '2020-01-02', '1.2.3', '1.2.3-rc.1', 'DE', 'deu', 'EUR', 'a.b.c', '01ARZ3NDEKTSV4RRFFQ69G5FAV',
];

const INTEGERS = [-6, -5, -1, 0, 1, 4, 5, 6, 10, 11, 70000];
const NUMBERS = [...INTEGERS, -0.5, 0.25, 4.99, 5.01];
const DECIMALS = [...NUMBERS, ...NUMBERS.map(String), '+5', '05', '5.00', '-0', '.5'];

/** A type, its validators, and values to try. `loose` ones must warn, and may accept more than the model. */
export const VALIDATOR_CASES: { type: any; validate: any; values: any[]; loose?: boolean }[] = [
  ...[
    { len: [2, 5] }, { len: { args: [1, 9], msg: 'm' } }, { len: 3 }, { len: { min: 1, max: 3 } }, { isLength: [{ max: 2 }] }, { len: [0, 0] },
    { is: /^[a-c]+$/i }, { is: ['^[a-c]+$', 'i'] }, { is: '^a' }, { is: { args: /b/, msg: 'm' } }, { is: /^b$/m }, { is: /^a.b$/s }, { is: /b/y },
    { is: new RegExp('^[\\w-.]+\\-?$') }, { is: /^[\u0080-\uffff]+$/ }, { is: /^\p{Lu}+$/u }, { is: /^[^a-c]+$/i }, { is: /é/i }, { is: /^[😀-😎]$/u }, { matches: /\d/ }, { regex: 'c$' },
    { not: /^a/i }, { notRegex: ['z', 'i'] }, { contains: '.' }, { contains: { args: 'bc', msg: 'm' } }, { notContains: '.' }, { is: /^a/, contains: '.', not: /b/ },
    { notEmpty: true }, { notEmpty: { msg: 'm' } }, { isEmpty: true }, { isNull: true }, { equals: 'abc' }, { isWhitelisted: 'a-c]' },
    { isIn: [['a', 5]] }, { isIn: { args: [['abc']], msg: 'm' } }, { isIn: [{ a: 1 }] }, { notIn: [['a', '']] }, { isBoolean: true },
    { isEmail: true }, { isEmail: { msg: 'm' } }, { isEmail: false }, { isEmail: true, len: [6, 15] },
    { isAlpha: true }, { isAlpha: 'en-US' }, { isAlphanumeric: true }, { isAscii: true }, { isMultibyte: true }, { isLowercase: true }, { isUppercase: true },
    { isNumeric: true }, { isNumeric: { no_symbols: true } }, { isInt: true }, { isInt: { min: 1, lt: 7 } }, { isInt: { allow_leading_zeroes: false } },
    { isFloat: true }, { isDecimal: true }, { isPort: true }, { isHexadecimal: true }, { isOctal: true }, { isHexColor: true }, { isMongoId: true },
    { isMD5: true }, { isHash: 'sha1' }, { isSlug: true }, { isBase64: true }, { isULID: true }, { isEthereumAddress: true },
    { isUUID: 4 }, { isUUID: 'all' }, { isUUID: { args: 1, msg: 'm' } }, { isUUID: 'loose' }, { isIP: true }, { isIP: 4 }, { isIP: [4] }, { isIP: [6] }, { isIPv4: true }, { isIPv6: true },
  ].map((validate) => ({ type: T.STRING, validate, values: TEXTS })),
  ...[
    { isUrl: true }, { isURL: { require_tld: false } }, { isEmail: { require_tld: false } }, { isCreditCard: true }, { isDate: true }, { isAfter: '2019-01-01' },
    { isBefore: '2021-01-01' }, { isAlpha: 'de-DE' }, { min: 1 }, { max: 1 }, { isJSON: true }, { isFQDN: true }, { isSemVer: true }, { isJWT: true },
    { isISO31661Alpha2: true }, { isISO31661Alpha3: true }, { isISO4217: true }, { isByteLength: [2, 3] }, { isFloat: { min: 1 } }, { is: /(a)\1/i },
  ].map((validate) => ({ type: T.STRING, validate, values: TEXTS, loose: true })),
  ...[
    { min: 0 }, { min: { args: [0] } }, { max: 0 }, { min: -5, max: { args: 10, msg: 'm' } }, { min: '5' }, { isIn: [[5, 6]] }, { isIn: [['5']] }, { notIn: [[0, 5]] },
    { equals: '5' }, { isInt: { gt: 0, max: 5 } }, { isDivisibleBy: 5 }, { isPort: true }, { isNumeric: true }, { notEmpty: true },
  ].map((validate) => ({ type: T.INTEGER, validate, values: INTEGERS })),
  ...[{ min: 0.25, max: 5 }, { isInt: true }, { isFloat: { gt: 0, lt: 5 } }, { isDecimal: true }].map((validate) => ({ type: T.DOUBLE, validate, values: NUMBERS })),
  ...[{ min: 0 }, { max: -0.5 }, { min: 0.25, max: 5 }, { isFloat: { gt: 0, lt: 5 } }, { isInt: true }, { isIn: [[5, 0.25]] }]
    .map((validate) => ({ type: T.DECIMAL(8, 2), validate, values: DECIMALS })),
  { type: T.BIGINT, validate: { min: 1, max: 10 }, values: [...INTEGERS, ...INTEGERS.map(String)] },
  { type: T.INTEGER, validate: { len: [1, 2] }, values: INTEGERS, loose: true },
  { type: T.BOOLEAN, validate: { isIn: [[true]] }, values: [true, false] },
  { type: T.ENUM('a', 'abc', 'z'), validate: { notIn: [['z']], len: [2, 9] }, values: ['a', 'abc', 'z'] },
  { type: T.DATEONLY, validate: { isDate: true, is: /^2020/ }, values: ['2020-01-02', '2021-01-02'] },
  { type: T.STRING(3), validate: { len: [2, 9] }, values: ['a', 'ab', 'abc'] },
];
