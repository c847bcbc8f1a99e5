import { type Dialect, TIME_OF_DAY } from './dialect';

export const POSTGRES: Dialect = {
  bigintForms: () => ['string'],
  decimalForms: () => ['string'],
  binaryTextForms: ['object'],
  returnsJsonAsText: () => false,
  parsesTimestamp: () => true,
  unsigned: 'ignored',
  integerBits: 32,
  singlePrecisionType: 'REAL',
  storesNaN: true,
  acceptsTimeOffset: true,
  padsChar: true,
  convertsSqlTypes: true,
  hasArrays: true,
  hasJsonb: true,
  timePattern: TIME_OF_DAY,
  misreadInDefault: /PRIMARY KEY|COMMENT |SERIAL|\0/,
  misreadInLabel: /PRIMARY KEY|COMMENT |SERIAL|[\0\n\r\u2028\u2029]/,
  namesEnumTypes: true,
};
