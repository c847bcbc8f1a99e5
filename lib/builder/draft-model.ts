import type { AttributeRole } from '../description/model-description';
import type { ModelExtension } from '../extension/read-extension';
import type { Schema } from '../json-schema/json-schema';
import { childAt } from '../json-schema/pointer';
import { readAttribute } from '../sequelize/read-attribute';
import { readValidators } from '../sequelize/validators';
import { SchemaError } from '../support/errors';
import { type UnknownRecord, isRecord, toArray } from '../support/objects';
import type { Build } from './build';
import { applyMixins, makeColumn } from './columns';
import type { Column, Draft, PropertySource } from './draft';
import { guessKey, settleKey, settleTimestamps } from './keys';
import { MemberNames } from './names';
import type { ObjectShape } from './object-shape';
import { readProperty } from './property-source';

/** A schema that is to become a model. */
export interface Candidate {
  readonly key: string;
  readonly path: string;
  readonly written: UnknownRecord;
  readonly schema: Schema;
  readonly shape: ObjectShape;
  readonly extension?: ModelExtension;
}

function storedColumns({ extension, written, path }: Candidate, members: MemberNames, build: Build): Column[] {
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

function attributeNames(properties: readonly PropertySource[], draft: Draft, build: Build): string[] {
  const wanted = properties.map(({ key, path, extension }) => {
    const name: unknown =
      extension.name ??
      (build.settings.modelAttributeMapper ? build.settings.modelAttributeMapper(key, draft.name) : key);
    if (typeof name === 'string') return name;
    throw new SchemaError(
      'invalid-option',
      path,
      'modelAttributeMapper gave no name. Return a string for every property.',
    );
  });
  const names = draft.members.claimAll(wanted);
  for (const [index, { path }] of properties.entries()) {
    if (names[index] !== wanted[index]) {
      build.warn(
        'renamed',
        path,
        `A database or Sequelize cannot take this name, so the attribute is ${JSON.stringify(names[index])}.`,
      );
    }
  }
  return names;
}

/** Makes the columns of one model. A property that refers to another model is a JSON column until it is linked. */
export function draftModel(candidate: Candidate, name: string, tableName: string, build: Build): Draft {
  const { key, path, written, schema, shape, extension } = candidate;
  const members = new MemberNames(build.naming);
  const comment = extension?.attributes ? undefined : schema.description;
  const draft: Draft = {
    key,
    name,
    tableName,
    path,
    extension,
    members,
    columns: storedColumns(candidate, members, build),
    associations: [...(extension?.associations ?? [])],
    validators: [...readValidators(extension?.validate)],
    options: { ...(comment !== undefined && { comment }), ...extension?.options },
    hasOwnKey: false,
  };

  const covered = new Set(extension?.covers);
  const properties = [...shape.properties]
    .filter(([property]) => !covered.has(property) && !members.has(property))
    .map(([property, schemas]) => readProperty(property, schemas, shape.required.has(property), path, build));
  const guessed = extension?.attributes ? undefined : guessKey(properties, build);
  const names = attributeNames(properties, draft, build);
  const unique = toArray(written.unique);
  for (const [index, given] of properties.entries()) {
    // json-sequelize lists unique properties on the object.
    const property = unique.includes(given.key)
      ? { ...given, extension: { ...given.extension, fields: { unique: true, ...given.extension.fields } } }
      : given;
    const column = makeColumn(property, names[index] as string, { name, written }, given === guessed, build);
    if (column) {
      draft.columns.push({ ...column, property: given, pinned: column.pinned === true || shape.ruled.has(given.key) });
    }
  }
  settleKey(draft, guessed);
  settleTimestamps(draft, build);

  if (extension?.attributes) return draft;
  if (shape.isOpen) {
    build.warn(
      'extra-properties',
      path,
      'It allows properties that it does not name, and a table has no column for those. They are not stored.',
    );
  }
  if (shape.rule) {
    const pairs = draft.columns.flatMap(({ property, attribute }) =>
      property ? [[property.key, attribute.name] as const] : [],
    );
    const validator = {
      name: members.claim('matchesSchema'),
      schema: shape.rule,
      definitions: build.flattener.definitions,
      properties: Object.fromEntries(pairs),
    };
    draft.validators.push({ kind: 'schema', ...validator });
  }
  return draft;
}
