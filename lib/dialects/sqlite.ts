import { type Dialect, TIME_OF_DAY } from './dialect';

export const SQLITE: Dialect = {
  bigintForms: () => ['integer'],
  decimalForms: () => ['number'],
  binaryTextForms: ['string', 'object'],
  returnsJsonAsText: () => false,
  parsesTimestamp: (sql) => /^DATETIME\b/i.test(sql),
  unsigned: 'stored',
  integerBits: 64,
  storesNaN: true,
  refusesNulInSql: true,
  firstYear: 100,
  keepsTimeOffset: true,
  maxJsonDepth: 1000,
  storesValuesAsGiven: true,
  timePattern: TIME_OF_DAY,
  misreadInDefault: /PRIMARY KEY|REFERENCES|AUTOINCREMENT|INT|NOT NULL|DEFAULT|^(true|false)|\0/,
};
