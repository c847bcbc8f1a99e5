import type { Database } from '../dialects/database';
import type { BinaryForm, Variant } from '../strategies/context';
import type { AttributeContext } from '../strategies/types/type-context';
import type { WarningCode } from '../support/errors';
import type { Warn } from '../support/warnings';
import type { ModelContext } from './model-context';

/** What a strategy is told about one attribute. */
export class AttributePlace implements AttributeContext {
  readonly model: string;
  readonly binary: BinaryForm;
  readonly dialect: Database['dialect'];
  readonly driverOptions: Database['driverOptions'];
  readonly timezone: Database['timezone'];
  readonly #context: ModelContext;

  constructor(
    context: ModelContext,
    readonly variant: Variant,
    private readonly name: string,
    private readonly report: Warn,
    database = context.database,
  ) {
    this.#context = context;
    this.model = context.description.name;
    this.binary = context.settings.binary;
    this.dialect = database.dialect;
    this.driverOptions = database.driverOptions;
    this.timezone = database.timezone;
  }

  get path(): string {
    return `${this.model}.${this.name}`;
  }

  /** The same place, for a step whose warnings an annotation has answered. */
  silenced(): AttributePlace {
    return new AttributePlace(this.#context, this.variant, this.name, () => undefined, this);
  }

  warn(code: WarningCode, message: string): void {
    this.report(code, this.path, message);
  }
}
