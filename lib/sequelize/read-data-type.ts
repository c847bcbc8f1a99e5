import { type DataTypeDescription, TYPE_KEYS, type TypeKey } from '../types/data-type';
import { describeSqlType } from '../types/sql-type';
import { printType } from '../types/type-notation';
import { DATA_TYPES, type TypeTraits } from '../types/type-traits';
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

type TypeReader = (key: string, options: UnknownRecord, type: TypeInternals, values?: unknown[]) => DataTypeDescription;

const numberReader =
  (digits: 'length' | 'precision'): TypeReader =>
  (key, options) => {
    const given = count(options.length ?? options.precision);
    return {
      key,
      length: digits === 'length' ? given : undefined,
      precision: digits === 'precision' ? given : undefined,
      scale: count(options.decimals ?? options.scale),
      unsigned: options.unsigned === true,
      zerofill: options.zerofill === true,
    };
  };

const READERS: Readonly<Record<TypeTraits['parameters'], TypeReader>> = {
  none: (key) => ({ key }),
  characters: (key, options) => ({ key, length: length(options.length), binary: options.binary === true }),
  size: (key, options) => ({ key, length: length(options.length ?? options.precision) }),
  digits: numberReader('length'),
  precision: numberReader('precision'),
  shape: (key, options) => ({ key, shape: options.type as string | undefined, srid: count(options.srid) }),
  labels: (key, options, type, values) => ({
    key,
    values: values ?? (options.values as unknown[] | undefined) ?? type.values ?? [],
  }),
  element: (key, options, type) => {
    const inner = options.type ?? options.subtype ?? options.returnType ?? type.type ?? type.returnType;
    return { key, element: inner ? readDataType(inner) : undefined };
  },
};

const ALIASES: Readonly<Record<string, TypeKey>> = { 'DOUBLE PRECISION': 'DOUBLE', UUIDV1: 'UUID', UUIDV4: 'UUID' };

const BY_ID: ReadonlyMap<string | undefined, { key: TypeKey; read: TypeReader }> = new Map(
  [...TYPE_KEYS.map((key) => [key, key] as const), ...Object.entries(ALIASES)].map(([id, key]) => [
    id,
    { key, read: READERS[DATA_TYPES[key].parameters] },
  ]),
);

/** Describes a data type, its class or its SQL. `values` are those that an ENUM attribute lists beside its type. */
export function readDataType(source: unknown, values?: unknown[]): DataTypeDescription {
  if (typeof source === 'string') return describeSqlType(source);
  const type = (typeof source === 'function' ? new (source as new () => object)() : source) as TypeInternals;
  const id = keyOf(type);
  const known = BY_ID.get(id);
  return known
    ? known.read(known.key, type.options ?? NO_OPTIONS, type, values)
    : { key: id ?? 'ABSTRACT', custom: type };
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
