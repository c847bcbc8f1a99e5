import type { WarningCode } from '../support/errors';
import type { Warn } from '../support/warnings';

export const VARIANT_NAMES = ['read', 'create', 'update'] as const;

export type Variant = (typeof VARIANT_NAMES)[number];

export type BinaryForm = 'buffer' | 'base64';

/** Where a strategy is at work. */
export interface StrategyContext {
  /** `Model.attribute`, or a JSON Pointer. */
  readonly path: string;
  /** Reports a loss at `path`. */
  warn(code: WarningCode, message: string): void;
}

export function contextAt(path: string, warn: Warn): StrategyContext {
  return { path, warn: (code, message) => warn(code, path, message) };
}
