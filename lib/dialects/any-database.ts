import { type Dialect, TIME_OF_DAY } from './dialect';
import { MYSQL_TABLES } from './mysql';
import { POSTGRES } from './postgres';
import { SQLITE } from './sqlite';

const misreadByAny = (place: 'misreadInDefault' | 'misreadInLabel'): RegExp =>
  new RegExp([SQLITE, POSTGRES, MYSQL_TABLES].flatMap((rules) => rules[place]?.source ?? []).join('|'), 'u');

/** For a database that is not known: values come back in any of the usual forms, and tables must suit them all. */
export const ANY_DATABASE: Dialect = {
  ...MYSQL_TABLES,
  bigintForms: () => ['integer', 'string'],
  decimalForms: () => ['number', 'string'],
  binaryTextForms: ['string', 'object'],
  returnsJsonAsText: () => false,
  parsesTimestamp: () => false,
  unsigned: 'ignored',
  integerBits: 32,
  storesNaN: true,
  refusesNul: true,
  firstYear: 100,
  keepsTimeOffset: true,
  maxJsonDepth: 1000,
  padsChar: true,
  timePattern: TIME_OF_DAY,
  misreadInDefault: misreadByAny('misreadInDefault'),
  misreadInLabel: misreadByAny('misreadInLabel'),
  namesEnumTypes: true,
};
