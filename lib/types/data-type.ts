/** Sequelize's own data types, by their `key`. */
export const TYPE_KEYS = [
  'STRING',
  'CHAR',
  'TEXT',
  'CITEXT',
  'TSVECTOR',
  'ENUM',
  'UUID',
  'TINYINT',
  'SMALLINT',
  'MEDIUMINT',
  'INTEGER',
  'BIGINT',
  'NUMBER',
  'FLOAT',
  'REAL',
  'DOUBLE',
  'DECIMAL',
  'BOOLEAN',
  'DATE',
  'DATEONLY',
  'TIME',
  'BLOB',
  'JSON',
  'JSONB',
  'HSTORE',
  'ARRAY',
  'RANGE',
  'GEOMETRY',
  'GEOGRAPHY',
  'INET',
  'CIDR',
  'MACADDR',
  'VIRTUAL',
] as const;

export type TypeKey = (typeof TYPE_KEYS)[number];

/** A data type, the same for every version of Sequelize. */
export interface DataTypeDescription {
  /** One of Sequelize's keys (`DOUBLE` for `DOUBLE PRECISION`), a custom type's key, or `RAW` for unknown SQL. */
  readonly key: TypeKey | (string & {});
  /** Characters, digits, fractional digits of a DATE, or `tiny`, `medium` or `long`. */
  readonly length?: number | string;
  readonly precision?: number;
  /** Digits after the point. */
  readonly scale?: number;
  readonly unsigned?: boolean;
  readonly zerofill?: boolean;
  readonly binary?: boolean;
  readonly values?: readonly unknown[];
  /** The item of an ARRAY, the bound of a RANGE, or the return type of a VIRTUAL. */
  readonly element?: DataTypeDescription;
  /** The shape of a GEOMETRY or GEOGRAPHY, such as `POINT`. */
  readonly shape?: string;
  readonly srid?: number;
  /** The text of a type that was given as SQL. The other fields then say what is known of it. */
  readonly sql?: string;
  /** The instance of a custom type. */
  readonly custom?: object;
}

const KNOWN_KEYS: ReadonlySet<string> = new Set(TYPE_KEYS);

export function isTypeKey(key: string): key is TypeKey {
  return KNOWN_KEYS.has(key);
}

export const INTEGER_BITS: Readonly<Record<string, number>> = {
  TINYINT: 8,
  SMALLINT: 16,
  MEDIUMINT: 24,
  INTEGER: 32,
  BIGINT: 64,
};

export const NAMED_SIZES: Readonly<Record<string, number>> = { tiny: 255, medium: 16_777_215, long: 4_294_967_295 };

export function isInteger({ key }: DataTypeDescription): boolean {
  return Object.hasOwn(INTEGER_BITS, key);
}

export function isText({ key }: DataTypeDescription): boolean {
  return key === 'STRING' || key === 'CHAR' || key === 'TEXT' || key === 'CITEXT';
}

/** The declared length of a STRING, CHAR, TEXT or BLOB, as a number. */
export function declaredLength({ key, length }: DataTypeDescription): number | undefined {
  if (length === undefined) return key === 'STRING' || key === 'CHAR' ? 255 : undefined;
  return typeof length === 'number' ? length : NAMED_SIZES[length];
}
