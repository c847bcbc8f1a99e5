import { VALUE_KINDS } from '../sequelize/checks/type-check';
import { ASSOCIATION_KINDS, ATTRIBUTE_ROLES } from '../description/model-description';
import { SchemaError } from '../support/errors';
import { type UnknownRecord, isRecord, toArray } from '../support/objects';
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

const aWord = matching('one word', /^\w+$/);
const aName = matching('a name without quotes or control characters', /^[^"`\p{Cc}]+$/u);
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
  if (isRecord(value) && '[schema]' in value)
    shape({ '[schema]': aStoredSchema, properties: tableOf(aString) })(value, path);
});

const ATTRIBUTE: Record<string, OptionRule> = {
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
};

const ASSOCIATION: Record<string, OptionRule> = {
  kind: oneOf(ASSOCIATION_KINDS),
  target: aName,
  foreignKey: aName,
  otherKey: aName,
  sourceKey: aName,
  targetKey: aName,
  through: aName,
  constraints: aBoolean,
};

const indexField = shape({
  name: aName,
  attribute: aName,
  collate: aName,
  operator: aString,
  length: aCount,
  order: matching('ASC or DESC', /^((ASC|DESC)( |$))?(NULLS (FIRST|LAST))?$/i),
});

export const INDEX: Record<string, OptionRule> = {
  name: aName,
  prefix: aString,
  msg: aString,
  unique: aBoolean,
  concurrently: aBoolean,
  where: anObject,
  type: aString,
  using: aString,
  parser: aString,
  operator: aString,
  fields: listOf(stringOr(sqlExpressionOr(indexField))),
};

/** The options of `Model.init` that are stored under their own names. */
export const MODEL_OPTIONS: Record<string, OptionRule> = {
  schema: aName,
  schemaDelimiter: aName,
  comment: aString,
  underscored: aBoolean,
  name: shape({ singular: aName, plural: aName }),
  engine: aString,
  charset: aString,
  collate: aString,
  rowFormat: aString,
  initialAutoIncrement: aCount,
  uniqueKeys: tableOf(shape({ fields: names, customIndex: aBoolean, name: aName, msg: aString }, 'fields')),
  defaultScope: anObject,
  scopes: tableOf(anObject),
  jsonSchema: aStoredSchema,
};

export const MODEL_RULE = shape({
  ...MODEL_OPTIONS,
  version: anything,
  modelName: aName,
  schemaName: aString,
  tableName: aName,
  timestamps: aBoolean,
  paranoid: aBoolean,
  indexes: listOf(shape(INDEX, 'fields')),
  validate: validators,
  attributes: listOf(shape(ATTRIBUTE, 'name', 'type')),
  associations: listOf(
    shape(
      {
        ...ASSOCIATION,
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

/** Checks the fields of a model that Sequelize puts into SQL unquoted. In a document that is not trusted, each is one word. */
export function checkSqlWords(model: UnknownRecord, path: string): void {
  const check = (holder: unknown, keys: readonly string[], parent: string): void => {
    for (const key of keys) if (isRecord(holder) && holder[key] !== undefined) aWord(holder[key], `${parent}.${key}`);
  };
  check(model, ['engine', 'charset', 'collate', 'rowFormat'], path);
  for (const index of toArray(model.indexes) as UnknownRecord[]) {
    check(index, ['type', 'using', 'parser', 'operator'], `${path}.indexes`);
    for (const field of toArray(index.fields)) check(field, ['operator'], `${path}.indexes.fields`);
  }
}

export const DEFINITIONS_RULE = shape({ version: anything, schemas: tableOf(aStoredSchema) }, 'schemas');

const associationOverride = shape({ ...ASSOCIATION, onDelete: anAction, onUpdate: anAction });

export const PROPERTY_RULE = shape({
  ...ATTRIBUTE,
  version: anything,
  association: (value, path) => (value === false ? undefined : associationOverride(value, path)),
});
