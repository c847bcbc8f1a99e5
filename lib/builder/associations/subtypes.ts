import type { Schema } from '../../json-schema/json-schema';
import { childAt } from '../../json-schema/pointer';
import { getOrAdd, isRecord } from '../../support/objects';
import type { BuildContext } from '../build-context';
import type { ObjectSchema } from '../input/object-schemas';
import type { PendingModel } from '../pending-model';
import type { Link } from './links';

const AS_ROW =
  'A discriminator lets its rows be of other schemas, whose own properties have no column and are not stored.';
const AS_LINK = `${AS_ROW} To keep them in a JSON column, set association to false in x-sequelize, which changes the tables.`;

/** The schemas that can stand for each schema with a `discriminator`: those that extend it, and those that it maps to. */
function findSubtypes(schemas: readonly ObjectSchema[], build: BuildContext): Map<Schema, ObjectSchema[]> {
  const subtypes = new Map<Schema, ObjectSchema[]>();
  const byName = new Map(schemas.map((schema) => [schema.key, schema]));
  const discriminatorOf = (part: Schema): unknown => build.schemas.originOf(part)?.source.discriminator;
  for (const subtype of schemas) {
    const mapping = childAt(subtype.written.discriminator, 'mapping');
    for (const target of isRecord(mapping) ? Object.values(mapping) : []) {
      const mapped = byName.get(String(target).replace(/.*\//s, ''));
      if (mapped) getOrAdd(subtypes, subtype.schema, () => []).push(mapped);
    }
    if (!subtype.schema.allOf) continue;
    const parts = build.flattener.partsOf(subtype.schema);
    // A base comes before what builds on it, and passes its discriminator on.
    const first = parts.findIndex(discriminatorOf);
    for (const base of first < 0 ? [] : parts.slice(first, -1)) getOrAdd(subtypes, base, () => []).push(subtype);
  }
  return subtypes;
}

/** Warns of each model that would drop the properties of a subtype, and of each property that holds its rows. */
export function warnOfLostSubtypes(
  models: readonly PendingModel[],
  schemas: readonly ObjectSchema[],
  links: readonly Link[],
  build: BuildContext,
): void {
  const subtypes = findSubtypes(schemas, build);
  const lossy = new Set(
    models.filter(({ schema, properties, extension }) => {
      if (!subtypes.has(schema) || extension?.attributes) return false;
      const kept = new Set(properties.map(({ key }) => key));
      return subtypes.get(schema)?.some((subtype) => subtype.properties.some(({ key }) => !kept.has(key)));
    }),
  );
  // The subtypes have models of their own, so nothing need be lost here.
  for (const model of lossy) model.build.warn('advice', model.at.path, `${AS_ROW} Store each with its own model.`);
  for (const { source, target, column, path } of links) {
    if (column && lossy.has(target)) source.build.warn('extra-properties', path, AS_LINK);
  }
}
