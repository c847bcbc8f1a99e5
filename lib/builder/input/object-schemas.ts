import { EXTENSION } from '../../extension/format';
import type { ModelExtension } from '../../extension/read-extension';
import { type Schema, typesOf } from '../../json-schema/json-schema';
import { childAt } from '../../json-schema/pointer';
import { SchemaError } from '../../support/errors';
import { type UnknownRecord, isRecord, own, toArray } from '../../support/objects';
import { unknownName } from '../../support/suggest';
import type { BuildContext } from '../build-context';
import type { NamedSchema } from './input';
import { type ObjectShape, shapeOf } from './object-shape';
import { type PropertySource, readProperty } from './property-source';
import type { Location } from './resolver';

/** A schema that can become a model. */
export interface ObjectSchema {
  /** Its name in the document. */
  readonly key: string;
  readonly at: Location;
  /** As the user wrote it. */
  readonly written: UnknownRecord;
  readonly schema: Schema;
  readonly shape: ObjectShape;
  /** Its properties, except those that a stored model accounts for. */
  readonly properties: readonly PropertySource[];
  readonly extension?: ModelExtension;
  /** Whether `x-sequelize` or `overrides` says that it has no table. */
  readonly isExcluded?: boolean;
  /** The names of the definitions through which other schemas refer to it. */
  readonly definitions: string[];
}

/** What an inherited property counts towards the expansion limit: a column takes the memory of many schemas. */
const COST_OF_COLUMN = 8;

/** Gives undefined for a schema that makes no table, unless the user `insists` on it. */
function readObjectSchema(
  { name, at }: NamedSchema,
  schema: Schema,
  insists: boolean,
  build: BuildContext,
): ObjectSchema | undefined {
  const written = at.node as UnknownRecord;
  const shape = shapeOf(schema, build.flattener);
  const types = typesOf(build.flattener.resolve(schema));
  const hasColumns = insists ? shape.properties.size > 0 || types.length === 1 : shape.hasOwnProperties;
  if (childAt(written[EXTENSION], 'attributes') === undefined && !(types.includes('object') && hasColumns)) {
    if (!insists) return undefined;
    const message = `${name} does not describe an object with properties, so it makes no table. Use it as a property of one.`;
    throw new SchemaError('invalid-schema', at.path, message);
  }
  build.tracker.expand((shape.properties.size - Object.keys(schema.properties ?? {}).length) * COST_OF_COLUMN, at.path);
  const path = `${at.path}/${EXTENSION}`;
  const isExcluded = written[EXTENSION] === false;
  const extension =
    written[EXTENSION] === undefined || isExcluded
      ? undefined
      : build.extensionReader(path, at).model(build.tracker.copy(written[EXTENSION], 0, path));
  const covered = new Set(extension?.covers);
  const properties = [...shape.properties]
    .filter(([key]) => !covered.has(key))
    .map(([key, schemas]) => readProperty(key, schemas, shape.required.has(key), at.path, build));
  return { key: name, at, written, schema, shape, properties, extension, isExcluded, definitions: [] };
}

/** The entries that `only` names, with the stored join models between them. */
function select(entries: readonly NamedSchema[], only: readonly string[]): NamedSchema[] {
  const stored = ({ at }: NamedSchema, field: string): unknown => childAt(childAt(at.node, EXTENSION), field);
  const known = entries.map(({ name }) => name);
  const wanted = new Set(only);
  const missing = only.find((name) => !known.includes(name));
  if (missing !== undefined) throw unknownName('schema', missing, known, 'only');
  const chosen = entries.filter(({ name }) => wanted.has(name));
  const models = new Set(chosen.map((entry) => stored(entry, 'modelName')));
  const joins = new Set(
    chosen
      .flatMap((entry) => toArray(stored(entry, 'associations')))
      .filter(isRecord)
      .filter(({ target }) => models.has(target))
      .map(({ through }) => through),
  );
  joins.delete(undefined);
  return entries.filter((entry) => wanted.has(entry.name) || joins.has(stored(entry, 'modelName')));
}

/** The named schemas of a document. */
export interface DocumentSchemas {
  readonly objects: readonly ObjectSchema[];
  /** The names of those that cannot become models, and of those that `only` leaves out. */
  readonly nonObjects: readonly string[];
  readonly unselected: readonly string[];
}

/** Reads the named schemas of a document, or those that `only` names. */
export function readDocumentSchemas(only: readonly string[] | undefined, build: BuildContext): DocumentSchemas {
  const { input, schemas } = build;
  const { entries: all, copies } = input.entries();
  for (const { at, name } of all) schemas.announce(at, name);
  const entries = only ? select(all, only) : [...all];
  for (const { at } of entries) schemas.define(at);
  schemas.read();

  const known = new Set(entries.flatMap(({ name, at }) => [name, at.node]));
  for (const at of only ? [] : schemas.locations.values()) {
    const name = isRecord(at.node) && !known.has(at.node) ? input.nameInOtherFile(at) : undefined;
    if (name === undefined || known.has(name)) continue;
    entries.push({ name, at });
    known.add(name);
  }

  const insists = (name: string): boolean => only !== undefined || Boolean(own(build.settings.overrides, name));
  const objects = entries.flatMap(
    (entry) => readObjectSchema(entry, schemas.definitionAt(entry.at), insists(entry.name), build) ?? [],
  );
  const byName = new Map(objects.map((schema) => [schema.key, schema]));
  for (const { name, at } of [...entries, ...copies]) byName.get(name)?.definitions.push(schemas.define(at));
  return {
    objects,
    nonObjects: entries.flatMap(({ name }) => (byName.has(name) ? [] : name)),
    unselected: all.flatMap(({ name }) => (known.has(name) ? [] : name)),
  };
}

/** Reads one schema, which is to be a model whatever else its document holds. */
export function readSingleSchema(schema: object, name: string | undefined, build: BuildContext): ObjectSchema {
  const entry = build.input.locate(schema, name);
  build.schemas.announce(entry.at, entry.name);
  return readObjectSchema(entry, build.schemas.definitionAt(entry.at), true, build) as ObjectSchema;
}

/** Reads the schema of a model that the document does not hold, and so cannot refer to. */
export function readUnnamedSchema(name: string, at: Location, build: BuildContext): ObjectSchema {
  return readObjectSchema({ name, at }, build.schemas.readUnnamed(at), true, build) as ObjectSchema;
}
