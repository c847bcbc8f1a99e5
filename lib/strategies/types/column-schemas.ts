import { type DataTypeDescription, type TypeKey, declaredLength } from '../../types/data-type';
import { type Schema, typeKeyword, typeOfValue } from '../../json-schema/json-schema';
import { allowNull } from '../../json-schema/nullable';
import { SchemaError } from '../../support/errors';
import { bigintSchema, decimalSchema, floatSchema, integerSchema } from './number-schemas';
import { isKnownDatabase, dialectOf } from '../../dialects/database';
import { bytesSchema, geometrySchema, rangeSchema, sizeOf } from './structure-schemas';
import { MAC_ADDRESS, NETWORK, SQL_DATE_TIME, SQL_DATE_TIME_WITH_OFFSET } from './text-patterns';
import { type AttributeContext, isStored, virtualContext } from './type-context';

/** Describes the type inside another, through the strategy, so that a subclass sees it too. */
export type DescribeElement = (type: DataTypeDescription, context: AttributeContext) => Schema;

type ColumnSchema = (type: DataTypeDescription, context: AttributeContext, element: DescribeElement) => Schema;

function text(maxLength: number | undefined): Schema {
  return maxLength === undefined ? { type: 'string' } : { type: 'string', maxLength };
}

/** Whether a column always comes back as bytes, as a STRING.BINARY does on PostgreSQL. */
export function holdsBytes(type: DataTypeDescription, context: AttributeContext): boolean {
  return type.key === 'BLOB' || (type.binary === true && !dialectOf(context).binaryTextForms.includes('string'));
}

const string: ColumnSchema = (type, context) => {
  if (!type.binary) return text(isStored(context) || type.length !== undefined ? declaredLength(type) : undefined);
  const forms = dialectOf(context).binaryTextForms;
  if (holdsBytes(type, context) && context.binary === 'base64') return bytesSchema(context, false);
  // Sequelize refuses any object but a Buffer for a STRING.
  if (context.variant !== 'read' || !forms.includes('object') || context.binary === 'base64') {
    return text(forms.includes('string') ? declaredLength(type) : undefined);
  }
  return bytesSchema(context, forms.includes('string'), forms.includes('string') ? declaredLength(type) : undefined);
};

const enumeration: ColumnSchema = ({ values = [] }, context) => {
  if (values.length === 0) {
    throw new SchemaError('invalid-model', context.path, 'ENUM has no values. Add them to the attribute.');
  }
  if (values.every((value) => typeof value === 'string')) return { type: 'string', enum: [...new Set(values)] };
  // A column holds labels as text; only a VIRTUAL returns other values as they are.
  const labels = values.flatMap((value) =>
    typeof value === 'number' && isStored(context) ? [String(value), value] : [value],
  );
  return { type: typeKeyword([...new Set(labels.map(typeOfValue))]), enum: [...new Set(labels)] };
};

/** Sequelize converts the values of its own types only; those of an SQL type go to the driver as they are. */
const boolean: ColumnSchema = ({ sql }, context) => {
  if (sql === undefined || dialectOf(context).convertsSqlTypes) return { type: 'boolean' };
  return context.variant === 'read' && isKnownDatabase(context)
    ? { type: 'integer' }
    : { type: ['boolean', 'integer'] };
};

const dateTime: ColumnSchema = ({ sql }, context) => {
  const dialect = dialectOf(context);
  if (sql === undefined || dialect.convertsSqlTypes) return { type: 'string', format: 'date-time' };
  if (context.variant === 'read') {
    return dialect.parsesTimestamp(sql, context.driverOptions)
      ? { type: 'string', format: 'date-time' }
      : { type: 'string' };
  }
  return { type: 'string', pattern: dialect.keepsTimeOffset ? SQL_DATE_TIME_WITH_OFFSET : SQL_DATE_TIME };
};

const time: ColumnSchema = (_, context) => {
  // Not `format: time`, which demands an offset.
  const pattern = dialectOf(context).timePattern;
  return context.variant === 'read' && !isKnownDatabase(context) ? { type: 'string' } : { type: 'string', pattern };
};

const json: ColumnSchema = ({ sql }, context) => {
  const dialect = dialectOf(context);
  if (context.variant === 'read') return dialect.returnsJsonAsText(context.driverOptions) ? { type: 'string' } : {};
  if (sql === undefined) return {};
  return { type: dialect.convertsSqlTypes ? ['object', 'string'] : 'string' };
};

const array: ColumnSchema = (type, context, element) => {
  const items = type.element ? element(type.element, context) : {};
  // An array column may hold NULL items, whatever the model says.
  return { type: 'array', items: context.variant === 'read' && isStored(context) ? allowNull(items) : items };
};

const virtual: ColumnSchema = (type, context, element) => {
  if (!type.element) return {};
  const schema = element(type.element, virtualContext(context));
  if (Array.isArray(schema.type) && schema.type.includes('null') && !schema.enum) {
    schema.type = typeKeyword(schema.type.filter((name) => name !== 'null'));
  }
  return schema;
};

const network: ColumnSchema = () => ({ type: 'string', pattern: NETWORK });

const SCHEMAS: Readonly<Record<TypeKey, ColumnSchema>> = {
  STRING: string,
  CHAR: string,
  TEXT: (type, context) => text(sizeOf(type, context)),
  CITEXT: () => ({ type: 'string' }),
  TSVECTOR: () => ({ type: 'string' }),
  ENUM: enumeration,
  // The format alone allows a `urn:uuid:` prefix, which no database does.
  UUID: (_, { variant }) =>
    variant === 'read' ? { type: 'string', format: 'uuid' } : { type: 'string', format: 'uuid', maxLength: 36 },
  TINYINT: integerSchema,
  SMALLINT: integerSchema,
  MEDIUMINT: integerSchema,
  INTEGER: integerSchema,
  BIGINT: (type, context) => bigintSchema(type, context),
  NUMBER: () => ({ type: 'number' }),
  FLOAT: floatSchema,
  REAL: floatSchema,
  DOUBLE: floatSchema,
  DECIMAL: (type, context) => decimalSchema(type, context),
  BOOLEAN: boolean,
  DATE: dateTime,
  DATEONLY: () => ({ type: 'string', format: 'date' }),
  TIME: time,
  BLOB: (type, context) => {
    const mayBeText =
      context.variant !== 'read' || (type.sql !== undefined && dialectOf(context).storesValuesAsGiven === true);
    return bytesSchema(context, mayBeText, sizeOf(type, context));
  },
  JSON: json,
  JSONB: json,
  HSTORE: ({ sql }, { variant }) =>
    sql !== undefined && variant !== 'read'
      ? { type: 'string' }
      : { type: 'object', additionalProperties: { type: ['string', 'null'] } },
  ARRAY: array,
  RANGE: (type, context, element) => rangeSchema(element(type.element ?? { key: 'INTEGER' }, context), context),
  GEOMETRY: geometrySchema,
  GEOGRAPHY: geometrySchema,
  INET: network,
  CIDR: network,
  MACADDR: () => ({ type: 'string', pattern: MAC_ADDRESS }),
  VIRTUAL: virtual,
};

export const COLUMN_SCHEMAS: ReadonlyMap<string, ColumnSchema> = new Map(Object.entries(SCHEMAS));
