import type { Schema } from '../../json-schema/json-schema';

/** What a validator accepts, for each kind of column. Where a kind is absent, a schema cannot say. */
export interface Meaning {
  readonly text?: Schema;
  /** For numbers, and for the text that BIGINT and DECIMAL also take. */
  readonly number?: Schema;
  readonly boolean?: Schema;
  readonly date?: Schema;
  readonly array?: Schema;
  /** Set where `text` allows more than the validator does. */
  readonly loose?: boolean;
}

/** The arguments are not what the validator expects, so that it does not do what its author meant. */
export interface Misread {
  readonly remedy: string;
}

/** `mayBeText` is false for a column that only ever holds numbers, and so needs no pattern. */
export type Rule = (args: readonly unknown[], mayBeText?: boolean) => Meaning | Misread;

export const ALWAYS: Meaning = { text: {}, number: {}, boolean: {}, date: {}, array: {} };

/** `type` keeps null, which matches any pattern, from being refused. */
export function notMatching(pattern: string): Schema {
  return { not: { type: 'string', pattern } };
}
