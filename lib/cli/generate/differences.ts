import { isDeepStrictEqual } from 'node:util';
import { escapeToken } from '../../json-schema/pointer';
import { isRecord, own } from '../../support/objects';

function brief(value: unknown): string {
  const text = JSON.stringify(value);
  return text.length > 80 ? `${text.slice(0, 79)}…` : text;
}

/** A line for each change that would turn `stored` into `wanted`. Layout and the order of keys do not count. */
export function listDifferences(stored: unknown, wanted: unknown, path = '#'): string[] {
  if (stored === undefined) return [`+ ${path}: ${brief(wanted)}`];
  if (wanted === undefined) return [`- ${path}: ${brief(stored)}`];
  if (isRecord(stored) && isRecord(wanted)) {
    const keys = [...new Set([...Object.keys(wanted), ...Object.keys(stored)])];
    return keys.flatMap((key) => listDifferences(own(stored, key), own(wanted, key), `${path}/${escapeToken(key)}`));
  }
  if (Array.isArray(stored) && Array.isArray(wanted) && stored.length === wanted.length) {
    return wanted.flatMap((item, index) => listDifferences(stored[index], item, `${path}/${index}`));
  }
  return isDeepStrictEqual(stored, wanted) ? [] : [`~ ${path}: ${brief(stored)} → ${brief(wanted)}`];
}
