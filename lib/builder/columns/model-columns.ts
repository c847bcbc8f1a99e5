import type { AttributeRole } from '../../description/model-description';
import { childAt } from '../../json-schema/pointer';
import { readAttribute } from '../../sequelize/read-attribute';
import { readValidators } from '../../sequelize/validators';
import { SchemaError } from '../../support/errors';
import { isRecord, toArray, withoutUndefined } from '../../support/objects';
import { type PropertySource, asUnique } from '../input/property-source';
import { MemberNames, type ModelNames } from '../names';
import type { ModelSource, PendingColumn, PendingModel } from '../pending-model';
import { makeColumn } from './make-column';
import { applyMixins } from './overridden-fields';
import { guessKey, settleKey } from './primary-key';
import { settleTimestamps } from './timestamps';

function storedColumns(
  { extension, written, at: { path }, build }: ModelSource,
  members: MemberNames,
): PendingColumn[] {
  for (const { name } of extension?.associations ?? []) members.reserve(name);
  return (extension?.attributes ?? []).flatMap(({ name = '', role, type, fields }) => {
    if (name === '__proto__') {
      throw new SchemaError('invalid-extension', path, 'An attribute cannot be named __proto__. Rename it.');
    }
    members.reserve(name);
    const attribute = readAttribute(name, fields, role as AttributeRole | undefined, type);
    const key = attribute.propertyName ?? name;
    const property = childAt(written.properties, key);
    return (
      applyMixins(attribute, { schema: written, key, property: isRecord(property) ? property : {} }, path, build) ?? []
    );
  });
}

function attributeNames(properties: readonly PropertySource[], model: PendingModel): string[] {
  const { build } = model;
  const wanted = properties.map(({ key, path, extension }) => {
    const name: unknown =
      extension.name ??
      (build.settings.modelAttributeMapper ? build.settings.modelAttributeMapper(key, model.name) : key);
    if (typeof name === 'string') return name;
    throw new SchemaError(
      'invalid-option',
      path,
      'modelAttributeMapper gave no name. Return a string for every property.',
    );
  });
  const names = model.members.claimAll(wanted);
  for (const [index, { path }] of properties.entries()) {
    if (names[index] !== wanted[index]) {
      build.warn(
        'renamed',
        path,
        `A database or Sequelize cannot take this name, so ${model.name} has the attribute ${JSON.stringify(names[index])}.`,
      );
    }
  }
  return names;
}

/** Makes the columns of one model. A property that refers to another model is a JSON column until it is linked. */
function makeModel(source: ModelSource, name: string, tableName: string): PendingModel {
  const { at, written, schema, shape, extension, build } = source;
  const members = new MemberNames(build.naming);
  const defaults = extension?.attributes
    ? {}
    : { comment: schema.description, underscored: build.settings.underscored };
  const model: PendingModel = {
    ...source,
    name,
    tableName,
    members,
    columns: storedColumns(source, members),
    associations: [...(extension?.associations ?? [])],
    reasons: new Map(),
    indexes: [...(extension?.indexes ?? [])],
    validators: [...readValidators(extension?.validate)],
    options: { ...withoutUndefined(defaults), ...extension?.options },
    hasOwnKey: false,
  };

  const unique = toArray(written.unique);
  const properties = source.properties
    .filter(({ key }) => !members.has(key))
    // json-sequelize lists unique properties on the object.
    .map((property) => (unique.includes(property.key) ? asUnique(property) : property));
  const guessed = extension?.attributes ? undefined : guessKey(properties, source.table?.key, build);
  const names = attributeNames(properties, model);
  for (const [index, property] of properties.entries()) {
    const column = makeColumn(property, names[index] as string, model, property === guessed);
    if (column) model.columns.push(column);
  }
  settleKey(model, guessed);
  settleTimestamps(model);

  if (extension?.attributes) return model;
  if (shape.isOpen) {
    build.warn(
      'extra-properties',
      at.path,
      'It allows properties that it does not name, and a table has no column for those. They are not stored.',
    );
  }
  if (shape.rule) {
    const pairs = model.columns.flatMap(({ property, attribute }) =>
      property ? [[property.key, attribute.name] as const] : [],
    );
    const validator = {
      name: members.claim('matchesSchema'),
      schema: shape.rule,
      definitions: build.flattener.definitions,
      properties: Object.fromEntries(pairs),
    };
    model.validators.push({ kind: 'schema', ...validator });
  }
  return model;
}

/** Names some models and their tables, and makes their columns. */
export function makeModels(sources: readonly ModelSource[], names: ModelNames): PendingModel[] {
  return names
    .claim(sources)
    .map(({ name, tableName }, index) => makeModel(sources[index] as ModelSource, name, tableName));
}
