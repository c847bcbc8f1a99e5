import type { Database } from '../description/database';
import type { ModelDescription } from '../description/model-description';
import type { Settings } from '../options';
import { databaseOf } from '../sequelize/instance';
import type { ModelInternals } from '../sequelize/internals';
import { readModel } from '../sequelize/read-model';
import type { BinaryForm, Variant } from '../strategies/context';
import type { AttributeContext } from '../strategies/types/type-context';
import type { WarningCode } from '../support/errors';
import { type UnknownRecord, getOrAdd } from '../support/objects';
import type { Warn } from '../support/warnings';
import { DefinitionTable } from './definition-table';

/** A model with what was read of it for this call. */
export interface Subject {
  readonly model: ModelInternals;
  readonly description: ModelDescription;
  readonly database: Database;
}

class Context implements AttributeContext {
  readonly model: string;
  readonly dialect: string | undefined;
  readonly driverOptions: UnknownRecord;
  readonly binary: BinaryForm;

  constructor(private readonly generation: Generation, subject: Subject, readonly variant: Variant, private readonly name: string) {
    this.model = subject.description.name;
    this.dialect = subject.database.dialect;
    this.driverOptions = subject.database.driverOptions;
    this.binary = generation.settings.binary;
  }

  get path(): string {
    return `${this.model}.${this.name}`;
  }

  warn(code: WarningCode, message: string): void {
    this.generation.warn(code, this.path, message);
  }
}

/** The state of one call. Nothing outlives it, so a model that changes gives a changed schema. */
export class Generation {
  readonly definitions = new DefinitionTable();
  private readonly subjects = new Map<ModelInternals, Subject>();

  constructor(readonly settings: Settings, readonly warn: Warn) {}

  subject(model: ModelInternals): Subject {
    return getOrAdd(this.subjects, model, () => ({ model, description: readModel(model), database: databaseOf(model.sequelize, this.settings.dialect) }));
  }

  context(subject: Subject, variant: Variant, name: string): AttributeContext {
    return new Context(this, subject, variant, name);
  }
}
