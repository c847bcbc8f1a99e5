import type { Dialect } from './dialect';
import { MYSQL } from './mysql';

export const MARIADB: Dialect = {
  ...MYSQL,
  bigintForms: ({ supportBigNumbers = true, bigNumberStrings, supportBigInt }) => {
    if (bigNumberStrings || supportBigInt) return ['integer', 'string'];
    return supportBigNumbers ? ['integer', 'object'] : ['integer'];
  },
  decimalForms: ({ bigNumberStrings }) => [bigNumberStrings ? 'string' : 'number'],
  returnsJsonAsText: ({ autoJsonMap }) => autoJsonMap === false,
};
