import { VALUE_KINDS } from '../sequelize/checks/type-check';
import { ASSOCIATION_KINDS, ATTRIBUTE_ROLES } from '../description/model-description';
import { SchemaError } from '../support/errors';
import { isRecord } from '../support/objects';
import {
  type OptionRule,
  aBoolean,
  aString,
  anObject,
  anything,
  checkOptions,
  listOf,
  names,
  oneOf,
  rule,
  tableOf,
} from '../support/option-rules';

// The `x-sequelize` format: which fields there are, and what each takes.

export const EXTENSION = 'x-sequelize';
export const FORMAT_VERSION = 1;

/** Starts the `$comment` of a generated schema that describes no model, such as a `create` variant. */
export const NOT_A_MODEL = 'sequelize-schema-factory: ';

const shape =
  (rules: Record<string, OptionRule>, ...required: string[]): OptionRule =>
  (value, path) => {
    checkOptions(value, rules, path);
    const missing = required.find((key) => (value as Record<string, unknown>)[key] === undefined);
    if (missing !== undefined) throw new SchemaError('invalid-extension', path, `"${missing}" is missing. Add it.`);
  };

const matching = (expected: string, pattern: RegExp): OptionRule =>
  rule(expected, (value) => typeof value === 'string' && pattern.test(value));
const stringOr =
  (other: OptionRule): OptionRule =>
  (value, path) =>
    typeof value === 'string' ? undefined : other(value, path);
const sqlExpressionOr =
  (other: OptionRule): OptionRule =>
  (value, path) =>
    isRecord(value) && Object.keys(value).length === 1 && /^\[(literal|fn|col)\]$/.test(Object.keys(value).join())
      ? undefined
      : other(value, path);

const aCount = rule('a whole number', (value) =>
  /^\d+$/.test(typeof value === 'number' || typeof value === 'string' ? String(value) : ''),
);
const anAction = matching(
  'CASCADE, RESTRICT, SET NULL, SET DEFAULT or NO ACTION',
  /^(CASCADE|RESTRICT|SET NULL|SET DEFAULT|NO ACTION)$/i,
);
const aStoredSchema = stringOr(anObject);

const validators = tableOf((value, path) => {
  if (isRecord(value) && '[type]' in value) oneOf(VALUE_KINDS)(value['[type]'], path);
  if (isRecord(value) && '[schema]' in value) {
    shape({ '[schema]': aStoredSchema, properties: tableOf(aString) })(value, path);
  }
});

type Rules = Record<string, OptionRule>;

const attributeFields = (aName: OptionRule): Rules => ({
  name: aName,
  propertyName: aString,
  type: stringOr(shape({ sql: aString }, 'sql')),
  field: aName,
  allowNull: aBoolean,
  primaryKey: aBoolean,
  autoIncrement: aBoolean,
  autoIncrementIdentity: aBoolean,
  unique: (value, path) => (typeof value === 'string' ? aName : aBoolean)(value, path),
  defaultValue: anything,
  comment: aString,
  references: shape(
    {
      model: (value, path) =>
        (typeof value === 'string' ? aName : shape({ tableName: aName, schema: aName }, 'tableName'))(value, path),
      key: aName,
      deferrable: oneOf(['INITIALLY_DEFERRED', 'INITIALLY_IMMEDIATE', 'NOT']),
    },
    'model',
  ),
  onDelete: anAction,
  onUpdate: anAction,
  validate: validators,
  readsAsNumber: aBoolean,
  role: oneOf(ATTRIBUTE_ROLES),
  jsonSchema: aStoredSchema,
});

const associationFields = (aName: OptionRule): Rules => ({
  kind: oneOf(ASSOCIATION_KINDS),
  target: aName,
  foreignKey: aName,
  otherKey: aName,
  sourceKey: aName,
  targetKey: aName,
  through: aName,
  constraints: aBoolean,
});

const indexFields = (aName: OptionRule, aWord: OptionRule): Rules => ({
  name: aName,
  prefix: aString,
  msg: aString,
  unique: aBoolean,
  concurrently: aBoolean,
  where: anObject,
  type: aWord,
  using: aWord,
  parser: aWord,
  operator: aWord,
  fields: listOf(
    stringOr(
      sqlExpressionOr(
        shape({
          name: aName,
          attribute: aName,
          collate: aName,
          operator: aWord,
          length: aCount,
          order: matching('ASC or DESC', /^((ASC|DESC)( |$))?(NULLS (FIRST|LAST))?$/i),
        }),
      ),
    ),
  ),
});

/** The options of `Model.init` that are stored under their own names. */
const modelOptions = (aName: OptionRule, aWord: OptionRule): Rules => ({
  schema: aName,
  schemaDelimiter: aName,
  comment: aString,
  underscored: aBoolean,
  name: shape({ singular: aName, plural: aName }),
  engine: aWord,
  charset: aWord,
  collate: aWord,
  rowFormat: aWord,
  initialAutoIncrement: aCount,
  uniqueKeys: tableOf(shape({ fields: names, customIndex: aBoolean, name: aName, msg: aString }, 'fields')),
  defaultScope: anObject,
  scopes: tableOf(anObject),
  jsonSchema: aStoredSchema,
});

const modelRule = (aName: OptionRule, aWord: OptionRule): OptionRule =>
  shape({
    ...modelOptions(aName, aWord),
    version: anything,
    modelName: aName,
    schemaName: aString,
    tableName: aName,
    timestamps: aBoolean,
    paranoid: aBoolean,
    indexes: listOf(shape(indexFields(aName, aWord), 'fields')),
    validate: validators,
    attributes: listOf(shape(attributeFields(aName), 'name', 'type')),
    associations: listOf(
      shape(
        {
          ...associationFields(aName),
          name: aName,
          propertyName: aString,
          aliased: aBoolean,
          scope: anObject,
          throughScope: anObject,
        },
        'name',
        'kind',
        'target',
        'foreignKey',
      ),
    ),
    covers: names,
    definitions: aString,
  });

export const DEFINITIONS_RULE = shape({ version: anything, schemas: tableOf(aStoredSchema) }, 'schemas');

function propertyRule(aName: OptionRule): OptionRule {
  const association = shape({ ...associationFields(aName), onDelete: anAction, onUpdate: anAction });
  return shape({
    ...attributeFields(aName),
    version: anything,
    association: (value, path) => (value === false ? undefined : association(value, path)),
  });
}

// Sequelize drops quotes from a name, and puts a word such as an engine's into SQL unquoted.
const aPlainName = matching('a name without quotes or control characters', /^[^"`\p{Cc}]+$/u);
const oneWord = matching('one word', /^\w+$/);
const anyName = matching('a name', /./s);

/** The rules for the `x-sequelize` of a model and of a property. Under `allowRawSql`, names and words may be any text. */
export const UNTRUSTED_RULES = { model: modelRule(aPlainName, oneWord), property: propertyRule(aPlainName) };
export const TRUSTED_RULES = { model: modelRule(anyName, aString), property: propertyRule(anyName) };

export const MODEL_OPTIONS = modelOptions(anyName, aString);
export const INDEX = indexFields(anyName, aString);
