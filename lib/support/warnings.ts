import { ADVICE_CODES, SchemaError, type WarningCode } from './errors';
import { getOrAdd } from './objects';

/** Something that one side could not express, or a piece of advice, and where it applies. */
export interface SchemaWarning {
  readonly code: WarningCode;
  readonly message: string;
  /** The first place with this cause. */
  readonly path: string;
  /** All the places, if the cause has more than one. */
  readonly paths?: readonly string[];
}

/** Reports a warning. Equal messages are one cause. `isAdvice` keeps it from throwing under `strict`. */
export type Warn = (code: WarningCode, path: string, message: string, isAdvice?: boolean) => void;

export interface WarningOptions {
  /** Gets one warning for each cause. By default, one `process.emitWarning` per call sums them up. */
  onWarning?: (warning: SchemaWarning) => void;
  /** Throws on the first warning that reports a loss. Advice never throws. */
  strict?: boolean;
}

interface Cause {
  readonly code: WarningCode;
  readonly message: string;
  readonly places: Set<string>;
}

const CAUSES_IN_SUMMARY = 5;
const PLACES_IN_MESSAGE = 10;

function toWarning({ code, message, places }: Cause): SchemaWarning {
  const [path = '', ...others] = places;
  if (others.length === 0) return { code, message, path };
  const more = others.length > PLACES_IN_MESSAGE ? ` and ${others.length - PLACES_IN_MESSAGE} more` : '';
  const also = `The same holds for ${others.slice(0, PLACES_IN_MESSAGE).join(', ')}${more}.`;
  return { code, message: `${message} ${also}`, path, paths: [...places] };
}

function report(warnings: readonly SchemaWarning[], { onWarning }: WarningOptions): void {
  if (onWarning) {
    for (const warning of warnings) onWarning(warning);
  } else if (warnings.length > 0) {
    const lines = warnings
      .slice(0, CAUSES_IN_SUMMARY)
      .map(({ code, path, message }) => `${path}: ${message} (${code})`);
    if (warnings.length > lines.length) {
      lines.push(`and ${warnings.length - lines.length} more. Pass onWarning to get each.`);
    }
    process.emitWarning(lines.join('\n  '), 'SchemaWarning');
  }
}

/** Runs one public call, and then reports each cause of a warning once, with its places. */
export function withWarnings<T>(options: WarningOptions, work: (warn: Warn) => T): T {
  const causes = new Map<string, Cause>();
  try {
    return work((code, path, message, isAdvice = ADVICE_CODES.some((advice) => advice === code)) => {
      if (options.strict && !isAdvice) throw new SchemaError(code, path, message);
      getOrAdd(causes, `${code} ${message}`, () => ({ code, message, places: new Set<string>() })).places.add(path);
    });
  } finally {
    report([...causes.values()].map(toWarning), options);
  }
}
