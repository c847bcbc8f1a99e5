import type { AttributeDescription } from '../../description/model-description';
import { intersect } from '../../json-schema/intersect';
import { type Schema, listedValues, typesOf } from '../../json-schema/json-schema';
import { appliesTo, filterKeywords } from '../../json-schema/keywords';
import type { ValuePlan } from '../../runtime/requests/parameter';
import { SchemaError } from '../../support/errors';
import { unknownName } from '../../support/suggest';
import type { ModelContext } from '../model-context';
import { selectProperties } from '../properties/select-properties';
import { requestValue } from './request-value';

/** An attribute that a key, a filter or a sort names. */
export interface RequestColumn {
  /** The name in JSON. */
  readonly key: string;
  readonly attribute: AttributeDescription;
  /** Its schema in `read`. */
  readonly shown: Schema;
  /** Its values as a request gives them. There is none for a column that cannot be compared with a text. */
  readonly value?: ValuePlan;
}

/** Finds an attribute that clients can see. Any other would leak through the rows that a request does or does not find. */
export function requestColumn(context: ModelContext, name: string): RequestColumn {
  const { name: modelName, attributes } = context.description;
  const path = `${modelName}.${name}`;
  const shown = selectProperties(context, 'read', { quiet: true });
  const property = shown.find(({ attribute }) => attribute?.name === name);
  const attribute = attributes.find((other) => other.name === name);
  const known = shown.flatMap((other) => other.attribute?.name ?? []);
  const refusal = (reason: string): SchemaError =>
    new SchemaError(
      'invalid-option',
      path,
      `${reason}, so no request may search or sort by it. Name another attribute.`,
    );
  if (!attribute) throw unknownName('attribute', name, known, path);
  if (!property) throw refusal('The read variant does not show it');
  if (attribute.type.key === 'VIRTUAL') throw refusal('It is VIRTUAL and has no column');
  return {
    key: property.name,
    attribute,
    shown: property.schema,
    value: requestValue(context, attribute, property.schema),
  };
}

/** The value of a column that has to have one. */
export function comparedValue(context: ModelContext, column: RequestColumn): ValuePlan {
  if (column.value) return column.value;
  const { name, type } = column.attribute;
  throw new SchemaError(
    'invalid-option',
    `${context.description.name}.${name}`,
    `A request cannot compare or sort values of the type ${type.sql ?? type.key}. Only the filter isNull takes any column.`,
  );
}

/**
 * Adds keywords of the attribute's validators and annotations to the schema of its type. They are left out where a
 * getter shows other values than those stored.
 */
export function withShownKeywords(
  schema: Schema,
  { attribute, shown }: RequestColumn,
  keywords: readonly string[],
): Schema {
  const types = typesOf(schema);
  if (attribute.get || !types.some((type) => typesOf(shown).includes(type))) return schema;
  const added = filterKeywords(shown, (keyword) => keywords.includes(keyword) && appliesTo(keyword, types));
  // A number that may also come as text cannot be told by a list of values.
  const values = types.length === 1 ? listedValues(shown)?.filter((value) => value !== null) : undefined;
  // A type with a syntax of its own may take another one than it returns.
  const { pattern: _, format: __, ...limits } = added;
  const hasSyntax = schema.pattern !== undefined || schema.format !== undefined;
  return intersect(schema, { ...(hasSyntax ? limits : added), ...(values && { enum: values }) });
}
