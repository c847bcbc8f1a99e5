import type { WarningCode } from '../support/errors';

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
