import type { ModelDescription } from '../description/model-description';
import { type UnknownRecord, isObject, isRecord } from '../support/objects';
import { deletionsIn } from './function-text';
import { type ModelInternals, staticOf } from './internals';
import { toInstance } from './rows';
import { attempt, sampleValues } from './sample-rows';

/** What a model's own `toJSON` does to its rows. */
export interface OwnToJson {
  /** The attributes, getters and associations that it leaves out. */
  readonly removed: ReadonlySet<string>;
  /** Whether it is known to do nothing else. */
  readonly isUnderstood: boolean;
}

const BRANCH = /\b(if|switch|for|while)\b|\?|&&|\|\|/;

/** A method of the model that replaces Sequelize's. Sequelize's own stands beside `getDataValue`. */
function overrideOf(model: ModelInternals, method: string): unknown {
  let prototype: object | null = staticOf(model, 'prototype');
  while (prototype && !Object.hasOwn(prototype, method)) prototype = Object.getPrototypeOf(prototype) as object | null;
  return prototype && !Object.hasOwn(prototype, 'getDataValue') ? (prototype as UnknownRecord)[method] : undefined;
}

function entriesAtAnyDepth(json: unknown): [string, unknown][] {
  return isObject(json) ? Object.entries(json).flatMap((entry) => [entry, ...entriesAtAnyDepth(entry[1])]) : [];
}

const bare = (name: string): string => name.replace(/[_-]/g, '').toLowerCase();

/** Calls `toJSON` on a row in memory. Getters are off, as they may not cope with made-up values. */
function tryToJson(model: ModelInternals, values: UnknownRecord): OwnToJson | undefined {
  const row = Object.assign(toInstance(model, { ...values }), { _customGetters: {}, _hasCustomGetters: 0 });
  const json = attempt(() => JSON.parse(JSON.stringify(row)))?.result;
  if (!isRecord(json)) return undefined;
  const entries = entriesAtAnyDepth(json);
  const texts = new Set(entries.map(([, value]) => JSON.stringify(value)));
  const keys = new Set(entries.map(([key]) => bare(key)));
  // A value that appears under another name is not hidden. Booleans look alike, so only their names can tell.
  const isShown = ([name, value]: [string, unknown]): boolean =>
    Object.hasOwn(json, name) || (typeof value === 'boolean' ? keys.has(bare(name)) : texts.has(JSON.stringify(value)));
  const removed = Object.entries(values).filter((entry) => !isShown(entry));
  if (removed.length === Object.keys(values).length) return undefined;
  const isUnchanged = (name: string): boolean => JSON.stringify(json[name]) === JSON.stringify(values[name]);
  return {
    removed: new Set(removed.map(([name]) => name)),
    isUnderstood: removed.length > 0 && Object.keys(json).every(isUnchanged),
  };
}

/** Finds out what the model's `toJSON`, or the `get` that it calls, hides. Undefined if it has only Sequelize's. */
export function readOwnToJson(model: ModelInternals, description: ModelDescription): OwnToJson | undefined {
  const overrides = [overrideOf(model, 'toJSON'), overrideOf(model, 'get')].filter(Boolean);
  if (overrides.length === 0) return undefined;

  const { attributes, associations, options } = description;
  const getters = Object.keys(options.getterMethods ?? {}).map((name) => [name, `Sample ${name}`] as const);
  const usual = { ...Object.fromEntries(getters), ...sampleValues(attributes) };
  const included = associations.map(({ name, kind }) => [name, kind.endsWith('Many') ? [{ name }] : { name }] as const);
  // It may hide an attribute only from some rows, such as those that are not public.
  const choices = attributes.filter(({ name, type }) => type.values ?? usual[name] === true);
  const others = choices.map(({ name, type }) => [name, type.values?.at(-1) ?? false] as const);
  const tries = [[], included, others].map((changes) => tryToJson(model, { ...usual, ...Object.fromEntries(changes) }));

  const removed = new Set(tries[0]?.removed ?? overrides.flatMap(deletionsIn));
  for (const [name] of included) if (tries[1]?.removed.has(name)) removed.add(name);
  for (const name of tries[2]?.removed ?? []) if (usual[name] !== true) removed.add(name);
  const hasBranches = overrides.some((override) => BRANCH.test(String(override)));
  return { removed, isUnderstood: !hasBranches && tries.every((outcome) => outcome?.isUnderstood) };
}
