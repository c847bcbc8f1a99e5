import type { SequelizePackage } from '../sequelize/internals';
import { type SpecialValue, asSpecialValue } from '../sequelize/special-values';
import { SchemaError } from '../support/errors';
import { type UnknownRecord, isPlainObject, own, put } from '../support/objects';

// Values of a model as JSON. A key in brackets is a tag: `{ "[Op.gt]": 5 }`, `{ "[date]": ["2020-01-01T00:00:00Z"] }`.
// A key of the user's that starts with a bracket gets a second one.

/** Thrown for a function, or another value that cannot be written down. */
export class NotPortable extends Error {}

export function toPortable(value: unknown): unknown {
  const special = asSpecialValue(value);
  if (special) return { [`[${special.tag}]`]: special.args.map(toPortable) };
  if (Array.isArray(value)) return value.map(toPortable);
  if (typeof value === 'bigint') return String(value);
  if (value === null || value === undefined || ['string', 'number', 'boolean'].includes(typeof value)) {
    return value ?? null;
  }
  if (!isPlainObject(value)) throw new NotPortable();
  const result: UnknownRecord = {};
  for (const key of Reflect.ownKeys(value)) {
    const item = value[key as string];
    if (item !== undefined) {
      put(
        result,
        typeof key === 'symbol' ? `[Op.${key.description ?? ''}]` : key.replace(/^\[/, '[['),
        toPortable(item),
      );
    }
  }
  return result;
}

/** What reading a stored value needs. */
export interface ReadContext {
  readonly sequelize: SequelizePackage;
  readonly path: string;
  /** Throws unless raw SQL is allowed. */
  requireRawSql(what: string): void;
}

function fromTag(tag: string, args: unknown[], context: ReadContext): unknown {
  const { sequelize } = context;
  const [text, flags] = args as [string, string?];
  const makers: Record<SpecialValue['tag'], () => unknown> = {
    literal: () => sequelize.literal(text),
    fn: () => sequelize.fn(text, ...args.slice(1)),
    col: () => sequelize.col(text),
    date: () => new Date(text),
    regexp: () => new RegExp(text, flags),
    buffer: () => Buffer.from(text, 'base64'),
    number: () => Number(text),
  };
  if (['literal', 'fn', 'col'].includes(tag)) context.requireRawSql(`The ${tag} ${JSON.stringify(text)}`);
  try {
    const make = own(makers, tag);
    if (make && typeof text === 'string') return make();
  } catch {
    // Reported below, as an unknown tag is.
  }
  throw new SchemaError(
    'invalid-extension',
    context.path,
    `The tag [${tag}] is unknown, or its arguments are not valid. Correct or remove it.`,
  );
}

export function fromPortable(value: unknown, context: ReadContext): unknown {
  if (Array.isArray(value)) return value.map((item) => fromPortable(item, context));
  if (!isPlainObject(value)) return value;
  const result: Record<string | symbol, unknown> = {};
  for (const [key, stored] of Object.entries(value)) {
    const item = fromPortable(stored, context);
    const tag = /^\[([^[].*)\]$/s.exec(key)?.[1];
    const operator = tag?.startsWith('Op.') ? own(context.sequelize.Op, tag.slice(3)) : undefined;
    if (tag === 'Op.col') context.requireRawSql('The operator Op.col');
    if (operator) result[operator] = item;
    else if (tag === undefined) put(result, key.replace(/^\[\[/, '['), item);
    else return fromTag(tag, Array.isArray(item) ? item : [item], context);
  }
  return result;
}
