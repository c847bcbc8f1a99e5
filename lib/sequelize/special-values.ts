import { type UnknownRecord, isObject, isPlainObject } from '../support/objects';

/** A value in a model's definition that JSON has no form for, with the arguments that make it again. */
export interface SpecialValue {
  readonly tag: 'literal' | 'fn' | 'col' | 'date' | 'regexp' | 'buffer' | 'number';
  readonly args: readonly unknown[];
}

export function asSpecialValue(value: unknown): SpecialValue | undefined {
  if (typeof value === 'number') return Number.isFinite(value) ? undefined : { tag: 'number', args: [String(value)] };
  if (!isObject(value) || Array.isArray(value) || isPlainObject(value)) return undefined;
  if (value instanceof Date) return { tag: 'date', args: [value.toJSON()] };
  if (value instanceof RegExp) return { tag: 'regexp', args: [value.source, value.flags] };
  if (Buffer.isBuffer(value)) return { tag: 'buffer', args: [value.toString('base64')] };
  const { val, fn, args, col } = value as UnknownRecord;
  // Sequelize 7 keeps a literal in parts.
  const sql: unknown = Array.isArray(val) && val.length === 1 ? val[0] : val;
  if (value.constructor.name === 'Literal' && typeof sql === 'string') return { tag: 'literal', args: [sql] };
  if (typeof fn === 'string' && Array.isArray(args)) return { tag: 'fn', args: [fn, ...(args as unknown[])] };
  return typeof col === 'string' ? { tag: 'col', args: [col] } : undefined;
}
