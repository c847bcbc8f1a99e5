import type {
  AttributeDescription,
  AttributeRole,
  IndexDescription,
  ModelDescription,
} from '../description/model-description';
import { EXTENSION } from '../extension/format';
import { NotPortable, toPortable } from '../extension/portable';
import { ExtensionReader } from '../extension/read-extension';
import { type SharedDefinitions, writeExtension } from '../extension/write-extension';
import type { JsonSchema } from '../json-schema/json-schema';
import { childAt } from '../json-schema/pointer';
import { packageOf } from '../sequelize/instance';
import { readAttribute } from '../sequelize/read-attribute';
import { SchemaError } from '../support/errors';
import { type UnknownRecord, isRecord } from '../support/objects';
import { SNAPSHOT_MARK } from './snapshot-mark';
import { hasTableDefault } from './tables/describe-column';
import type { Spelling } from './tables/spelling';

// A snapshot is a lossless document of the tables alone. It is written from the models' descriptions, and read back
// without the builder, so that no option or subclass changes what it says.

/** A snapshot has no validators, which are all that would use definitions. */
const NO_DEFINITIONS: SharedDefinitions = { adopt: (schema) => schema, reference: () => '' };

/** An expression that a document cannot hold, such as a `cast`, is stored as its SQL. */
function storable<T>(value: T, toSql: () => string): T | object {
  try {
    toPortable(value);
    return value;
  } catch (error) {
    if (error instanceof NotPortable) return packageOf().literal(toSql());
    throw error;
  }
}

function columnPart(attribute: AttributeDescription, spelling: Spelling): AttributeDescription {
  const { name, field, type, allowNull, primaryKey, autoIncrement, unique, comment, references, role } = attribute;
  let given = attribute.default;
  if (given?.kind === 'opaque') {
    const { value } = given;
    given = hasTableDefault(attribute)
      ? { ...given, value: storable(value, () => spelling.value(value, attribute)) }
      : undefined;
  }
  return {
    name,
    field,
    type,
    allowNull,
    primaryKey,
    autoIncrement,
    unique,
    comment,
    references,
    role,
    default: given,
    validators: [],
  };
}

function indexPart(index: IndexDescription, spelling: Spelling): IndexDescription {
  return {
    ...index,
    fields: index.fields.map((field) => storable(field, () => spelling.value(field))),
    where: index.where && (storable(index.where, () => spelling.condition(index.where)) as UnknownRecord),
  };
}

function tablePart(model: ModelDescription, spelling: Spelling): ModelDescription {
  const { defaultScope, scopes, jsonSchema, hooks, getterMethods, setterMethods, ...options } = model.options;
  return {
    name: model.name,
    tableName: model.tableName,
    attributes: model.attributes.flatMap((attribute) =>
      attribute.type.key === 'VIRTUAL' ? [] : columnPart(attribute, spelling),
    ),
    associations: model.associations.map(({ scope, throughScope, ...association }) => association),
    indexes: model.indexes.map((index) => indexPart(index, spelling)),
    validators: [],
    options,
  };
}

export function writeSnapshot(models: readonly ModelDescription[], spelling: Spelling): JsonSchema {
  const schemas = models.map((model) => {
    // All that could be lost now is the class of a custom type, whose SQL is enough for a table.
    const extension = writeExtension(tablePart(model, spelling), [], NO_DEFINITIONS, () => undefined);
    return [model.name, { type: 'object', [EXTENSION]: extension }] as const;
  });
  return {
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    $comment: 'The tables after the latest migration. Commit this file with the migrations, and do not edit it.',
    [SNAPSHOT_MARK]: true,
    $defs: Object.fromEntries(schemas),
  };
}

function damaged(path: string): SchemaError {
  return new SchemaError(
    'invalid-extension',
    path,
    'The snapshot is incomplete here. Restore it from version control.',
  );
}

export function readSnapshot({ $defs }: UnknownRecord, allowRawSql: boolean): ModelDescription[] {
  if (!isRecord($defs)) throw damaged('#/$defs');
  return Object.entries($defs).map(([key, schema]) => {
    const path = `#/$defs/${key}/${EXTENSION}`;
    const readSchema = (): never => {
      throw damaged(path);
    };
    const reader = new ExtensionReader(path, { sequelize: packageOf(), allowRawSql, readSchema });
    const { modelName, tableName, attributes, associations, indexes, options } = reader.model(
      childAt(schema, EXTENSION),
    );
    if (modelName === undefined || tableName === undefined || !attributes) throw damaged(path);
    return {
      name: modelName,
      tableName,
      attributes: attributes.map(({ name = '', fields, role, type }) =>
        readAttribute(name, fields, role as AttributeRole | undefined, type),
      ),
      associations,
      indexes,
      validators: [],
      options,
    };
  });
}
