import { type ValidatorDescription, isNullable } from '../description/model-description';
import { intersect } from '../json-schema/intersect';
import { type Schema, allowsType, typeKeyword, typeOfValue, typesOf } from '../json-schema/json-schema';
import { appliesTo, filterKeywords, isAssertion } from '../json-schema/keywords';
import { allowNull } from '../json-schema/nullable';
import { BUILT_IN_TYPES, BUILT_IN_VALIDATORS } from '../options';
import type { AttributeContext } from '../strategies/types/type-context';
import { STRATEGIES } from '../strategies/schema/registry';
import { clone } from '../support/objects';
import { readKeywords } from './annotations';
import type { Generation } from './generation';
import type { ValueProperty } from './property';
import { VARIANTS, isManaged } from './variants';

/** Leaves out what cannot apply to any of the schema's types. */
function prune(schema: Schema): Schema {
  const types = typesOf(schema);
  if (schema.enum) {
    const values = schema.enum.filter((value) => allowsType(types, typeOfValue(value)));
    if (values.length > 0) schema.enum = values;
    else return { ...filterKeywords(schema, (keyword) => keyword !== 'enum'), not: {} };
  }
  return filterKeywords(schema, (keyword) => appliesTo(keyword, types));
}

function validatorKeywords(
  validator: ValidatorDescription,
  property: ValueProperty,
  context: AttributeContext,
  generation: Generation,
): Schema {
  const { validatorStrategy } = generation.settings;
  const keywords = validatorStrategy.toKeywords(validator, property.attribute, context);
  const copy =
    validatorStrategy === BUILT_IN_VALIDATORS
      ? clone<Schema>(keywords)
      : readKeywords(keywords, context.path, generation);
  return validator.kind === 'schema' ? generation.values.adopt(copy, validator.definitions) : copy;
}

function withValidators(
  base: Schema,
  property: ValueProperty,
  context: AttributeContext,
  generation: Generation,
): Schema {
  const { attribute } = property;
  const types = typesOf(base);
  let schema = base;
  for (const validator of attribute.validators) {
    if (context.variant === 'read' && !generation.settings.typeStrategy.keepsValid(validator, attribute, context)) {
      continue;
    }
    const keywords = validatorKeywords(validator, property, context, generation);
    schema = intersect(
      schema,
      filterKeywords(keywords, (keyword) => appliesTo(keyword, types)),
    );
  }
  // A list of values leaves no room for NaN, which is all that the type's own null stands for.
  if (types.includes('null') && base.type !== undefined && schema.enum) {
    schema.type = typeKeyword(typesOf(schema).filter((type) => type !== 'null'));
  }
  return prune(schema);
}

/** The user's keywords win. Where they name other types than the column's, as for a getter, the column says nothing. */
export function withAnnotation(schema: Schema, annotation: Schema): Schema {
  const shares = typesOf(annotation).some(
    (type) =>
      type !== 'null' &&
      (allowsType(typesOf(schema), type) || (type === 'number' && typesOf(schema).includes('integer'))),
  );
  const base =
    shares && annotation.$ref === undefined
      ? schema
      : filterKeywords(schema, (keyword) => !isAssertion(keyword) && keyword !== 'default');
  const merged = { ...base, ...annotation };
  return annotation.type === undefined ? merged : prune(merged);
}

/** Whether a user's keywords overrule the column's nullability. */
export function annotatedNull({ annotation }: Pick<ValueProperty, 'annotation'>): boolean | undefined {
  if (!annotation) return undefined;
  return STRATEGIES['draft-2020-12'].readNullable(annotation) || (annotation.nullable === false ? false : undefined);
}

function warnOfAccessor({ attribute, annotation }: ValueProperty, context: AttributeContext): void {
  const accessor = context.variant === 'read' ? attribute.get && 'getter' : attribute.set && 'setter';
  if (!accessor || annotation || attribute.type.key === 'VIRTUAL') return;
  context.warn(
    'accessor',
    `It has a ${accessor}, so its JSON may differ from the column's. Describe it with a jsonSchema annotation.`,
  );
}

/** The schema that the type strategy gives, as the caller's own. */
export function typeSchema(
  { attribute, annotation }: ValueProperty,
  context: AttributeContext,
  generation: Generation,
): Schema {
  const { typeStrategy } = generation.settings;
  // An annotation that gives the type answers the warning that the type is unknown.
  const quiet =
    annotation?.type === undefined
      ? context
      : (Object.create(context, { warn: { value: () => undefined } }) as AttributeContext);
  const schema = typeStrategy.toSchema(attribute, quiet);
  return typeStrategy === BUILT_IN_TYPES ? schema : readKeywords(schema, context.path, generation);
}

const CLOSING_KEYWORDS = ['enum', 'const', '$ref', 'anyOf', 'oneOf', 'allOf', 'not'];

/** Whether a schema says nothing of the kind of its values, and so lets null pass. */
function isOpen(schema: Schema): boolean {
  if (schema.type !== undefined) return false;
  for (const keyword in schema) if (CLOSING_KEYWORDS.includes(keyword)) return false;
  return true;
}

/** The draft 2020-12 schema of an attribute or a computed property. */
export function valueSchema(property: ValueProperty, context: AttributeContext, generation: Generation): Schema {
  const { attribute, annotation } = property;
  const given = attribute.default;
  let schema = typeSchema(property, context, generation);
  warnOfAccessor(property, context);
  if (attribute.validators.length > 0) schema = withValidators(schema, property, context, generation);

  if (attribute.comment) schema.description = attribute.comment;
  if (given?.kind === 'value' && given.value !== null && VARIANTS[context.variant].showsDefaults) {
    if (allowsType(typesOf(schema), typeOfValue(given.value)) && attribute.type.key !== 'BLOB') {
      schema.default = clone(given.value);
    }
  }
  if (isManaged(attribute)) schema.readOnly = true;
  if (annotation) {
    schema = withAnnotation(schema, readKeywords(annotation, context.path, generation));
    if (!VARIANTS[context.variant].showsDefaults) delete schema.default;
  }

  if (annotatedNull(property) ?? isNullable(attribute)) return allowNull(schema);
  if (property.kind === 'attribute' && isOpen(schema)) schema.not = { type: 'null' };
  return schema;
}
