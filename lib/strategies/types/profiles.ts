import type { Database } from '../../dialects/database';
import type { JsonType } from '../../json-schema/json-schema';
import type { UnknownRecord } from '../../support/objects';

/** What sets one database and its driver apart. */
export interface Profile {
  /** The forms in which the driver returns BIGINT and DECIMAL. An object is a `Long`. */
  bigint(driver: UnknownRecord): readonly JsonType[];
  decimal(driver: UnknownRecord): readonly JsonType[];
  /** Whether JSON columns come back unparsed. */
  jsonAsText(driver: UnknownRecord): boolean;
  /** Whether a date-time type that is given as SQL comes back as a Date. */
  parsesTimestamp(sql: string, driver: UnknownRecord): boolean;
  /** `stored`: the database takes any value for any column. `ignored`: Sequelize leaves UNSIGNED out. */
  readonly unsigned: 'enforced' | 'stored' | 'ignored';
  /** The bits of an integer type, where they are not the usual ones. */
  readonly integerBits: Readonly<Record<string, number>>;
  /** The floating-point type that has 32 bits. */
  readonly singlePrecision?: 'FLOAT' | 'REAL';
  /** Whether a float may be NaN or infinite, which JSON shows as null. */
  readonly storesNaN: boolean;
  /** Whether DECIMAL without a precision is DECIMAL(10, 0), and TEXT and BLOB have sizes. */
  readonly sizedTypes: boolean;
  /** The forms of STRING.BINARY. */
  readonly binaryText: readonly JsonType[];
  readonly padsChar: boolean;
  /** Whether values come back as they were written, unchecked and unconverted. */
  readonly looselyTyped: boolean;
  /** Whether there are ARRAY, JSONB and a true BOOLEAN. */
  readonly richTypes: boolean;
  /** The times that TIME returns and accepts. */
  readonly time: { readonly read?: string; readonly write: string };
}

const CLOCK = '^(?:(?:[01]?\\d|2[0-3]):[0-5]\\d(?::[0-5]\\d(?:\\.\\d+)?)?|24:00(?::00)?)$';
const DURATION = '^-?(?:[0-7]?\\d?\\d|8[0-2]\\d|83[0-8]):[0-5]\\d(?::[0-5]\\d(?:\\.\\d+)?)?$';

/** All that any database may do. */
const UNKNOWN: Profile = {
  bigint: () => ['integer', 'string'],
  decimal: () => ['number', 'string'],
  jsonAsText: () => false,
  parsesTimestamp: () => false,
  unsigned: 'ignored',
  integerBits: {},
  storesNaN: true,
  sizedTypes: false,
  binaryText: ['string', 'object'],
  padsChar: true,
  looselyTyped: false,
  richTypes: false,
  time: { write: CLOCK },
};

const MYSQL: Profile = {
  ...UNKNOWN,
  bigint: ({ supportBigNumbers = true, bigNumberStrings }) => {
    if (!supportBigNumbers) return ['integer'];
    return bigNumberStrings ? ['string'] : ['integer', 'string'];
  },
  decimal: ({ decimalNumbers }) => [decimalNumbers ? 'number' : 'string'],
  jsonAsText: ({ jsonStrings }) => Boolean(jsonStrings),
  parsesTimestamp: (sql, { dateStrings }) => !dateStrings || /^DATETIME/i.test(sql),
  unsigned: 'enforced',
  singlePrecision: 'FLOAT',
  storesNaN: false,
  sizedTypes: true,
  binaryText: ['string'],
  padsChar: false,
  time: { read: DURATION, write: DURATION },
};

const PROFILES: Readonly<Record<string, Profile>> = {
  sqlite: {
    ...UNKNOWN,
    bigint: () => ['integer'],
    decimal: () => ['number'],
    parsesTimestamp: (sql) => /^DATETIME\b/i.test(sql),
    unsigned: 'stored',
    integerBits: { INTEGER: 64 },
    binaryText: ['string', 'object'],
    padsChar: false,
    looselyTyped: true,
    time: { read: CLOCK, write: CLOCK },
  },
  postgres: {
    ...UNKNOWN,
    bigint: () => ['string'],
    decimal: () => ['string'],
    parsesTimestamp: () => true,
    singlePrecision: 'REAL',
    binaryText: ['object'],
    richTypes: true,
    time: { read: CLOCK, write: CLOCK },
  },
  mysql: MYSQL,
  mariadb: {
    ...MYSQL,
    bigint: ({ supportBigNumbers = true, bigNumberStrings, supportBigInt }) => {
      if (bigNumberStrings || supportBigInt) return ['integer', 'string'];
      return supportBigNumbers ? ['integer', 'object'] : ['integer'];
    },
    decimal: ({ bigNumberStrings }) => [bigNumberStrings ? 'string' : 'number'],
    jsonAsText: ({ autoJsonMap }) => autoJsonMap === false,
  },
};

const BY_DIALECT: ReadonlyMap<string | undefined, Profile> = new Map(Object.entries(PROFILES));

export function profileOf({ dialect }: Database): Profile {
  return BY_DIALECT.get(dialect) ?? UNKNOWN;
}

export function isKnownDatabase(database: Database): boolean {
  return profileOf(database) !== UNKNOWN;
}
