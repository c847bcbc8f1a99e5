import { dialectOf } from '../../../dialects/database';
import { type UnknownRecord, isObject } from '../../../support/objects';
import { holdsBytes } from '../column-schemas';
import { sizeOf } from '../structure-schemas';
import { type CheckMaker, type Refusal, checkItems, within } from './refusal';

const MAY_BE_UNFIT = /[\0\ud800-\udfff]/;
const MOST_BYTES_PER_UNIT = 3;

export function checkCharacters(text: string, refusesNul = false): Refusal | undefined {
  if (!MAY_BE_UNFIT.test(text)) return undefined;
  if (refusesNul && text.includes('\0')) return { reason: 'must not contain a NUL character' };
  return /\p{Surrogate}/u.test(text) ? { reason: 'must be valid Unicode, with no unpaired surrogate' } : undefined;
}

export const bytesCheck: CheckMaker = (type, context) => {
  const size = sizeOf(type, context) ?? Infinity;
  const encoding = context.binary === 'base64' ? 'base64' : 'utf8';
  return (value) => {
    if (typeof value !== 'string') return undefined;
    // One character of base64 is less than a byte, and would be dropped.
    if (encoding === 'base64' && (value.length - (/=*$/.exec(value.slice(-2))?.[0].length ?? 0)) % 4 === 1) {
      return { reason: 'must be valid base64' };
    }
    if (Buffer.byteLength(value, encoding) > size) return { reason: `must have at most ${size} bytes` };
    return checkCharacters(value);
  };
};

export const textCheck: CheckMaker = (type, context, checkOf) => {
  if (holdsBytes(type, context)) return bytesCheck(type, context, checkOf);
  const { refusesNul, trimsChar } = dialectOf(context);
  const size = (type.key === 'TEXT' ? sizeOf(type, context) : undefined) ?? Infinity;
  const isTrimmed = trimsChar === true && type.key === 'CHAR';
  return (value) => {
    if (typeof value !== 'string') return undefined;
    if (value.length * MOST_BYTES_PER_UNIT > size && Buffer.byteLength(value) > size) {
      return { reason: `must have at most ${size} bytes in UTF-8` };
    }
    return isTrimmed && value.endsWith(' ')
      ? { reason: 'must not end with a space' }
      : checkCharacters(value, refusesNul);
  };
};

/** For JSON, JSONB and HSTORE, whose keys are text too. */
export const jsonCheck: CheckMaker = ({ key }, context) => {
  const dialect = dialectOf(context);
  // A JSON column holds the text, in which a NUL is escaped.
  const refusesNul = dialect.refusesNul === true && key !== 'JSON';
  function check(value: unknown, depth = 1): Refusal | undefined {
    if (typeof value === 'string') return checkCharacters(value, refusesNul);
    // JSON.parse reads 1e999 as Infinity, which would be stored as null.
    if (typeof value === 'number' && !Number.isFinite(value)) return { reason: 'must be a finite number' };
    if (!isObject(value)) return undefined;
    if (depth > dialect.maxJsonDepth) return { reason: `is nested more than ${dialect.maxJsonDepth} levels deep` };
    if (Array.isArray(value)) return checkItems(value, check, depth + 1);
    for (const name in value) {
      if (name === '__proto__' && key === 'HSTORE') return { reason: 'must not have the key __proto__' };
      const ofKey = checkCharacters(name, refusesNul);
      if (ofKey) return { reason: `has a key that ${ofKey.reason}` };
      const refusal = check((value as UnknownRecord)[name], depth + 1);
      if (refusal) return within(name, refusal);
    }
    return undefined;
  }
  return (value) => check(value);
};
