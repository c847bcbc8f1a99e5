import { isToMany } from '../../description/model-description';
import type { Schema } from '../../json-schema/json-schema';
import type { Variant } from '../../strategies/context';
import { clone } from '../../support/objects';
import type { Warn } from '../../support/warnings';
import { getterHides } from './accessors';
import { annotatedNull, readKeywords } from './annotations';
import { hiddenNames } from './hidden';
import type { AssociationMember, Member } from './model-members';
import type { PropertyDescription, PropertyRequest } from './property-description';
import { outlineSchema, propertySchema } from './property-schema';
import { VARIANTS } from './variants';

/** Whether the JSON of a fetched row has the member, given the scope and the model's own code. */
function isOnRow(member: Member, { context, listed, included }: PropertyRequest): boolean {
  if (context.ownToJson()?.removed.has(member.name) && !isAmong(member, [...(listed ?? []), ...(included ?? [])])) {
    return false;
  }
  return (
    member.kind !== 'attribute' || (context.projection.selects(member.name) && !getterHides(member.attribute, context))
  );
}

function belongs(member: Member, variant: Variant, request: PropertyRequest): boolean {
  if (member.kind === 'attribute' && VARIANTS[variant].omits(member.attribute, member.annotation)) return false;
  if (variant === 'read') return member.annotation?.writeOnly !== true && isOnRow(member, request);
  return (
    member.kind === 'attribute' ||
    (request.included?.includes(member.name) === true && member.annotation?.readOnly !== true)
  );
}

function isAmong({ name, jsonName }: Member, names: readonly string[]): boolean {
  return names.includes(name) || names.includes(jsonName);
}

function associationKeywords(
  member: AssociationMember,
  variant: Variant,
  { context, included }: PropertyRequest,
  warn: Warn,
): Schema {
  const { association, annotation, name } = member;
  const keywords = annotation && readKeywords(annotation, `${context.description.name}.${name}`, context, warn);
  if (isToMany(association)) return { type: 'array', ...keywords };
  // Even behind a NOT NULL key, a scope or a soft delete may hide the row.
  const isNestedBody = variant !== 'read' && included !== undefined;
  return { type: isNestedBody || annotatedNull(annotation) === false ? 'object' : ['object', 'null'], ...keywords };
}

const reportAtOnce = (_member: string, report: () => void): void => report();

function schemaOf(member: Member, variant: Variant, request: PropertyRequest): Schema {
  const { context, outline, defer = reportAtOnce } = request;
  const warn: Warn = (...warning) => defer(member.name, () => context.call.warn(...warning));
  try {
    if (member.kind !== 'association') {
      return (outline ? outlineSchema : propertySchema)(member, variant, context, warn);
    }
    return outline ? clone(member.annotation ?? {}) : associationKeywords(member, variant, request, warn);
  } catch (error) {
    defer(member.name, () => {
      throw error;
    });
    return {};
  }
}

/** The properties of one variant of a model, before a subclass changes them or a call selects among them. */
export function describeProperties(variant: Variant, request: PropertyRequest): PropertyDescription[] {
  const properties: PropertyDescription[] = [];
  const hidden = hiddenNames(request.context);
  for (const member of request.context.members.list(request.named, request.included)) {
    if (isAmong(member, hidden) || !(request.withOmitted || belongs(member, variant, request))) continue;
    const { jsonName: name } = member;
    const schema = schemaOf(member, variant, request);
    if (member.kind === 'association') {
      properties.push({ name, association: member.association, schema, required: false });
    } else {
      const { attribute } = member;
      const required = member.kind === 'attribute' && VARIANTS[variant].requires(attribute);
      properties.push({ name, attribute, schema, required });
    }
  }
  return properties;
}
