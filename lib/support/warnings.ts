import { ADVICE_CODES, SchemaError, type WarningCode } from './errors';

/** Something that one side could not express, and where. */
export interface SchemaWarning {
  readonly code: WarningCode;
  readonly message: string;
  readonly path: string;
}

export type Warn = (code: WarningCode, path: string, message: string) => void;

export interface WarningOptions {
  /** Gets each warning. By default, one `process.emitWarning` per call sums them up. */
  onWarning?: (warning: SchemaWarning) => void;
  /** Throws on the first warning. */
  strict?: boolean;
}

const SHOWN_IN_SUMMARY = 5;

/** Runs one public call, reporting each distinct warning once. */
export function withWarnings<T>({ onWarning, strict }: WarningOptions, work: (warn: Warn) => T): T {
  const seen = new Set<string>();
  const result = work((code, path, message) => {
    if (strict && !ADVICE_CODES.some((advice) => advice === code)) throw new SchemaError(code, path, message);
    const line = `${path}: ${message} (${code})`;
    if (seen.has(line)) return;
    seen.add(line);
    onWarning?.({ code, message, path });
  });
  if (!onWarning && seen.size > 0) {
    const lines = [...seen].slice(0, SHOWN_IN_SUMMARY);
    if (seen.size > lines.length) lines.push(`and ${seen.size - lines.length} more. Pass onWarning to get each.`);
    process.emitWarning(lines.join('\n  '), 'SchemaWarning');
  }
  return result;
}
