import fc from 'fast-check';
import { DataTypes as T } from 'sequelize';

const PG = ['postgres'];
const MY = ['mysql', 'mariadb'];

/** Values to try: every one of `edges`, and some that `random` draws. */
export interface Values {
  edges: unknown[];
  random: fc.Arbitrary<any>;
  /** Whether a value came back as it was sent. By default, they are deeply equal. */
  same?: (sent: any, read: any) => boolean;
}

const values = (random, edges = [], same = undefined): Values => ({ random, edges, same });
const anyOf = ({ edges, random }: Values) => (edges.length > 0 ? fc.oneof(fc.constantFrom(...edges), random) : random);
const matching = (pattern) => fc.stringMatching(pattern);

const PIECES = [...'a \\\'"$?:,{}()%_\n\t\0é😀\ud800\udc00\uffff\u2028', '$1', '=>', 'NULL', 'null', '1', '\\u0000'];
const text = (maxLength = 6) => fc.string({ unit: fc.constantFrom(...PIECES), maxLength });
const TEXT = values(text(), ['', ' ', 'a ', '\0', 'a\0b', '\ud800', '\udc00\ud800', '😀', '007', '1e3', '\\x41']);
const LONG = values(text(), [...TEXT.edges, 'x'.repeat(255), 'é'.repeat(128), 'x'.repeat(65_535), 'é'.repeat(33_000)]);

/** A number or its text, without the zeros and signs that do not change it. */
const digits = (value) =>
  (typeof value === 'number' ? value.toLocaleString('en', { useGrouping: false, maximumFractionDigits: 20 }) : value)
    .replace(/(\.\d*?)0+$/, '$1')
    .replace(/^\+|\.$/g, '')
    .replace(/^(-?)0*/, '$1')
    .replace(/^-$/, '');

/** The mariadb driver gives a large integer in two halves. */
const fromLong = ({ low, high, unsigned }) => String((BigInt(unsigned ? high >>> 0 : high) << 32n) + BigInt(low >>> 0));

/** A driver that returns only numbers rounds a long one, though the column holds it. */
const sameNumber = (sent, read) =>
  typeof read === 'number'
    ? Number(sent) === read
    : digits(sent) === digits(read.high === undefined ? read : fromLong(read));

const powers = [7n, 8n, 15n, 16n, 23n, 24n, 31n, 32n, 53n, 63n, 64n].map((bits) => 2n ** bits);
const around = (list) => list.flatMap((power) => [power - 1n, power, -power, -power - 1n]);
const integers = (bits) =>
  values(fc.integer({ min: -130, max: 260 }), around([2n ** BigInt(bits - 1), 2n ** BigInt(bits)]).map(Number));
const BIGINT = values(
  fc.oneof(fc.bigInt(-(2n ** 64n), 2n ** 64n).map(String), fc.maxSafeInteger()),
  [...around(powers.slice(-3)).flatMap((value) => [String(value), Number(value)]), '007', '-0', '+1'],
  // A JSON number past 2^53 was rounded before it arrived, so it cannot have been kept.
  (sent, read) => (typeof sent === 'string' || Number.isSafeInteger(sent)) && sameNumber(sent, read),
);

const FLOATS = [0, 0.1, 5e-324, 1e-50, 1e-45, 1e-38, 3.4028234e38, -3.5e38, Number.MAX_VALUE, 1e21, 2 ** 53, Infinity];
const DOUBLE = values(fc.double(), FLOATS, (sent, read) => sent === read);
/** MySQL prints a 32-bit float with six digits, and the smallest ones have fewer. */
const FLOAT = values(fc.oneof(fc.float(), fc.double()), FLOATS, (sent, read) =>
  read === 0 ? sent === 0 : Math.abs(sent - read) <= Math.max(Math.abs(sent) * 1e-5, 2e-45),
);

const decimals = (scale, random) =>
  values(
    random,
    ['999.99', '999.994', '999.995', -999.995, '-0', '+1.', '.5', '0005', 1e-7, 1e21, 2 ** 60, '1e2', 'NaN'],
    (sent, read) =>
      sameNumber(sent, read) ||
      (typeof read === 'number' && Math.abs(sent - read) <= Math.abs(read) * 1e-15) ||
      (digits(sent).split('.')[1]?.length > scale && Math.abs(sent - read) <= 0.5001 * 10 ** -scale),
  );

const WIDE_DECIMALS = decimals(2, matching(/^-?\d{15,29}\.\d\d$/));

const INSTANTS = [
  ...['0001-01-01T00:00:00Z', '0001-01-01T00:00:00+14:00', '0049-06-01T00:00:00Z', '0099-12-31T23:59:59Z'],
  ...['0100-01-01T00:00:00Z', '0100-01-01T00:00:00+01:00', '0999-12-31T23:59:59Z', '1582-10-10T00:00:00Z'],
  ...['1850-01-01T12:00:00Z', '1969-12-31T23:59:59.999Z', '1970-01-01T00:00:00Z', '2038-01-19T03:14:08Z'],
  ...['9999-12-31T23:59:59.999Z', '9999-12-31T23:59:59-01:00', '2016-12-31T23:59:60Z', '2020-01-02t03:04:05z'],
  ...['2020-01-02 03:04:05+02', '2020-01-02T03:04:05+0530', '2020-01-02T03:04:05.123456789-23:59'],
  // The hour that New York has twice.
  ...['2021-11-07T05:30:00Z', '2021-11-07T06:30:00Z', '2021-03-14T07:00:00Z'],
];
const instant = fc.date({ min: new Date('0000-01-01'), max: new Date('9999-12-31'), noInvalidDate: true });
const instants = (step) =>
  values(
    instant.map((date) => date.toISOString()),
    INSTANTS,
    (sent, read) => Math.abs(Date.parse(sent) - Date.parse(read)) < step,
  );
const DAY = values(
  instant.map((date) => date.toISOString().slice(0, 10)),
  ['0000-01-01', '0001-01-01', '0099-12-31', '1582-10-10', '1900-02-29', '2000-02-29', '9999-12-31'],
);
const CLOCK = values(
  instant.map((date) => date.toISOString().slice(0, 19).replace('T', ' ')),
  [
    '2020-02-30 00:00:00',
    '2020-01-01 25:00',
    '0001-01-01 00:00:00',
    '1970-01-01 00:00:00',
    '2038-01-20 00:00:00',
    '2020-01-02',
    '2020-01-02 03:04:05',
    '2020-01-02T03:04',
    '2020-01-02 03:04:05Z',
    '2020-01-02 03:04:05-02:00',
  ],
  (sent, read) => read === sent || Date.parse(read) === Date.parse(sent.replace(/[ T]([\d:]+)$/, 'T$1Z')),
);

const seconds = (time) =>
  (time.startsWith('-') ? -1 : 1) *
  [...time.split(':'), 0].slice(0, 3).reduce((sum, part) => sum * 60 + Math.abs(part), 0);
const TIME = values(
  matching(/^-?\d{1,3}:[0-6]\d(:[0-6]\d(\.\d{1,9})?)?$/),
  ['0:00', '24:00', '24:00:01', '23:59:59.9999999', '838:59:59', '-838:59:59.9', '839:00:00', '10:20:30Z'],
  (sent, read) => Math.abs(seconds(sent) - seconds(read)) < 1,
);

const nested = (depth) => Array.from({ length: depth }).reduce((inner) => [inner], 1);
const key = fc.oneof(text(3), fc.constantFrom('__proto__', 'constructor', 'toJSON', 'a.b', 'length', '$or'));
const objectsOf = (value) => fc.array(fc.tuple(key, value), { maxLength: 3 }).map(Object.fromEntries);
const { json } = fc.letrec((tie) => ({
  json: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(anyOf(TEXT), anyOf(DOUBLE), fc.boolean(), fc.constant(null)),
    fc.array(tie('json'), { maxLength: 3 }),
    objectsOf(tie('json')),
  ),
}));
const JSON_VALUES = values(json, [
  ...['', '1', 'null', '{"a":1}', '"a"', '\0', 0, false, 1e21, 0.1, 2 ** 63, [], {}, [Infinity]],
  ...[{ a: ['\ud800'] }, { '\ud800': 1 }, { a: { '\0': 1 } }, JSON.parse('{"__proto__":{"a":1}}')],
  ...[31, 32, 101, 1000, 20_000].map(nested),
]);

const PAIRS = values(objectsOf(fc.option(anyOf(TEXT))), [
  {},
  { "it's": 'a"b\\' },
  { '': '' },
  JSON.parse('{"__proto__":"a"}'),
]);

const bytesOf = (value) => Buffer.from(value.data ?? value);
const BYTES = values(
  fc.oneof(
    text(),
    fc.uint8Array().map((data) => Buffer.from(data).toJSON()),
  ),
  LONG.edges,
  (sent, read) => (typeof sent === 'string' ? String(bytesOf(read)) === sent : bytesOf(sent).equals(bytesOf(read))),
);
const BASE64 = values(
  matching(/^[A-Za-z0-9+/]{0,9}={0,2}$/),
  ['', 'A', 'AAAAA', '==', 'A'.repeat(340), 'A'.repeat(342)],
  // The last character may have spare bits, and padding is optional.
  (sent, read) => {
    const [given, kept] = [sent, read].map((encoded) => encoded.replace(/=+$/, ''));
    return given.length === kept.length && given.slice(0, -1) === kept.slice(0, -1);
  },
);

/** PostgreSQL respells these, so the same value is one that it takes for equal. The suite asks it. */
export const ASK_DATABASE = () => true;
const prefixed = fc.tuple(fc.oneof(fc.ipV4(), fc.ipV6()), fc.constantFrom('', '/0', '/8', '/32', '/64', '/128'));
const NETWORKS = values(
  prefixed.map((parts) => parts.join('')),
  ['10.0.0.0/8', '10.0.0.1/8', '0.0.0.0/0', '::/0', '1::/16', '1::1/127', '::ffff:1.2.3.0/120', '::ffff:1.2.3.4/120'],
  ASK_DATABASE,
);
const VECTORS = values(
  fc.oneof(text(), matching(/^[ab' :1A,\\]{0,8}$/)),
  ['', 'fat cat', "'a b':1A,2 c", 'a:0', "it's", "'open", "''", 'a:', ':a', 'a\\', 'é'.repeat(1024), 'a:99999'],
  ASK_DATABASE,
);

const arrayOf = (item: Values) =>
  values(
    fc.array(anyOf(item), { maxLength: 3 }),
    [[], ...item.edges.map((edge) => [edge])],
    (sent, read) => sent.length === read.length && sent.every((value, index) => isSame(item, value, read[index])),
  );

function rangeOf(bound: Values, edges = []) {
  const value = fc.option(anyOf(bound));
  const end = fc.oneof(value, fc.record({ value, inclusive: fc.boolean() }));
  return values(fc.tuple(end, end), [[], [null, null], ...edges], ASK_DATABASE);
}

const position = fc.array(fc.constantFrom(0, 1, -1.5, 1e300, 1e-7), { minLength: 2, maxLength: 3, size: 'xsmall' });
const flat = fc.tuple(fc.integer(), fc.double({ noNaN: true }));
const listOf = (item) => fc.array(item, { maxLength: 4 });
const ring = fc.oneof(
  listOf(flat),
  listOf(flat).map((points) => [...points, ...points.slice(0, 1)]),
);
const shape = fc.oneof(
  ...Object.entries({
    Point: position,
    MultiPoint: listOf(flat),
    LineString: listOf(flat),
    MultiLineString: listOf(listOf(flat)),
    Polygon: listOf(ring),
    MultiPolygon: listOf(listOf(ring)),
  }).map(([type, coordinates]) => fc.record({ type: fc.constant(type), coordinates })),
);
const collection = (geometries) => ({ type: 'GeometryCollection', geometries });
const SHAPES = values(fc.oneof(shape, listOf(shape).map(collection)), [collection([]), collection([{}])]);

/** Key order and the sign of zero are not part of a JSON value. */
const canonical = (value) =>
  JSON.stringify(value, (_, item) => {
    if (typeof item === 'number' && !Number.isFinite(item)) return String(item);
    if (typeof item !== 'object' || item === null || Array.isArray(item)) return item;
    return Object.fromEntries(
      Object.keys(item)
        .sort()
        .map((name) => [name, item[name]]),
    );
  });

export function isSame({ same }: Values, sent, read) {
  return same && sent !== null && read !== null ? same(sent, read) : canonical(sent) === canonical(read);
}

const among = (type, listed, others: Values): [any, Values] => [
  { type, validate: { isIn: [listed] } },
  { ...others, edges: [...listed, ...others.edges] },
];
const LABELS = ['a', "it's", 'a,b', 'NULL', '1', '', 'a\\b', 'a"b'];
const padded = (sent, read) => read === sent || read === sent + ' '.repeat(3 - [...sent].length);

/** An attribute, the values to try on it, and where to try them. */
export const EDGE_CASES: Record<string, [any, Values, { on?: string[]; binary?: 'base64'; skipsMySqlServer?: true }?]> =
  {
    STRING: [T.STRING, LONG],
    'STRING(2)': [T.STRING(2), TEXT],
    'STRING.BINARY': [T.STRING.BINARY, { ...BYTES, random: text() }],
    CHAR: [T.CHAR(3), { ...TEXT, same: padded }],
    TEXT: [T.TEXT, LONG],
    "TEXT('tiny')": [T.TEXT('tiny'), LONG, { on: MY }],
    CITEXT: [T.CITEXT, TEXT, { on: ['sqlite', ...PG] }],
    TSVECTOR: [T.TSVECTOR, VECTORS, { on: PG }],
    ENUM: [T.ENUM(...LABELS), values(text(1), LABELS)],
    UUID: [
      T.UUID,
      values(
        fc.uuid().map((id) => id.toUpperCase()),
        ['12345678-1234-1234-1234-1234567890e1'],
        (sent, read) => sent.toLowerCase() === read.toLowerCase(),
      ),
    ],
    TINYINT: [T.TINYINT, integers(8), { on: ['sqlite', ...MY] }],
    SMALLINT: [T.SMALLINT, integers(16)],
    MEDIUMINT: [T.MEDIUMINT.UNSIGNED, integers(24), { on: MY }],
    INTEGER: [T.INTEGER, { ...BIGINT, edges: around(powers.slice(-5)).map(Number), random: fc.integer() }],
    BIGINT: [T.BIGINT, BIGINT],
    'BIGINT.UNSIGNED': [T.BIGINT.UNSIGNED, BIGINT, { on: MY }],
    FLOAT: [T.FLOAT, FLOAT],
    REAL: [T.REAL, FLOAT],
    DOUBLE: [T.DOUBLE, DOUBLE],
    'DOUBLE(5, 2)': [
      T.DOUBLE(5, 2),
      decimals(
        2,
        fc.integer({ min: -100_500, max: 100_500 }).map((cents) => cents / 100),
      ),
      { on: MY },
    ],
    DECIMAL: [T.DECIMAL, decimals(0, matching(/^-?\d{1,12}(\.\d{1,3})?$/))],
    'DECIMAL(5, 2)': [T.DECIMAL(5, 2), decimals(2, matching(/^[+-]?\d{0,4}(\.\d{0,4})?$/))],
    'DECIMAL(30, 2)': [T.DECIMAL(30, 2), WIDE_DECIMALS, { skipsMySqlServer: true }],
    // Once MySQL 8 has been sent a number for a parameter, it rounds the strings that follow. This is the manual's remedy.
    'DECIMAL(30, 2) as text': [
      { type: T.DECIMAL(30, 2), jsonSchema: { type: 'string' } },
      WIDE_DECIMALS,
      { on: ['mysql'] },
    ],
    BOOLEAN: [T.BOOLEAN, values(fc.boolean(), [0, 'false'])],
    DATE: [T.DATE, instants(1000)],
    'DATE(3)': [T.DATE(3), instants(1)],
    DATEONLY: [T.DATEONLY, DAY],
    TIME: [T.TIME, TIME],
    BLOB: [T.BLOB, BYTES],
    'BLOB as base64': [T.BLOB('tiny'), BASE64, { binary: 'base64' }],
    JSON: [T.JSON, JSON_VALUES],
    JSONB: [T.JSONB, JSON_VALUES, { on: ['sqlite', ...PG] }],
    HSTORE: [T.HSTORE, PAIRS, { on: PG }],
    ARRAY: [T.ARRAY(T.TEXT), arrayOf(TEXT), { on: PG }],
    'ARRAY(STRING(2))': [T.ARRAY(T.STRING(2)), arrayOf(TEXT), { on: PG }],
    'ARRAY(ENUM)': [T.ARRAY(T.ENUM(...LABELS)), arrayOf(values(text(1), LABELS)), { on: PG }],
    'ARRAY(BIGINT)': [T.ARRAY(T.BIGINT), arrayOf(BIGINT), { on: PG }],
    'ARRAY(REAL)': [T.ARRAY(T.REAL), arrayOf(FLOAT), { on: PG }],
    'ARRAY(DECIMAL)': [T.ARRAY(T.DECIMAL), arrayOf(decimals(20, matching(/^\d{1,25}\.\d{1,9}$/))), { on: PG }],
    'ARRAY(DATE)': [T.ARRAY(T.DATE), arrayOf(instants(1)), { on: PG }],
    'ARRAY(DATEONLY)': [T.ARRAY(T.DATEONLY), arrayOf(DAY), { on: PG }],
    'ARRAY(BLOB)': [T.ARRAY(T.BLOB), { ...arrayOf(BYTES), edges: [[], [], ['a']] }, { on: PG }],
    'ARRAY(JSONB)': [T.ARRAY(T.JSONB), arrayOf(JSON_VALUES), { on: PG }],
    'ARRAY(ARRAY)': [T.ARRAY(T.ARRAY(T.INTEGER)), arrayOf(arrayOf(values(fc.integer(), [1]))), { on: PG }],
    RANGE: [
      T.RANGE(T.INTEGER),
      rangeOf(integers(32), [
        [2, 1],
        [1, 1],
        [0, { value: 2 ** 31 - 1, inclusive: true }],
      ]),
      { on: PG },
    ],
    'RANGE(BIGINT)': [T.RANGE(T.BIGINT), rangeOf(BIGINT, [['9007199254740993', '9007199254740992']]), { on: PG }],
    'RANGE(DECIMAL)': [T.RANGE(T.DECIMAL), rangeOf(decimals(20, matching(/^-?\d\.\d{1,25}$/))), { on: PG }],
    'RANGE(DATE)': [T.RANGE(T.DATE), rangeOf(instants(1)), { on: PG }],
    'RANGE(DATEONLY)': [
      T.RANGE(T.DATEONLY),
      rangeOf(DAY, [[null, { value: '9999-12-31', inclusive: true }]]),
      { on: PG },
    ],
    GEOMETRY: [T.GEOMETRY, SHAPES, { on: MY }],
    INET: [T.INET, NETWORKS, { on: PG }],
    CIDR: [T.CIDR, NETWORKS, { on: PG }],
    MACADDR: [
      T.MACADDR,
      values(matching(/^[0-9a-fA-F]{6}[:.-]?[0-9a-f]{6}$/), ['0800.2b01.0203'], ASK_DATABASE),
      { on: PG },
    ],
    'SQL TIMESTAMP': ['TIMESTAMP NULL', CLOCK, { on: ['sqlite', ...MY] }],
    'SQL DATETIME': ['DATETIME', CLOCK, { on: ['sqlite', ...MY] }],
    'STRING with isIn': among(T.STRING, ['a', 'é', '\ud800', 'a\0'], TEXT),
    'BIGINT with isIn': among(T.BIGINT, [5, '9007199254740993', 2 ** 60], BIGINT),
    'DECIMAL with isIn': among(T.DECIMAL(30, 2), [1.5, '2.50', 2 ** 60], decimals(2, fc.integer())),
    'FLOAT with isIn': among(T.FLOAT, [0.1, 1.23456789, 1e-50], FLOAT),
    'ARRAY(HSTORE)': [T.ARRAY(T.HSTORE), arrayOf(PAIRS), { on: PG }],
    'ARRAY(CIDR)': [
      T.ARRAY(T.CIDR),
      values(
        fc.array(fc.ipV4()),
        [['10.0.0.1/8']],
        (sent, read) => String(read) === String(sent.map((address) => `${address}/32`)),
      ),
      { on: PG },
    ],
  };
