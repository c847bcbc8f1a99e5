import { type Instance, includedValue, isInstance, toInstance, wasLeftOut } from '../sequelize/rows';
import { SchemaError, describeValue } from '../support/errors';
import { type UnknownRecord, isObject, isRecord, own, put, toArray } from '../support/objects';
import { readIfFetched, withoutHiddenValues } from './getter-values';
import type { SerializedAssociation, SerializedField, SerializerPlan } from './serializer-plan';

function readField({ name, source }: SerializedField, row: Instance, plan: SerializerPlan): unknown {
  if (source === 'getter') return row.dataValues[name] === undefined ? undefined : row.get(name);
  if (source === 'virtual') return wasLeftOut(row, name) ? undefined : readIfFetched(row, plan, () => row.get(name));
  return readIfFetched(row, plan, () => row.get(name) ?? (row as unknown as UnknownRecord)[name]);
}

/** The value of a getter may be anything, even a row of another model. */
function computedValue(field: SerializedField, row: Instance, plan: SerializerPlan): unknown {
  const value = readField(field, row, plan);
  if (typeof value === 'function') return undefined;
  return isObject(value) ? withoutHiddenValues(value, row, plan, serialize) : value;
}

function checkIsRow(given: unknown, { model }: SerializerPlan): asserts given is UnknownRecord {
  let problem: string | undefined;
  if (given === null) problem = 'got null. Check that the query found one.';
  else if (!isRecord(given)) problem = `got ${describeValue(given)}. For a list, use rows.map(serialize).`;
  else if (typeof given.then === 'function') problem = 'got a promise. Await it first.';
  else if (Array.isArray(given.rows) && Object.keys(given).sort().join() === 'count,rows') {
    problem = "got the result of findAndCountAll. Pass each of its rows, or use a view's page.";
  }
  if (problem !== undefined) throw new SchemaError('not-a-model', model.name, `Expected a row, ${problem}`);
}

function fromRaw(plan: SerializerPlan, given: unknown, joinRow: SerializedAssociation | undefined): Instance {
  checkIsRow(given, plan);
  const values = { ...given };
  for (const { name, parseRaw } of plan.fields) {
    const value = own(given, name);
    if (parseRaw && value !== null && value !== undefined) values[name] = parseRaw(value);
  }
  for (const { name } of [...plan.associations, ...toArray(joinRow)]) values[name] = includedValue(given, name);
  return toInstance(plan.model, values, (name) => plan.columns.has(name) && !Object.hasOwn(given, name));
}

function addIncluded(json: UnknownRecord, row: Instance, association: SerializedAssociation): void {
  const { key, name, many, plan, joinRow } = association;
  const value = row.dataValues[name];
  const included = value === undefined && association.isEmptyOn?.(row) ? null : value;
  if (included === undefined || (included === null && !many && !association.nullable)) return;
  if (many) {
    put<unknown>(
      json,
      key,
      toArray(included ?? []).map((item) => serialize(plan, item, joinRow)),
    );
  } else put<unknown>(json, key, included === null ? null : serialize(plan, included));
}

/** The JSON of a row, with nothing but what the plan names. */
export function serialize(plan: SerializerPlan, given: unknown, joinRow?: SerializedAssociation): UnknownRecord {
  const row = isObject(given) && isInstance(given) ? given : fromRaw(plan, given, joinRow);
  const values = row.dataValues;
  const json = { ...(plan.blank ??= Object.fromEntries(plan.fields.map(({ key }) => [key, null]))) };
  for (const field of plan.fields) {
    let value = field.source === 'stored' ? values[field.name] : computedValue(field, row, plan);
    if (value === undefined && field.isEmptyOn?.(row)) value = null;
    const encoded = value === null || value === undefined ? value : field.encode(value);
    if (encoded === undefined || (encoded === null && !field.nullable)) delete json[field.key];
    else json[field.key] = encoded;
  }
  // An association to the join model may have the join row's name. Sequelize then gives one row or a list there.
  const hasJoinRow = joinRow !== undefined && !Array.isArray(values[joinRow.name]);
  for (const association of plan.associations) {
    if (!(hasJoinRow && association.name === joinRow.name)) addIncluded(json, row, association);
  }
  if (hasJoinRow) addIncluded(json, row, joinRow);
  return json;
}
