import { isToMany } from '../../description/model-description';
import type { Schema } from '../../json-schema/json-schema';
import type { Variant } from '../../strategies/context';
import { clone } from '../../support/objects';
import type { Warn } from '../../support/warnings';
import { annotatedNull, readKeywords } from './annotations';
import type { AssociationMember, Member } from './model-members';
import type { PropertyDescription, PropertyRequest } from './property-description';
import { outlineSchema, propertySchema } from './property-schema';
import { VARIANTS } from './variants';

function belongs(member: Member, variant: Variant, { context }: PropertyRequest): boolean {
  if (member.kind !== 'attribute') return variant === 'read' && member.annotation?.writeOnly !== true;
  if (VARIANTS[variant].omits(member.attribute, member.annotation)) return false;
  return variant !== 'read' || context.projection.selects(member.name);
}

function associationSchema(member: AssociationMember, { context }: PropertyRequest, warn: Warn): Schema {
  const { association, annotation, name } = member;
  const keywords = annotation && readKeywords(annotation, `${context.description.name}.${name}`, context, warn);
  if (isToMany(association)) return { type: 'array', ...keywords };
  // Even behind a NOT NULL key, a scope or a soft delete may hide the row.
  return { type: annotatedNull(annotation) === false ? 'object' : ['object', 'null'], ...keywords };
}

function schemaOf(member: Member, variant: Variant, request: PropertyRequest): Schema {
  const { context, outline, defer = (_, report) => report() } = request;
  const warn: Warn = (...warning) => defer(member.name, () => context.call.warn(...warning));
  try {
    if (member.kind !== 'association')
      return (outline ? outlineSchema : propertySchema)(member, variant, context, warn);
    return outline ? clone(member.annotation ?? {}) : associationSchema(member, request, warn);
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
  for (const member of request.context.members.list(request.named)) {
    if (!request.withOmitted && !belongs(member, variant, request)) continue;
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
