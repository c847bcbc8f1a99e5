import { type UnknownRecord, isRecord } from '../support/objects';
import { modelsOf } from './instance';
import type { ModelInternals } from './internals';

export interface Instance {
  dataValues: UnknownRecord;
  _options?: { attributes?: { includes(name: string): boolean }; isNewRecord?: boolean };
  get(name: string): unknown;
}

/** Whether a query left an attribute out, so that its getter may lack what it needs. */
export function wasLeftOut(row: Instance, name: string): boolean {
  return row._options?.attributes?.includes(name) === false;
}

export function isInstance(row: object): row is Instance {
  return (row as Partial<Instance>).dataValues !== undefined && typeof (row as Partial<Instance>).get === 'function';
}

/** Whether a row comes from `create()` or `build()`, and not from a query. */
export function isFresh(row: Instance): boolean {
  return row._options?.isNewRecord === true;
}

/** An instance around values that came from the database, on which getters can run. No setter or default applies. */
export function toInstance(model: ModelInternals, values: UnknownRecord, lacks?: (name: string) => boolean): Instance {
  const instance = model.build({}, { raw: true, isNewRecord: false }) as Instance;
  instance.dataValues = values;
  if (lacks && instance._options) instance._options.attributes = { includes: (name) => !lacks(name) };
  return instance;
}

/** The model of a row as it was defined, without the scope or the schema through which the row was fetched. */
export function registeredModelOf(row: Instance): ModelInternals {
  const model = row.constructor as unknown as ModelInternals;
  return modelsOf(model.sequelize).find(({ name }) => name === model.name) ?? model;
}

/** What a raw row holds for an association: a nested value, or keys such as `author.name`. */
export function includedValue(row: UnknownRecord, name: string): unknown {
  let value = Object.hasOwn(row, name) ? row[name] : undefined;
  if (value === undefined) {
    const entries = Object.entries(row).filter(([key]) => key.startsWith(`${name}.`));
    if (entries.length === 0) return undefined;
    value = Object.fromEntries(entries.map(([key, item]) => [key.slice(name.length + 1), item]));
  }
  return isBlank(value) ? null : value;
}

/** An outer join that finds nothing gives a row of nulls. */
function isBlank(value: unknown): boolean {
  return (
    value === null ||
    (isRecord(value) && !(value instanceof Date) && !isInstance(value) && Object.values(value).every(isBlank))
  );
}
