import type { ModelInternals } from '../sequelize/internals';
import { type Instance, includedValue, isInstance, toInstance, wasLeftOut } from '../sequelize/rows';
import { SchemaError, describeValue } from '../support/errors';
import { type UnknownRecord, isRecord, own, put, toArray } from '../support/objects';

type Convert = (value: unknown) => unknown;

export interface SerializedField {
  readonly key: string;
  readonly name: string;
  /** `stored` is read from the row's values, `getter` and `virtual` through its getter, `computed` wherever it is. */
  readonly source: 'stored' | 'getter' | 'virtual' | 'computed';
  readonly nullable: boolean;
  readonly encode: Convert;
  /** Parses what only a raw row holds as text. */
  readonly parseRaw?: Convert;
}

export interface SerializedAssociation {
  readonly key: string;
  readonly name: string;
  readonly many: boolean;
  readonly plan: SerializerPlan;
  /** The join row that each associated row may carry. */
  readonly joinRow?: SerializedAssociation;
}

/** What to take from the rows of one model. Plans may refer to each other in cycles. */
export interface SerializerPlan {
  readonly model: ModelInternals;
  readonly fields: SerializedField[];
  readonly associations: SerializedAssociation[];
  /** Has a key for each field. A copy of it is filled, and later written as JSON, much faster than an empty object. */
  blank?: UnknownRecord;
}

function readField({ name, source }: SerializedField, row: Instance): unknown {
  if (source === 'computed') return row.get(name) ?? (row as unknown as UnknownRecord)[name];
  const present = source === 'virtual' ? !wasLeftOut(row, name) : row.dataValues[name] !== undefined;
  return present ? row.get(name) : undefined;
}

function fromRaw(
  { model, fields }: SerializerPlan,
  associations: readonly SerializedAssociation[],
  row: UnknownRecord,
): Instance {
  const values = { ...row };
  for (const { name, parseRaw } of fields) {
    const value = own(row, name);
    if (parseRaw && value !== null && value !== undefined) values[name] = parseRaw(value);
  }
  for (const { name } of associations) values[name] = includedValue(row, name);
  return toInstance(model, values);
}

/** The JSON of a row, with nothing but what the plan names. */
export function serialize(plan: SerializerPlan, given: unknown, joinRow?: SerializedAssociation): UnknownRecord {
  if (!isRecord(given)) {
    throw new SchemaError(
      'not-a-model',
      plan.model.name,
      `Expected a row, got ${describeValue(given)}. For a list, use rows.map(serialize).`,
    );
  }
  const associations = joinRow ? [...plan.associations, joinRow] : plan.associations;
  const row = isInstance(given) ? given : fromRaw(plan, associations, given);
  const values = row.dataValues;
  const json = { ...(plan.blank ??= Object.fromEntries(plan.fields.map(({ key }) => [key, null]))) };
  for (const field of plan.fields) {
    const value = field.source === 'stored' ? values[field.name] : readField(field, row);
    const encoded = value === null || value === undefined ? value : field.encode(value);
    if (encoded === undefined || (encoded === null && !field.nullable)) delete json[field.key];
    else json[field.key] = encoded;
  }
  for (const { key, name, many, plan: target, joinRow: through } of associations) {
    const included = values[name];
    if (included === undefined || (included === null && name === joinRow?.name)) continue;
    if (many) {
      put<unknown>(
        json,
        key,
        toArray(included ?? []).map((item) => serialize(target, item, through)),
      );
    } else put<unknown>(json, key, included === null ? null : serialize(target, included));
  }
  return json;
}
