import type { JsonSchema } from '../../json-schema/json-schema';
import { childAt, escapeToken } from '../../json-schema/pointer';
import { SchemaError } from '../../support/errors';
import { type UnknownRecord, isRecord, own, put, toArray } from '../../support/objects';
import { shapeOf } from './path-template';

const SCHEMA_REMEDY =
  'Rename it there, give the view another name, or leave the model out: of the list for getDocument, or with --exclude for the command.';

function clash(keys: readonly string[], remedy: string): SchemaError {
  return new SchemaError(
    'name-clash',
    `base#/${keys.map(escapeToken).join('/')}`,
    `The base document has this already. ${remedy}`,
  );
}

function recordAt(parent: UnknownRecord, key: string): UnknownRecord {
  const child = own(parent, key) ?? {};
  if (!isRecord(child)) {
    throw new SchemaError('invalid-option', `base.${key}`, 'Expected an object. Correct the base document.');
  }
  put<unknown>(parent, key, child);
  return child;
}

function mergePaths(paths: UnknownRecord, generated: Record<string, UnknownRecord>): void {
  const known = new Map(Object.keys(paths).map((path) => [shapeOf(path), path]));
  const remedy = 'Remove it there, or leave it out of routes, or narrow the prefix, models or operations of paths.';
  for (const [path, operations] of Object.entries(generated)) {
    const twin = known.get(shapeOf(path)) ?? path;
    if (twin !== path) throw clash(['paths', twin], remedy);
    const item = recordAt(paths, path);
    const method = Object.keys(operations).find((name) => name in item);
    if (method !== undefined) throw clash(['paths', path, method], remedy);
    Object.assign(item, operations);
  }
}

export function schemaNamesIn(base: UnknownRecord, location: readonly string[]): string[] {
  return Object.keys(location.reduce<unknown>(childAt, base) ?? {});
}

export function operationIdsIn(base: UnknownRecord): string[] {
  const members = (value: unknown): unknown[] => (isRecord(value) ? Object.values(value) : []);
  const operations = [...members(base.paths), ...members(base.webhooks)].flatMap(members);
  return operations.map((operation) => childAt(operation, 'operationId')).filter((id) => typeof id === 'string');
}

/** Adds a generated document to the user's own, which it changes. Where both set a field, the user's value is kept. */
export function mergeBase(base: UnknownRecord, generated: JsonSchema, location: readonly string[]): JsonSchema {
  const schemas = location.reduce(recordAt, base);
  for (const [name, schema] of Object.entries(location.reduce<unknown>(childAt, generated) as UnknownRecord)) {
    if (Object.hasOwn(schemas, name)) throw clash([...location, name], SCHEMA_REMEDY);
    put(schemas, name, schema);
  }
  const { paths, tags, info } = generated as {
    paths?: Record<string, UnknownRecord>;
    tags?: { name: string }[];
    info?: UnknownRecord;
  };
  if (paths) mergePaths(recordAt(base, 'paths'), paths);
  if (info) base.info = { ...info, ...recordAt(base, 'info') };
  if (tags) {
    const known = new Set(toArray(base.tags).map((tag) => childAt(tag, 'name')));
    base.tags = [...toArray(base.tags), ...tags.filter(({ name }) => !known.has(name))];
  }
  // Unquoted in YAML, a version is a number.
  const versions = Object.keys(generated).filter(
    (key) => typeof generated[key] === 'string' && (typeof base[key] !== 'string' || /^3\.\d$/.test(base[key])),
  );
  return { ...generated, ...base, ...Object.fromEntries(versions.map((key) => [key, generated[key] as string])) };
}
