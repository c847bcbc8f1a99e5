import { isNullable } from '../../description/model-description';
import { intersect } from '../../json-schema/intersect';
import { type Schema, allowsType, typeKeyword, typeOfValue, typesOf } from '../../json-schema/json-schema';
import { appliesTo, filterKeywords, isAssertion } from '../../json-schema/keywords';
import { allowNull } from '../../json-schema/nullable';
import { BUILT_IN_TYPES, BUILT_IN_VALIDATORS } from '../../options';
import type { AttributeContext } from '../../strategies/types/type-context';
import { clone, isEmpty } from '../../support/objects';
import type { Variant } from '../../strategies/context';
import type { Warn } from '../../support/warnings';
import { AttributePlace } from '../attribute-place';
import type { ModelContext } from '../model-context';
import { schemaThroughAccessors } from './accessors';
import { annotatedNull, readKeywords } from './annotations';
import type { ValueMember } from './model-members';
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

function withValidators(
  base: Schema,
  { attribute }: ValueMember,
  place: AttributeContext,
  context: ModelContext,
  warn: Warn,
): Schema {
  const { typeStrategy, validatorStrategy } = context.settings;
  const types = typesOf(base);
  let schema = base;
  for (const validator of attribute.validators) {
    if (place.variant === 'read' && !typeStrategy.keepsValid(validator, attribute, place)) continue;
    const given = validatorStrategy.toKeywords(validator, attribute, place);
    const keywords =
      validatorStrategy === BUILT_IN_VALIDATORS ? clone<Schema>(given) : readKeywords(given, place.path, context, warn);
    if (validator.kind === 'schema') context.call.values.adopt(keywords, validator.definitions);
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
function withAnnotation(schema: Schema, annotation: Schema): Schema {
  const shares = typesOf(annotation).some(
    (type) =>
      type !== 'null' &&
      (allowsType(typesOf(schema), type) || (type === 'number' && typesOf(schema).includes('integer'))),
  );
  const base =
    shares && annotation.$ref === undefined
      ? schema
      : filterKeywords(schema, (keyword) => !isAssertion(keyword) && keyword !== 'default');
  const merged = Object.assign<Schema, Schema, Schema>({}, base, annotation);
  return annotation.type === undefined ? merged : prune(merged);
}

/** The schema that the type strategy gives, as a copy that the caller may change. */
export function typeSchema(
  { attribute, annotation }: Pick<ValueMember, 'attribute' | 'annotation'>,
  place: AttributePlace,
  context: ModelContext,
  warn: Warn,
): Schema {
  const { typeStrategy } = context.settings;
  // An annotation that gives the type answers the warning that the type is unknown.
  const schema = typeStrategy.toSchema(attribute, annotation?.type ? place.silenced() : place);
  return typeStrategy === BUILT_IN_TYPES ? schema : readKeywords(schema, place.path, context, warn);
}

/** A hook that runs after the validators may store what they would refuse, as when it hashes a password. */
function isChangedByHook({ name }: ValueMember, context: ModelContext): boolean {
  return context.changedAfterValidation().attributes.has(name);
}

const CLOSING_KEYWORDS = ['enum', 'const', '$ref', 'anyOf', 'oneOf', 'allOf', 'not'];

/** Whether a schema says nothing of the kind of its values, and so lets null pass. */
function isOpen(schema: Schema): boolean {
  if (schema.type !== undefined) return false;
  for (const keyword in schema) if (CLOSING_KEYWORDS.includes(keyword)) return false;
  return true;
}

/** The draft 2020-12 schema of an attribute or a computed property. */
export function propertySchema(member: ValueMember, variant: Variant, context: ModelContext, warn: Warn): Schema {
  const { attribute, annotation } = member;
  const { showsDefaults } = VARIANTS[variant];
  const place = context.attributeContext(variant, member.name, warn);
  let schema = typeSchema(member, place, context, warn);
  // An annotation says what the JSON of a getter or setter is. One with only flags does not, but it ends the warning.
  const describesJson = annotation && (isEmpty(annotation) || Object.keys(annotation).some(isAssertion));
  const converted = describesJson
    ? undefined
    : schemaThroughAccessors(schema, attribute, annotation ? place.silenced() : place, context);
  const isValidated = attribute.validators.length > 0 && !(variant === 'read' && isChangedByHook(member, context));
  if (converted) schema = converted;
  else if (isValidated) schema = withValidators(schema, member, place, context, warn);

  if (attribute.comment) schema.description = attribute.comment;
  const given = attribute.default;
  if (showsDefaults && !converted && given?.kind === 'value' && given.value !== null && attribute.type.key !== 'BLOB') {
    if (allowsType(typesOf(schema), typeOfValue(given.value))) schema.default = clone(given.value);
  }
  if (isManaged(attribute)) schema.readOnly = true;
  if (annotation) {
    schema = withAnnotation(schema, readKeywords(annotation, place.path, context, warn));
    if (!showsDefaults) delete schema.default;
  }

  if (annotatedNull(annotation) ?? isNullable(attribute)) return allowNull(schema);
  // Not by `type`, at which Fastify would turn 0 and false into null.
  if (member.kind === 'attribute' && !(converted && variant === 'read') && isOpen(schema)) {
    schema.not = { enum: [null] };
  }
  return schema;
}

/** Only the usual type of a property and its ENUM's values, with the user's keywords as they were written. */
export function outlineSchema(member: ValueMember, variant: Variant, context: ModelContext, warn: Warn): Schema {
  const place = new AttributePlace(context, variant, member.name, warn, { driverOptions: {} });
  const exact = typeSchema(member, place, context, warn);
  const { key, element } = member.attribute.type;
  const isObject = /^(JSON|GEO)/.test(key === 'VIRTUAL' && element ? element.key : key);
  const usual = key === 'STRING' ? 'string' : typesOf(exact)[0];
  const type = exact.type === undefined ? isObject && 'object' : usual;
  return { ...(type && { type }), examples: [], ...(exact.enum && { enum: exact.enum }), ...clone(member.annotation) };
}
