import type { Dialect, TableRules } from './dialect';

export const MYSQL_TABLES: TableRules = {
  misreadInDefault: /PRIMARY KEY|REFERENCES|[\u2028\u2029\u{10000}-\u{10ffff}]/u,
  misreadInLabel: /PRIMARY KEY|REFERENCES|[\0\u2028\u2029\u{10000}-\u{10ffff}]| $/u,
  limitsEnumLabels: true,
  indexesOnlyShortValues: true,
  limitsDefaults: true,
  limitsComments: true,
  limitsRowSize: true,
  maxIndexes: 64,
  dropsMilliseconds: true,
};

export const MYSQL: Dialect = {
  ...MYSQL_TABLES,
  bigintForms: ({ supportBigNumbers = true, bigNumberStrings }) => {
    if (!supportBigNumbers) return ['integer'];
    return bigNumberStrings ? ['string'] : ['integer', 'string'];
  },
  decimalForms: ({ decimalNumbers }) => [decimalNumbers ? 'number' : 'string'],
  binaryTextForms: ['string'],
  returnsJsonAsText: ({ jsonStrings }) => Boolean(jsonStrings),
  parsesTimestamp: (sql, { dateStrings }) => !dateStrings || /^DATETIME/i.test(sql),
  unsigned: 'enforced',
  integerBits: 32,
  singlePrecisionType: 'FLOAT',
  defaultPrecision: 10,
  roundsFloats: true,
  limitsTextBytes: true,
  trimsChar: true,
  firstYear: 100,
  limitsTimestamps: true,
  // MySQL allows 100 levels, but this dialect is also used with a MariaDB server.
  maxJsonDepth: 31,
  maxDimensions: 2,
  // A TIME is a duration of up to 838 hours.
  timePattern: '^-?(?:[0-7]?\\d?\\d|8[0-2]\\d|83[0-8]):[0-5]\\d(?::[0-5]\\d(?:\\.\\d+)?)?$',
};
