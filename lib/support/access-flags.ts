import { type UnknownRecord, isEmpty, isRecord, own, put } from './objects';

const FLAGS = ['writeOnly', 'readOnly'];
/** Keywords under which a nested value may have a flag of its own. */
const ONE_SCHEMA = ['items', 'additionalProperties'];

/** Keeps the flags of each entry of a table, such as `properties` or a model's part of `customSchema`. */
export function keepFlagsOfEach(earlier: unknown, later: unknown, keep = keepFlags): UnknownRecord {
  const result = isRecord(later) ? { ...later } : {};
  for (const [name, entry] of Object.entries(isRecord(earlier) ? earlier : {})) {
    const kept = keep(entry, own(result, name));
    if (!isEmpty(kept)) put<unknown>(result, name, kept);
  }
  return result;
}

/**
 * The later keywords, with each `writeOnly` and `readOnly` of the earlier ones that they do not set themselves.
 * Other keywords may be replaced, but a secret must not come back because someone changed a description.
 */
export function keepFlags(earlier: unknown, later: unknown): UnknownRecord {
  const result = isRecord(later) ? { ...later } : {};
  if (!isRecord(earlier)) return result;
  for (const flag of FLAGS) if (earlier[flag] === true) result[flag] ??= true;
  for (const keyword of ['properties', ...ONE_SCHEMA]) {
    if (earlier[keyword] === undefined || result[keyword] === false) continue;
    const kept = (keyword === 'properties' ? keepFlagsOfEach : keepFlags)(earlier[keyword], result[keyword]);
    if (!isEmpty(kept) && !Array.isArray(result[keyword])) result[keyword] = kept;
  }
  return result;
}
