import { isObject } from './objects';

export type ErrorCode =
  | 'not-a-model'
  | 'not-a-schema'
  | 'unknown-option'
  | 'invalid-option'
  | 'unknown-name'
  | 'name-clash'
  | 'invalid-model'
  | 'invalid-schema'
  | 'invalid-mixin'
  | 'invalid-extension'
  | 'unresolved-reference'
  | 'circular-reference'
  | 'raw-sql'
  | 'limit-exceeded'
  | 'destructive-change'
  | 'unsupported-change'
  | 'unreadable-input'
  | 'unwritable-output';

export type WarningCode =
  | 'unused-key'
  | 'unknown-type'
  | 'custom-validator'
  | 'loose-validator'
  | 'misread-validator'
  | 'accessor'
  | 'missing-input'
  | 'unsupported-keyword'
  | 'function-lost'
  | 'ignored-keyword'
  | 'renamed'
  | 'adapted-column'
  | 'extra-properties'
  | 'unconstrained-key'
  | 'dropped-association'
  | 'replaced-model'
  | AdviceCode;

/** The codes of warnings that report no loss, only advice or a guess. They never throw under `strict`. */
export const ADVICE_CODES = [
  'exposed-secret',
  'dropped-include',
  'ignored-scope',
  'hook',
  'guessed-link',
  'advice',
] as const;

export type AdviceCode = (typeof ADVICE_CODES)[number];

/** What every failure of this package is. In `strict` mode a warning becomes one, and keeps its code. */
export class SchemaError extends Error {
  override readonly name = 'SchemaError';

  /** @param path The culprit: `Model.attribute`, an option's name or a JSON Pointer. */
  constructor(
    readonly code: ErrorCode | WarningCode,
    readonly path: string,
    message: string,
    options?: ErrorOptions,
  ) {
    super(path ? `${path}: ${message}` : message, options);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Names a wrong argument in a message, without printing all of it. */
export function describeValue(value: unknown): string {
  if (typeof value === 'string') return `the string ${JSON.stringify(value.slice(0, 40))}`;
  if (typeof value === 'function') return `the function ${value.name || '(anonymous)'}`;
  if (Array.isArray(value)) return 'an array';
  return isObject(value) ? 'an object' : String(value);
}
