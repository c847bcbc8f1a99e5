import { type DataTypeDescription, isTypeKey } from '../description/data-type';
import { describeSqlType } from '../description/sql-type';
import { printType } from '../description/type-notation';
import { type UnknownRecord, isPlainObject } from '../support/objects';

interface TypeInternals {
  key?: string;
  getDataTypeId?: () => string;
  options?: UnknownRecord;
  values?: unknown[];
  type?: unknown;
  returnType?: unknown;
}

const ALIASES: ReadonlyMap<string, string> = new Map([['DOUBLE PRECISION', 'DOUBLE'], ['UUIDV1', 'UUID'], ['UUIDV4', 'UUID']]);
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

/** Describes a data type, its class or its SQL. `values` are those that an ENUM attribute lists beside its type. */
export function readDataType(source: unknown, values?: unknown[]): DataTypeDescription {
  if (typeof source === 'string') return describeSqlType(source);
  const type = (typeof source === 'function' ? new (source as new () => object)() : source) as TypeInternals;
  const id = keyOf(type) ?? 'ABSTRACT';
  const key = ALIASES.get(id) ?? id;
  if (!isTypeKey(key)) return { key, custom: type };

  const options = type.options ?? NO_OPTIONS;
  switch (key) {
    case 'STRING':
    case 'CHAR':
      return { key, length: length(options.length), binary: options.binary === true };
    case 'TEXT':
    case 'BLOB':
    case 'DATE':
      return { key, length: length(options.length ?? options.precision) };
    case 'DECIMAL':
      return { key, precision: count(options.precision), scale: count(options.scale), unsigned: options.unsigned === true, zerofill: options.zerofill === true };
    case 'TINYINT':
    case 'SMALLINT':
    case 'MEDIUMINT':
    case 'INTEGER':
    case 'BIGINT':
    case 'FLOAT':
    case 'REAL':
    case 'DOUBLE':
      return { key, length: count(options.length ?? options.precision), scale: count(options.decimals ?? options.scale), unsigned: options.unsigned === true, zerofill: options.zerofill === true };
    case 'ENUM':
      return { key, values: values ?? (options.values as unknown[] | undefined) ?? type.values ?? [] };
    case 'ARRAY':
      return { key, element: element(options.type ?? type.type) };
    case 'RANGE':
      return { key, element: element(options.subtype) };
    case 'VIRTUAL':
      return { key, element: element(options.returnType ?? type.returnType) };
    case 'GEOMETRY':
    case 'GEOGRAPHY':
      return { key, shape: options.type as string | undefined, srid: count(options.srid) };
    default:
      return { key };
  }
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
