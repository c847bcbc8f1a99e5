import type {
  AnyFunction, AttributeDescription, AttributeRole, DefaultDescription, ReferenceDescription,
} from '../description/model-description';
import { type UnknownRecord, isJson, isPlainObject, isRecord, own } from '../support/objects';
import { keyOf, readDataType } from './read-data-type';
import { readValidators } from './validators';

const GENERATED: Readonly<Record<string, 'NOW' | 'UUIDV1' | 'UUIDV4'>> = {
  NOW: 'NOW', UUIDV1: 'UUIDV1', UUIDV4: 'UUIDV4', SqlUuidV1: 'UUIDV1', SqlUuidV4: 'UUIDV4',
};

function readDefault(value: unknown): DefaultDescription | undefined {
  if (value === undefined) return undefined;
  if (isJson(value)) return { kind: 'value', value };
  if (typeof value === 'bigint') return { kind: 'value', value: String(value) };
  if (typeof value === 'function' && 'jsonValue' in value) return { kind: 'value', value: value.jsonValue, inModel: true };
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

/** Describes an attribute, whether a model holds it or it is only written out for `Model.init`. */
export function readAttribute(
  name: string, source: UnknownRecord, role?: AttributeRole, type = readDataType(source.type, source.values as unknown[] | undefined),
): AttributeDescription {
  const readsAsNumber = source.readsAsNumber === true;
  return {
    name,
    propertyName: source.propertyName as string | undefined,
    field: source.field as string | undefined,
    type,
    allowNull: source.allowNull !== false,
    primaryKey: Boolean(source.primaryKey),
    autoIncrement: source.autoIncrement ? !source.autoIncrementIdentity || 'identity' : false,
    unique: readUnique(name, source),
    default: readDefault(source.defaultValue),
    comment: source.comment as string | undefined,
    references: readReference(source),
    role,
    validators: readValidators(source.validate),
    get: readsAsNumber ? undefined : (source.get as AnyFunction | undefined),
    set: source.set as AnyFunction | undefined,
    readsAsNumber,
    annotation: source.jsonSchema as UnknownRecord | undefined,
  };
}
