/** What a column's values are. `formatted` is text with a fixed syntax, and `structure` an object of a fixed shape. */
export type TypeKind =
  | ('text' | 'formatted' | 'integer' | 'float' | 'decimal' | 'boolean' | 'date')
  | ('bytes' | 'json' | 'structure' | 'array' | 'virtual' | 'unknown');

/** What a data type is, on every database. */
export interface TypeTraits {
  readonly kind: TypeKind;
  /** What its constructor takes. `size` is a number, or `tiny`, `medium` or `long`. */
  readonly parameters: 'none' | 'characters' | 'size' | 'digits' | 'precision' | 'labels' | 'element' | 'shape';
  /** Its names in SQL. Null for a type that is not recognised by a name alone. */
  readonly sqlNames: RegExp | null;
  /** The TypeScript type of its values. Null where that depends on the type's parameters or on a schema. */
  readonly typescript: string | null;
  /** The usual width of an integer type. */
  readonly bits?: number;
  /** Whether the database may return the value in other text than it was given. */
  readonly respelled?: boolean;
}

const TEXT = { kind: 'text', parameters: 'none', typescript: 'string' } as const;
const FORMATTED = { kind: 'formatted', parameters: 'none', typescript: 'string' } as const;
const INTEGER = { kind: 'integer', parameters: 'digits', typescript: 'number' } as const;
const FLOAT = { kind: 'float', parameters: 'digits', typescript: 'number' } as const;
const STRUCTURE = { kind: 'structure', parameters: 'none', sqlNames: null, typescript: 'object' } as const;
const DATE_NAMES = /^(DATETIME2?|TIMESTAMP(TZ| WITH(OUT)? TIME ZONE)?)$/;
const BLOB_NAMES = /^((TINY|MEDIUM|LONG)?BLOB|BYTEA|(VAR)?BINARY)$/;
const NUMBER_OR_TEXT = { typescript: 'number | string' };

/** Sequelize's own data types, by their `key`. */
export const DATA_TYPES = {
  STRING: { ...TEXT, parameters: 'characters', sqlNames: /^(N?VARCHAR2?|(NATIONAL )?CHAR(ACTER)? VARYING)$/ },
  CHAR: { ...TEXT, parameters: 'characters', sqlNames: /^(N?CHAR|CHARACTER|BPCHAR)$/ },
  TEXT: { ...TEXT, parameters: 'size', sqlNames: /^((TINY|MEDIUM|LONG|N)?TEXT|CLOB|XML)$/ },
  CITEXT: { ...TEXT, sqlNames: /^CITEXT$/ },
  TSVECTOR: { ...FORMATTED, sqlNames: /^TSVECTOR$/, respelled: true },
  ENUM: { kind: 'formatted', parameters: 'labels', sqlNames: null, typescript: null },
  UUID: { ...FORMATTED, sqlNames: /^(UUID|UNIQUEIDENTIFIER)$/ },
  TINYINT: { ...INTEGER, bits: 8, sqlNames: /^TINYINT$/ },
  SMALLINT: { ...INTEGER, bits: 16, sqlNames: /^(SMALLINT|INT2|SMALLSERIAL|YEAR)$/ },
  MEDIUMINT: { ...INTEGER, bits: 24, sqlNames: /^MEDIUMINT$/ },
  INTEGER: { ...INTEGER, bits: 32, sqlNames: /^(INT|INTEGER|INT4|SERIAL)$/ },
  BIGINT: { ...INTEGER, ...NUMBER_OR_TEXT, bits: 64, sqlNames: /^(BIGINT|INT8|BIGSERIAL)$/ },
  NUMBER: { ...FLOAT, parameters: 'none', sqlNames: null },
  FLOAT: { ...FLOAT, sqlNames: /^FLOAT$/ },
  REAL: { ...FLOAT, sqlNames: /^(REAL|FLOAT4)$/ },
  DOUBLE: { ...FLOAT, sqlNames: /^(DOUBLE( PRECISION)?|FLOAT8)$/ },
  DECIMAL: { kind: 'decimal', parameters: 'precision', sqlNames: /^(DEC(IMAL)?|NUMERIC)$/, ...NUMBER_OR_TEXT },
  BOOLEAN: { kind: 'boolean', parameters: 'none', sqlNames: /^BOOL(EAN)?$/, typescript: 'boolean' },
  DATE: { kind: 'date', parameters: 'size', sqlNames: DATE_NAMES, typescript: 'Date' },
  DATEONLY: { ...FORMATTED, sqlNames: /^DATE$/ },
  TIME: { ...FORMATTED, sqlNames: /^TIME( WITHOUT TIME ZONE)?$/, respelled: true },
  BLOB: { kind: 'bytes', parameters: 'size', sqlNames: BLOB_NAMES, typescript: 'Buffer' },
  JSON: { kind: 'json', parameters: 'none', sqlNames: /^JSON$/, typescript: null },
  JSONB: { kind: 'json', parameters: 'none', sqlNames: /^JSONB$/, typescript: null },
  HSTORE: { ...STRUCTURE, sqlNames: /^HSTORE$/, typescript: 'Record<string, string | null>' },
  ARRAY: { kind: 'array', parameters: 'element', sqlNames: null, typescript: null },
  RANGE: { ...STRUCTURE, parameters: 'element', typescript: 'unknown[]' },
  GEOMETRY: { ...STRUCTURE, parameters: 'shape' },
  GEOGRAPHY: { ...STRUCTURE, parameters: 'shape' },
  INET: { ...FORMATTED, sqlNames: /^INET$/, respelled: true },
  CIDR: { ...FORMATTED, sqlNames: /^CIDR$/, respelled: true },
  MACADDR: { ...FORMATTED, sqlNames: /^MACADDR$/, respelled: true },
  VIRTUAL: { kind: 'virtual', parameters: 'element', sqlNames: null, typescript: null },
} as const satisfies Record<string, TypeTraits>;
