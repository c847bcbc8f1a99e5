import { isDeepStrictEqual } from 'node:util';
import { rawAttributesOf } from '../sequelize/read-model';
import { type Instance, isInstance, wasLeftOut } from '../sequelize/rows';
import { postOrder } from '../support/graph';
import { type UnknownRecord, clone, isObject } from '../support/objects';
import type { SerializerPlan } from './serializer-plan';

/** What a getter gives, or undefined if it read a column that the query did not fetch. */
export function readIfFetched(row: Instance, { columns }: SerializerPlan, read: () => unknown): unknown {
  const values = row.dataValues;
  const lacking: string[] = [];
  row.dataValues = new Proxy(values, {
    get(_, name: string): unknown {
      if (values[name] === undefined && columns.has(name) && wasLeftOut(row, name)) lacking.push(name);
      return values[name];
    },
  });
  try {
    const value = read();
    return lacking.length > 0 ? undefined : value;
  } catch (error) {
    if (lacking.length > 0) return undefined;
    throw error;
  } finally {
    row.dataValues = values;
  }
}

function includedRows({ dataValues }: Instance): Instance[] {
  return Object.values(dataValues)
    .flat()
    .filter((value): value is Instance => isObject(value) && isInstance(value));
}

/** A row, with the plan for what may be shown of it. */
interface Source {
  readonly row: Instance;
  readonly plan: SerializerPlan;
}

/** Whether an entry of some object holds a hidden attribute of the row, under that attribute's name. */
function isHiddenIn({ row, plan }: Source, [name, value]: [string, unknown]): boolean {
  const isAttribute = Object.hasOwn(row.dataValues, name) && Object.hasOwn(rawAttributesOf(plan.model), name);
  if (!isAttribute || plan.fields.some((field) => field.name === name)) return false;
  return isDeepStrictEqual(row.dataValues[name], value) || isDeepStrictEqual(row.get(name), value);
}

/** Whether an object has every column that the row shows. */
function isCopyOf({ row, plan }: Source, object: object): boolean {
  const names = plan.fields.map(({ name }) => name).filter((name) => plan.columns.has(name) && name in row.dataValues);
  return names.length > 0 && names.every((name) => Object.hasOwn(object, name));
}

/**
 * Takes what is hidden out of the value that a getter of `row` gave. A row within it is serialized, and any other
 * object loses the hidden attributes of the included rows. It loses those of `row` itself only if it is a copy of
 * that row, since a getter is how a hidden `lat` and `lng` become one `location`.
 */
export function withoutHiddenValues(
  given: object,
  row: Instance,
  { planFor }: SerializerPlan,
  serialize: (plan: SerializerPlan, row: Instance) => unknown,
): unknown {
  const own: Source = { row, plan: planFor(row) };
  const included = postOrder(includedRows(row), includedRows).map((other) => ({ row: other, plan: planFor(other) }));
  // The columns that have hidden parts, such as a JSON column with a writeOnly property.
  const partlyHidden = [own, ...included].flatMap((source) =>
    source.plan.fields.flatMap(({ name, filter }) => (filter ? { value: source.row.dataValues[name], filter } : [])),
  );

  function clean(value: unknown): unknown {
    if (!isObject(value) || value instanceof Date || value instanceof Uint8Array) return value;
    if (isInstance(value)) return serialize(planFor(value), value);
    const column = partlyHidden.find((candidate) => isDeepStrictEqual(candidate.value, value));
    if (column) return column.filter(clone(value));
    const { toJSON } = value as UnknownRecord;
    const json: unknown = typeof toJSON === 'function' ? toJSON.call(value) : value;
    if (Array.isArray(json)) return json.map(clean);
    if (!isObject(json)) return json;
    const copied = [own, ...included].filter((source) => isCopyOf(source, json));
    const entries = Object.entries(json).filter(
      (entry) => !(isHiddenIn(own, entry) ? copied : included).some((source) => isHiddenIn(source, entry)),
    );
    return Object.fromEntries(entries.map(([name, item]) => [name, clean(item)]));
  }
  return clean(given);
}
