import type { WarningCode } from '../../support/errors';
import type { Warn } from '../../support/warnings';
import type { StrategyContext } from '../context';

/** Tells the hooks of a `SchemaStrategy` where they are in the schema, and takes their warnings. */
export class WriteContext implements StrategyContext {
  /** The names of the model and of the properties that lead to the current schema. */
  readonly trail: string[];
  /** How many constraints were dropped so far. */
  losses = 0;

  /** @param definitionsAt The start of a reference to a definition, such as `#/components/schemas/`. */
  constructor(
    name: string,
    readonly definitionsAt: string,
    private readonly report: Warn,
  ) {
    this.trail = [name];
  }

  get path(): string {
    return this.trail.join('.');
  }

  warn(code: WarningCode, message: string): void {
    if (code === 'unsupported-keyword') this.losses++;
    this.report(code, this.path, message);
  }
}
