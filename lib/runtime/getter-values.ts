import { isDeepStrictEqual } from 'node:util';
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

/**
 * Takes what is hidden out of the value that a getter of `row` gave. A row within it is serialized. A copy of an
 * included row, as from its `toJSON`, loses the entries that equal that row's hidden ones. A getter may show the
 * hidden attributes of its own row, since that is how `lat` and `lng` become one `location`.
 */
export function withoutHiddenValues(
  given: object,
  row: Instance,
  plan: SerializerPlan,
  serialize: (plan: SerializerPlan, row: Instance) => unknown,
): unknown {
  const others = postOrder(includedRows(row), includedRows).map((other) => ({ other, shown: plan.planFor(other) }));
  const isHidden = (name: string, value: unknown): boolean =>
    others.some(
      ({ other, shown }) =>
        Object.hasOwn(other.dataValues, name) &&
        Object.hasOwn(shown.model.prototype, name) &&
        !Object.hasOwn(shown.model.associations, name) &&
        !shown.fields.some((field) => field.name === name) &&
        [other.dataValues[name], other.get(name)].some((hidden) => isDeepStrictEqual(hidden, value)),
    );
  // The columns that have hidden parts, such as a JSON column with a writeOnly property.
  const partlyHidden = [{ other: row, shown: plan.planFor(row) }, ...others].flatMap(({ other, shown }) =>
    shown.fields.flatMap(({ name, filter }) => (filter ? { value: other.dataValues[name], filter } : [])),
  );

  function clean(value: unknown): unknown {
    if (!isObject(value) || value instanceof Date || value instanceof Uint8Array) return value;
    if (isInstance(value)) return serialize(plan.planFor(value), value);
    const column = partlyHidden.find((candidate) => isDeepStrictEqual(candidate.value, value));
    if (column) return column.filter(clone(value));
    const { toJSON } = value as UnknownRecord;
    const json: unknown = typeof toJSON === 'function' ? toJSON.call(value) : value;
    if (Array.isArray(json)) return json.map(clean);
    if (!isObject(json)) return json;
    const entries = Object.entries(json).filter(([name, item]) => !isHidden(name, item));
    return Object.fromEntries(entries.map(([name, item]) => [name, clean(item)]));
  }
  return clean(given);
}
