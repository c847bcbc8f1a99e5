import type { DataTypeDescription } from '../types/data-type';
import type {
  AnyFunction,
  AttributeDescription,
  AttributeRole,
  DefaultDescription,
  ReferenceDescription,
} from '../description/model-description';
import { type Mutable, type UnknownRecord, isJson, isPlainObject, isRecord, own } from '../support/objects';
import { keyOf, readDataType } from './read-data-type';
import { readValidators } from './validators';

const GENERATED: Readonly<Record<string, 'NOW' | 'UUIDV1' | 'UUIDV4'>> = {
  NOW: 'NOW',
  UUIDV1: 'UUIDV1',
  UUIDV4: 'UUIDV4',
  SqlUuidV1: 'UUIDV1',
  SqlUuidV4: 'UUIDV4',
};

function readDefault(value: unknown): DefaultDescription | undefined {
  if (value === undefined) return undefined;
  if (isJson(value)) return { kind: 'value', value };
  if (typeof value === 'bigint') return { kind: 'value', value: String(value) };
  if (typeof value === 'function' && 'jsonValue' in value) {
    return { kind: 'value', value: value.jsonValue, inModel: true };
  }
  if ((typeof value === 'object' || typeof value === 'function') && !isPlainObject(value)) {
    const generated = own(GENERATED, keyOf(value as object) ?? (value as object).constructor.name);
    if (generated) return { kind: 'generated', name: generated };
  }
  return { kind: 'opaque', value };
}

function readReference({ references, onDelete, onUpdate }: UnknownRecord): ReferenceDescription | undefined {
  if (!references) return undefined;
  // Sequelize 7 throws when `model` is read.
  const { table = (references as UnknownRecord).model ?? references, key, deferrable } = references as UnknownRecord;
  const named = table as { tableName?: string; schema?: string };
  return {
    table: typeof table === 'string' ? table : (named.tableName as string),
    schema: isRecord(table) ? named.schema : undefined,
    key: key as string | undefined,
    deferrable: deferrable ? deferrableName(deferrable) : undefined,
    onDelete: (onDelete as string | undefined)?.toUpperCase(),
    onUpdate: (onUpdate as string | undefined)?.toUpperCase(),
  };
}

function deferrableName(deferrable: object): ReferenceDescription['deferrable'] {
  const { name } = typeof deferrable === 'function' ? deferrable : deferrable.constructor;
  return (['INITIALLY_DEFERRED', 'INITIALLY_IMMEDIATE', 'NOT'] as const).find((timing) => timing === name);
}

function readUnique(name: string, source: UnknownRecord): boolean | string {
  const { unique } = source;
  if (!isRecord(unique)) return typeof unique === 'string' ? unique : Boolean(unique);
  if (typeof unique.name === 'string') return unique.name;
  // Sequelize names the constraint of `unique: { msg }`, and leaves that of `unique: true` to the database.
  const table = (source.Model as { tableName?: string } | undefined)?.tableName;
  return table === undefined || `${table}_${name}_unique`;
}

function readTypeOf(source: UnknownRecord): DataTypeDescription {
  return readDataType(source.type, source.values as unknown[] | undefined);
}

/** The little of an attribute that tells its nominal schema. */
export interface ColumnOutline {
  readonly type: DataTypeDescription;
  readonly allowNull: boolean;
  readonly isForeignKey: boolean;
}

export function readColumn(source: UnknownRecord): ColumnOutline {
  return {
    type: readTypeOf(source),
    allowNull: source.allowNull !== false,
    isForeignKey: Boolean(source.references),
  };
}

const NO_VALIDATORS = readValidators(undefined);

/** Describes an attribute, whether a model holds it or it is only written out for `Model.init`. */
export function readAttribute(
  name: string,
  source: UnknownRecord,
  role?: AttributeRole,
  type = readTypeOf(source),
): AttributeDescription {
  const attribute: Mutable<AttributeDescription> = {
    name,
    field: undefined,
    type,
    allowNull: true,
    primaryKey: false,
    role,
    validators: NO_VALIDATORS,
  };
  // An attribute has few of the options that it could have, so going by its keys is quicker than asking for each.
  for (const key in source) {
    const value = source[key];
    switch (key) {
      case 'type':
      case 'Model':
      case 'fieldName':
      case '_modelAttribute':
        break;
      case 'field':
        attribute.field = value as string | undefined;
        break;
      case 'allowNull':
        attribute.allowNull = value !== false;
        break;
      case 'primaryKey':
        attribute.primaryKey = Boolean(value);
        break;
      case 'autoIncrement':
        attribute.autoIncrement = value ? !source.autoIncrementIdentity || 'identity' : false;
        break;
      case 'unique':
        attribute.unique = readUnique(name, source);
        break;
      case 'defaultValue':
        attribute.default = readDefault(value);
        break;
      case 'comment':
        attribute.comment = value as string | undefined;
        break;
      case 'references':
        attribute.references = readReference(source);
        break;
      case 'validate':
        attribute.validators = readValidators(value);
        break;
      case 'get':
        attribute.get = source.readsAsNumber === true ? undefined : (value as AnyFunction | undefined);
        break;
      case 'set':
        attribute.set = value as AnyFunction | undefined;
        break;
      case 'readsAsNumber':
        attribute.readsAsNumber = value === true;
        break;
      case 'propertyName':
        attribute.propertyName = value as string | undefined;
        break;
      case 'jsonSchema':
        attribute.annotation = value as UnknownRecord | undefined;
        break;
    }
  }
  return attribute;
}
