import type { JsonType } from '../json-schema/json-schema';
import type { UnknownRecord } from '../support/objects';

/** How a database and its driver store and return values. `driver` is Sequelize's `dialectOptions`. */
export interface ValueRules {
  /** The JSON types in which BIGINT, DECIMAL and STRING.BINARY come back. An object is a `Long` or a `Buffer`. */
  bigintForms(driver: UnknownRecord): readonly JsonType[];
  decimalForms(driver: UnknownRecord): readonly JsonType[];
  readonly binaryTextForms: readonly JsonType[];
  returnsJsonAsText(driver: UnknownRecord): boolean;
  /** Whether a date-time type that is given as SQL comes back as a Date. */
  parsesTimestamp(sql: string, driver: UnknownRecord): boolean;
  /** `stored`: the database takes any value for any column. `ignored`: Sequelize leaves UNSIGNED out. */
  readonly unsigned: 'enforced' | 'stored' | 'ignored';
  /** The width of an INTEGER. */
  readonly integerBits: 32 | 64;
  /** The floating-point type that has 32 bits. */
  readonly singlePrecisionType?: 'FLOAT' | 'REAL';
  /** The digits of a DECIMAL that declares none, where they are limited. */
  readonly defaultPrecision?: number;
  /** Whether FLOAT(5, 2) is rounded and bounded as a DECIMAL is. */
  readonly roundsFloats?: boolean;
  /** Whether a float may be NaN or infinite, which JSON shows as null. */
  readonly storesNaN?: boolean;
  /** Whether TEXT and BLOB hold a limited number of bytes, by their size. */
  readonly limitsTextBytes?: boolean;
  /** Whether a CHAR comes back filled up with spaces, or without those at its end. */
  readonly padsChar?: boolean;
  readonly trimsChar?: boolean;
  /** Whether text cannot hold a NUL character. */
  readonly refusesNul?: boolean;
  /** Whether a NUL can be stored, but breaks the SQL text that Sequelize writes for a `where`. */
  readonly refusesNulInSql?: boolean;
  /** The first year that a DATE comes back with. Sequelize reads some drivers' year 1 as 2001. */
  readonly firstYear: number;
  /** Whether a DATE is stored as an instant, rather than as the clock time of Sequelize's `timezone`. */
  readonly keepsTimeOffset?: boolean;
  /** Whether a TIMESTAMP ends in 2038. */
  readonly limitsTimestamps?: boolean;
  readonly maxJsonDepth: number;
  /** The most numbers in a position of a GEOMETRY, if fewer than four. */
  readonly maxDimensions?: number;
  /** Whether values come back as they were written, unchecked and unconverted. */
  readonly storesValuesAsGiven?: boolean;
  /** Whether the driver converts booleans, dates and JSON for a type that is given as SQL. */
  readonly convertsSqlTypes?: boolean;
  readonly hasArrays?: boolean;
  readonly hasJsonb?: boolean;
  /** The pattern of the values of a TIME. */
  readonly timePattern: string;
}

/** What a database, and Sequelize's SQL for it, demand of a table. */
export interface TableRules {
  /** Sequelize searches and rewrites a column's finished SQL. It would take this text for SQL, though it is quoted. */
  readonly misreadInDefault: RegExp;
  readonly misreadInLabel?: RegExp;
  /** Whether an ENUM is a type of its own, whose name and labels have at most 63 bytes. */
  readonly namesEnumTypes?: boolean;
  /** Whether ENUM labels are limited in length and number, and must differ by more than case and accents. */
  readonly limitsEnumLabels?: boolean;
  /** Whether TEXT and JSON cannot be indexed. */
  readonly indexesOnlyShortValues?: boolean;
  /** Whether a DATE, or a TEXT with a size, cannot take the default that Sequelize writes. */
  readonly limitsDefaults?: boolean;
  readonly limitsComments?: boolean;
  readonly limitsRowSize?: boolean;
  readonly maxIndexes?: number;
  /** Whether DATE keeps whole seconds unless it is given a precision. */
  readonly dropsMilliseconds?: boolean;
}

export type Dialect = ValueRules & TableRules;

export const TIME_OF_DAY = '^(?:(?:[01]?\\d|2[0-3]):[0-5]\\d(?::[0-5]\\d(?:\\.\\d+)?)?|24:00(?::00)?)$';
