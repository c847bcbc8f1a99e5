import type { ApiOutline, PropertyOutline, SchemaOutline } from './api-outline';

/** Whether a property, or each of its items, is an object. */
export function holdsObject({ holds, value }: PropertyOutline): boolean {
  return holds !== undefined || value.type === 'object' || value.properties !== undefined;
}

/** The properties of the object that a property holds, whether or not its schema has a name. */
export function propertiesWithin({ holds, properties }: PropertyOutline, api: ApiOutline): readonly PropertyOutline[] {
  return api.schemas.get(holds ?? '')?.properties ?? properties;
}

/** Whether a property, or each of its items, is the address of something. */
export function holdsAddress({ value }: PropertyOutline): boolean {
  return /^(iri|uri|url)/.test(String(value.format));
}

/** The kinds of value that can be a key. */
export type KeyKind = 'integer' | 'uuid' | 'text' | 'any';

/** Undefined if the values of a property cannot be keys. */
export function keyKindOf(property: PropertyOutline): KeyKind | undefined {
  const { type, format, enum: values } = property.value;
  if (holdsObject(property) || values || /^(date|time|binary|email|float)/.test(String(format))) return undefined;
  if (type === 'integer' || type === 'number') return 'integer';
  if (type === 'string') return String(format).match(/^[ug]uid/) ? 'uuid' : 'text';
  return type === 'boolean' || type === 'array' ? undefined : 'any';
}

/** Each property of some shapes once. The form that says most about a link wins, and otherwise the first. */
export function mergeProperties(schemas: readonly SchemaOutline[]): PropertyOutline[] {
  const weight = ({ link, holds }: PropertyOutline): number => (link === undefined ? Number(holds !== undefined) : 2);
  const merged = new Map<string, PropertyOutline>();
  for (const property of schemas.flatMap(({ properties }) => properties)) {
    const earlier = merged.get(property.name);
    if (!earlier || weight(property) > weight(earlier)) merged.set(property.name, property);
  }
  return [...merged.values()];
}
