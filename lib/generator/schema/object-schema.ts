import { type Schema, typesOf } from '../../json-schema/json-schema';
import type { Variant } from '../../strategies/context';
import { isRecord, put } from '../../support/objects';
import type { ModelContext } from '../model-context';
import { readKeywords, splitModelAnnotation } from '../properties/annotations';
import type { PropertyDescription } from '../properties/property-description';
import { VARIANTS } from '../properties/variants';

type SchemaOf = (property: PropertyDescription) => Schema;

export function propertiesOf(
  properties: readonly PropertyDescription[],
  schemaOf: SchemaOf = ({ schema }) => schema,
): Record<string, Schema> {
  const schemas: Record<string, Schema> = {};
  for (const property of properties) put(schemas, property.name, schemaOf(property));
  return schemas;
}

/** The schema of an association, from the keywords that its property has and the schema of one of its rows. */
export function associationSchema(keywords: Schema, isToMany: boolean, row: Schema): Schema {
  if (isToMany) return { type: 'array', items: row, ...keywords };
  if (row.$ref === undefined) return Object.assign(row, keywords);
  const { type: _, ...others } = keywords;
  return typesOf(keywords).includes('null') ? { anyOf: [row, { type: 'null' }], ...others } : { ...row, ...others };
}

function addModelKeywords(schema: Schema, context: ModelContext, variant: Variant): void {
  const { description, call } = context;
  const { keywords } = splitModelAnnotation(description);
  if (!keywords) return;
  const annotation = call.definitions.use(readKeywords(keywords, description.name, context, call.warn));
  const { required = [], examples, ...rest } = annotation;
  const present = variant === 'update' ? [] : required.filter((key) => Object.hasOwn(schema.properties ?? {}, key));
  if (present.length > 0) schema.required = [...new Set([...(schema.required ?? []), ...present])];
  // Examples of a row are no examples of a body, and must not show an attribute that the schema leaves out.
  const isShown = ([key]: [string, unknown]): boolean =>
    Object.hasOwn(schema.properties ?? {}, key) ||
    !context.members.list().some(({ name, jsonName }) => key === name || key === jsonName);
  const shown = examples?.map((row) => (isRecord(row) ? Object.fromEntries(Object.entries(row).filter(isShown)) : row));
  Object.assign(schema, rest, variant === 'read' && shown && { examples: shown });
}

/** The schema of an object with some properties of a model, and with the model's own comment and keywords. */
export function objectSchema(
  context: ModelContext,
  variant: Variant,
  properties: readonly PropertyDescription[],
  schemaOf: SchemaOf,
): Schema {
  const { comment } = context.description.options;
  const schema: Schema = typeof comment === 'string' ? { description: comment } : {};
  schema.type = 'object';
  schema.properties = propertiesOf(properties, schemaOf);
  const required = properties.filter((property) => property.required).map(({ name }) => name);
  if (required.length > 0) schema.required = required;
  if (VARIANTS[variant].closed) schema.additionalProperties = false;
  addModelKeywords(schema, context, variant);
  return schema;
}
