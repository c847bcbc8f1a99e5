import { type DataTypeDescription, TYPE_KEYS, type TypeKey } from '../types/data-type';
import { describeSqlType } from '../types/sql-type';
import { printType } from '../types/type-notation';
import { type UnknownRecord, isPlainObject } from '../support/objects';

interface TypeInternals {
  key?: string;
  getDataTypeId?: () => string;
  options?: UnknownRecord;
  values?: unknown[];
  type?: unknown;
  returnType?: unknown;
}

const NO_OPTIONS: UnknownRecord = {};

/** The key of a data type or of a generated default such as NOW. Sequelize 7 throws when `key` is read. */
export function keyOf(type: TypeInternals): string | undefined {
  return type.getDataTypeId === undefined ? type.key : type.getDataTypeId();
}

function count(value: unknown): number | undefined {
  if (typeof value === 'number') return value;
  return typeof value === 'string' && /^\d+$/.test(value) ? Number(value) : undefined;
}

function length(value: unknown): number | string | undefined {
  return value ? (count(value) ?? (value as string).toLowerCase()) : undefined;
}

function element(type: unknown): DataTypeDescription | undefined {
  return type ? readDataType(type) : undefined;
}

type TypeReader = (key: string, type: TypeInternals, values?: unknown[]) => DataTypeDescription;

const withoutParameters: TypeReader = (key) => ({ key });
const text: TypeReader = (key, { options = NO_OPTIONS }) => ({
  key,
  length: length(options.length),
  binary: options.binary === true,
});
const sized: TypeReader = (key, { options = NO_OPTIONS }) => ({
  key,
  length: length(options.length ?? options.precision),
});
const shaped: TypeReader = (key, { options = NO_OPTIONS }) => ({
  key,
  shape: options.type as string | undefined,
  srid: count(options.srid),
});

const number: TypeReader = (key, { options = NO_OPTIONS }) => {
  const digits = count(options.length ?? options.precision);
  return {
    key,
    length: key === 'DECIMAL' ? undefined : digits,
    precision: key === 'DECIMAL' ? digits : undefined,
    scale: count(options.decimals ?? options.scale),
    unsigned: options.unsigned === true,
    zerofill: options.zerofill === true,
  };
};

const READERS: Partial<Record<TypeKey, TypeReader>> = {
  STRING: text,
  CHAR: text,
  TEXT: sized,
  BLOB: sized,
  DATE: sized,
  GEOMETRY: shaped,
  GEOGRAPHY: shaped,
  TINYINT: number,
  SMALLINT: number,
  MEDIUMINT: number,
  INTEGER: number,
  BIGINT: number,
  FLOAT: number,
  REAL: number,
  DOUBLE: number,
  DECIMAL: number,
  ENUM: (key, type, values) => ({
    key,
    values: values ?? (type.options?.values as unknown[] | undefined) ?? type.values ?? [],
  }),
  ARRAY: (key, type) => ({ key, element: element(type.options?.type ?? type.type) }),
  RANGE: (key, type) => ({ key, element: element(type.options?.subtype) }),
  VIRTUAL: (key, type) => ({ key, element: element(type.options?.returnType ?? type.returnType) }),
};

const ALIASES: Readonly<Record<string, TypeKey>> = { 'DOUBLE PRECISION': 'DOUBLE', UUIDV1: 'UUID', UUIDV4: 'UUID' };

const BY_ID: ReadonlyMap<string | undefined, { key: TypeKey; read: TypeReader }> = new Map(
  [...TYPE_KEYS.map((key) => [key, key] as const), ...Object.entries(ALIASES)].map(([id, key]) => [
    id,
    { key, read: READERS[key] ?? withoutParameters },
  ]),
);

/** Describes a data type, its class or its SQL. `values` are those that an ENUM attribute lists beside its type. */
export function readDataType(source: unknown, values?: unknown[]): DataTypeDescription {
  if (typeof source === 'string') return describeSqlType(source);
  const type = (typeof source === 'function' ? new (source as new () => object)() : source) as TypeInternals;
  const id = keyOf(type);
  const known = BY_ID.get(id);
  return known ? known.read(known.key, type, values) : { key: id ?? 'ABSTRACT', custom: type };
}

/** The SQL of a raw or custom type, or of an array of one. */
export function sqlOf(type: DataTypeDescription): string {
  if (type.sql !== undefined) return type.sql;
  if (type.custom) return (type.custom as { toSql(): string }).toSql();
  return type.element ? `${sqlOf(type.element)}[]` : printType(type);
}

/** Takes what a `TypeStrategy` may return: a description, or anything that `readDataType` reads. */
export function toDescription(type: unknown): DataTypeDescription {
  return isPlainObject(type) ? (type as unknown as DataTypeDescription) : readDataType(type);
}
