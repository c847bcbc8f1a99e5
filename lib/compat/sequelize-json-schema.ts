import { type DataTypeDescription, type TypeKey, declaredLength } from '../types/data-type';
import { isToMany } from '../description/model-description';
import type { JsonSchema, Schema } from '../json-schema/json-schema';
import { allowNull } from '../json-schema/nullable';
import { escapeToken } from '../json-schema/pointer';
import { modelsOf } from '../sequelize/instance';
import {
  type ModelClass,
  type ModelInternals,
  type SequelizeLike,
  asModel,
  asSequelize,
  staticOf,
} from '../sequelize/internals';
import { type ColumnOutline, readColumn } from '../sequelize/read-attribute';
import { rawAttributesOf, readAssociations } from '../sequelize/read-model';
import { STRATEGIES } from '../strategies/schema/registry';
import { SchemaError, describeValue } from '../support/errors';
import { type UnknownRecord, isRecord, own, put } from '../support/objects';

// The three functions of sequelize-json-schema. Their schemas name each type's nominal JSON, whatever the database.

export interface ModelSchemaOptions {
  /** Whether associations stand in for their foreign keys. True by default. */
  useRefs?: boolean;
  attributes?: readonly string[];
  exclude?: readonly string[];
}

export interface SequelizeSchemaOptions extends ModelSchemaOptions {
  /** Options for single models, whose lists are added to those for all. */
  modelOptions?: Readonly<Record<string, ModelSchemaOptions>>;
}

const REMOVED_OPTIONS: Readonly<Record<string, string>> = {
  private: 'Use exclude instead.',
  alwaysRequired: "Add to the result's required list instead.",
  allowNull: 'Set allowNull on the attributes instead.',
};

function text(type: DataTypeDescription): Schema {
  const maxLength = declaredLength(type);
  return maxLength === undefined ? { type: 'string' } : { type: 'string', maxLength };
}

const string = (): Schema => ({ type: 'string' });
const integer = (): Schema => ({ type: 'integer' });
const number = (): Schema => ({ type: 'number' });
const object = (): Schema => ({ type: 'object' });
const any = (): Schema => ({});

const NOMINAL: Readonly<Record<TypeKey, (type: DataTypeDescription) => Schema>> = {
  STRING: text,
  TEXT: text,
  CITEXT: string,
  CHAR: string,
  CIDR: string,
  MACADDR: string,
  TSVECTOR: string,
  TINYINT: number,
  SMALLINT: integer,
  MEDIUMINT: integer,
  NUMBER: number,
  REAL: number,
  DECIMAL: number,
  JSON: any,
  JSONB: any,
  HSTORE: object,
  GEOMETRY: object,
  GEOGRAPHY: object,
  INTEGER: () => ({ type: 'integer', format: 'int32' }),
  BIGINT: () => ({ type: 'integer', format: 'int64' }),
  FLOAT: () => ({ type: 'number', format: 'float' }),
  DOUBLE: () => ({ type: 'number', format: 'double' }),
  BOOLEAN: () => ({ type: 'boolean' }),
  DATE: () => ({ type: 'string', format: 'date-time' }),
  DATEONLY: () => ({ type: 'string', format: 'date' }),
  TIME: () => ({ type: 'string', format: 'time' }),
  UUID: () => ({ type: 'string', format: 'uuid' }),
  BLOB: () => ({ type: 'string', contentEncoding: 'base64' }),
  INET: () => ({
    anyOf: [
      { type: 'string', format: 'ipv4' },
      { type: 'string', format: 'ipv6' },
    ],
  }),
  ENUM: ({ values = [] }) => (values.length > 0 ? { type: 'string', enum: [...values] } : string()),
  RANGE: () => ({ type: 'array' }),
  ARRAY: ({ element }) => ({ type: 'array', items: nominalSchema(element) }),
  VIRTUAL: ({ element }) => nominalSchema(element),
};

const NOMINAL_BY_KEY = new Map(Object.entries(NOMINAL));

function nominalSchema(type: DataTypeDescription | undefined): Schema {
  return (type && NOMINAL_BY_KEY.get(type.key)?.(type)) ?? {};
}

function attributeSchema(column: ColumnOutline): Schema {
  const schema = nominalSchema(column.type);
  return column.allowNull ? allowNull(schema) : schema;
}

function refuseRemovedOptions(options: object): void {
  for (const option in REMOVED_OPTIONS) {
    if ((options as UnknownRecord)[option]) {
      throw new SchemaError(
        'unknown-option',
        option,
        `The option is no longer supported. ${REMOVED_OPTIONS[option] ?? ''}`,
      );
    }
  }
}

function modelSchema(
  model: ModelInternals,
  { useRefs = true, attributes = [], exclude = [] }: ModelSchemaOptions,
): Schema {
  const source = rawAttributesOf(model);
  const includes = (name: string): boolean =>
    (exclude.length === 0 || !exclude.includes(name)) && (attributes.length === 0 || attributes.includes(name));
  const properties: Record<string, Schema> = {};
  const required: string[] = [];
  for (const name of Object.keys(source)) {
    const column = readColumn(source[name] as UnknownRecord);
    if ((useRefs && column.isForeignKey) || !includes(name)) continue;
    put(properties, name, attributeSchema(column));
    if (!column.allowNull) required.push(name);
  }
  for (const association of useRefs ? readAssociations(model) : []) {
    if (!includes(association.name)) continue;
    const { target } = association;
    const row = { $ref: `#/definitions/${/^\w+$/.test(target) ? target : encodeURIComponent(escapeToken(target))}` };
    put(properties, association.name, isToMany(association) ? { type: 'array', items: row } : row);
  }
  return required.length > 0 ? { type: 'object', properties, required } : { type: 'object', properties };
}

/** The schema of one attribute, such as `User.getAttributes().name`. */
export function getAttributeSchema(attribute: object): JsonSchema {
  if (!isRecord(attribute) || !attribute.type) {
    throw new SchemaError(
      'not-a-model',
      'attribute',
      `Expected an attribute with a type, got ${describeValue(attribute)}. Pass one of Model.getAttributes().`,
    );
  }
  return attributeSchema(readColumn(attribute));
}

/** The schema of one model, whose references expect the definitions of `getSequelizeSchema` around it. */
export function getModelSchema(model: ModelClass, options: ModelSchemaOptions = {}): JsonSchema {
  refuseRemovedOptions(options);
  return modelSchema(asModel(model), options);
}

/** A draft-07 schema with a definition for every model of an instance. */
export function getSequelizeSchema(sequelize: SequelizeLike, options: SequelizeSchemaOptions = {}): JsonSchema {
  refuseRemovedOptions(options);
  const definitions: Record<string, Schema> = {};
  for (const model of modelsOf(asSequelize(sequelize))) {
    const name = staticOf(model, 'name');
    const ofModel = own(options.modelOptions, name);
    if (ofModel) refuseRemovedOptions(ofModel);
    put(
      definitions,
      name,
      modelSchema(
        model,
        !ofModel
          ? options
          : {
              useRefs: ofModel.useRefs ?? options.useRefs,
              attributes: [...(ofModel.attributes ?? []), ...(options.attributes ?? [])],
              exclude: [...(ofModel.exclude ?? []), ...(options.exclude ?? [])],
            },
      ),
    );
  }
  return STRATEGIES['draft-07'].writeRoot({ type: 'object' }, undefined, definitions);
}
