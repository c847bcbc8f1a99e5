import { SchemaError } from '../../support/errors';
import { unknownName } from '../../support/suggest';
import type { BuildContext } from '../build-context';
import { mergeAttributeExtensions, mergeModelExtensions } from '../input/merge-extensions';
import type { ObjectSchema } from '../input/object-schemas';

/** The names of the schemas that each name in `overrides` can stand for: a schema's own, or the shapes of a table. */
export type OverrideTargets = ReadonlyMap<string, readonly string[]>;

/** Names may hold dots themselves, so the longest known one wins. */
function splitKey(key: string, targets: OverrideTargets): { name: string; property?: string } | undefined {
  for (let end = key.length; end > 0; end = key.lastIndexOf('.', end - 1)) {
    const name = key.slice(0, end);
    if (targets.has(name)) return { name, property: end < key.length ? key.slice(end + 1) : undefined };
  }
  return undefined;
}

function withOverride(
  schema: ObjectSchema,
  property: string | undefined,
  override: object | false,
  path: string,
  build: BuildContext,
): ObjectSchema {
  const reader = build.extensionReader(path);
  if (property === undefined) {
    if (override === false) return { ...schema, isExcluded: true };
    return { ...schema, isExcluded: false, extension: mergeModelExtensions(schema.extension, reader.model(override)) };
  }
  if (override === false) {
    const message = 'Only a schema or a table can be false. For a plain column, pass { association: false }.';
    throw new SchemaError('invalid-option', path, message);
  }
  const properties = schema.properties.map((each) =>
    each.key === property
      ? { ...each, extension: mergeAttributeExtensions(each.extension, reader.property(override)) }
      : each,
  );
  return { ...schema, properties };
}

/** The schemas with `overrides` merged into their `x-sequelize`. Keys that name none of the targets are passed over. */
export function applyOverrides(
  schemas: readonly ObjectSchema[],
  overrides: Readonly<Record<string, object | false>>,
  targets: OverrideTargets,
  build: BuildContext,
): ObjectSchema[] {
  const byName = new Map(schemas.map((schema) => [schema.key, schema]));
  for (const [key, override] of Object.entries(overrides)) {
    const { name = '', property } = splitKey(key, targets) ?? {};
    for (const schema of targets.get(name)?.flatMap((each) => byName.get(each) ?? []) ?? []) {
      byName.set(schema.key, withOverride(schema, property, override, `overrides.${key}`, build));
    }
  }
  return [...byName.values()];
}

/** Throws on a property that none of its target's schemas has. Unless it `allowsOthers`, it throws on an unknown name too. */
export function checkOverrides(
  schemas: readonly ObjectSchema[],
  keys: readonly string[],
  targets: OverrideTargets,
  allowsOthers: boolean,
): void {
  const byName = new Map(schemas.map((schema) => [schema.key, schema]));
  for (const key of keys) {
    const path = `overrides.${key}`;
    const { name, property } = splitKey(key, targets) ?? {};
    if (name === undefined && allowsOthers) continue;
    if (name === undefined) throw unknownName('schema or table', key.replace(/\.[^.]*$/, ''), targets.keys(), path);
    const shapes = targets.get(name)?.flatMap((each) => byName.get(each) ?? []) ?? [];
    const known = shapes.flatMap(({ properties }) => properties.map((each) => each.key));
    // A schema that `only` leaves out was not read.
    if (property === undefined || known.includes(property) || shapes.length === 0) continue;
    if (!shapes.some(({ extension }) => extension?.covers.includes(property))) {
      throw unknownName('property', property, known, path);
    }
    const message = `The x-sequelize of ${name} stores its whole model. Change the attribute there.`;
    throw new SchemaError('invalid-option', path, message);
  }
}

/** One schema with the overrides that name it or its table. The others are those of other models. */
export function withOwnOverrides(schema: ObjectSchema, table: string, build: BuildContext): ObjectSchema {
  const targets = new Map([schema.key, table].map((name) => [name, [schema.key]]));
  return applyOverrides([schema], build.settings.overrides ?? {}, targets, build)[0] as ObjectSchema;
}
