import { EXTENSION } from '../extension/format';
import { type Schema, typesOf } from '../json-schema/json-schema';
import { childAt } from '../json-schema/pointer';
import { SchemaError } from '../support/errors';
import { type UnknownRecord, isRecord, toArray } from '../support/objects';
import { unknownName } from '../support/suggest';
import type { Build } from './build';
import type { Candidate } from './draft-model';
import type { Entry, Input } from './input';
import { shapeOf } from './object-shape';

/** The schemas that become models, each with the names of the definitions that stand for it. */
export type Candidates = (Candidate & { readonly definitions: string[] })[];

/** What an inherited property counts towards the expansion limit: a column takes the memory of many schemas. */
const COST_OF_COLUMN = 8;

/** Gives undefined for a schema that makes no table, unless the user `insists` on it. */
function toCandidate({ name, at }: Entry, insists: boolean, build: Build): Candidates[number] | undefined {
  const definition = build.schemas.define(at);
  const schema = build.schemas.definitions[definition] as Schema;
  const written = at.node as UnknownRecord;
  const shape = shapeOf(schema, build.flattener);
  const types = typesOf(build.flattener.resolve(schema));
  const isStored = childAt(written[EXTENSION], 'attributes') !== undefined;
  if (
    !isStored &&
    !(types.includes('object') && (insists ? shape.properties.size > 0 || types.length === 1 : shape.hasOwnProperties))
  ) {
    if (!insists) return undefined;
    throw new SchemaError(
      'invalid-schema',
      at.path,
      `${name} does not describe an object with properties, so it makes no table. Use it as a property of one.`,
    );
  }
  build.tracker.expand((shape.properties.size - Object.keys(schema.properties ?? {}).length) * COST_OF_COLUMN, at.path);
  const path = `${at.path}/${EXTENSION}`;
  const extension =
    written[EXTENSION] === undefined
      ? undefined
      : build.extensionReader(path, at).model(build.tracker.copy(written[EXTENSION], 0, path));
  return { key: name, path: at.path, written, schema, shape, extension, definitions: [definition] };
}

/** The entries that `only` names, with the stored join models between them. */
function select(entries: readonly Entry[], only: readonly string[]): Entry[] {
  const stored = ({ at }: Entry, field: string): unknown => childAt(childAt(at.node, EXTENSION), field);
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

/** Reads the named schemas of a document, or those that `only` names. */
export function documentCandidates(input: Input, only: readonly string[] | undefined, build: Build): Candidates {
  const { schemas } = build;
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

  const candidates = entries.flatMap((entry) => toCandidate(entry, only !== undefined, build) ?? []);
  const byName = new Map(candidates.map((candidate) => [candidate.key, candidate]));
  for (const { name, at } of copies) byName.get(name)?.definitions.push(schemas.define(at));
  return candidates;
}

/** Reads one schema, which is to be a model whatever else its document holds. */
export function singleCandidate(entry: Entry, build: Build): Candidates[number] {
  build.schemas.announce(entry.at, entry.name);
  build.schemas.define(entry.at);
  build.schemas.read();
  // Alone, a model has no other to be associated with, and a reference to itself is a nested value.
  return { ...(toCandidate(entry, true, build) as Candidate), definitions: [] };
}
