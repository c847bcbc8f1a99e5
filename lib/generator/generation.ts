import type { Database } from '../dialects/database';
import type { ModelDescription } from '../description/model-description';
import type { Settings } from '../options';
import { databaseOf } from '../sequelize/instance';
import { type InstanceInternals, type ModelInternals, staticOf } from '../sequelize/internals';
import { readModel } from '../sequelize/read-model';
import type { BinaryForm, Variant } from '../strategies/context';
import type { AttributeContext } from '../strategies/types/type-context';
import type { WarningCode } from '../support/errors';
import { type UnknownRecord, getOrAdd } from '../support/objects';
import type { SchemaWarning, Warn } from '../support/warnings';
import { DefinitionTable } from './definition-table';
import { ValueDefinitions } from './value-definitions';

/** How many descriptions a call keeps. Reading one again costs less than carrying thousands through garbage collections. */
const KEPT_DESCRIPTIONS = 64;

/** A model within one call. */
export interface Subject {
  readonly model: ModelInternals;
  readonly database: Database;
  readonly description: ModelDescription;
}

/** The model but for its attributes, which are not read. */
export function withoutAttributes({ model, database }: Subject): Subject {
  return { model, database, description: readModel(model, []) };
}

class LazySubject implements Subject {
  constructor(
    readonly model: ModelInternals,
    readonly database: Database,
    private readonly descriptions: Map<ModelInternals, ModelDescription>,
  ) {}

  get description(): ModelDescription {
    const known = this.descriptions.get(this.model);
    if (known) return known;
    if (this.descriptions.size >= KEPT_DESCRIPTIONS) this.descriptions.clear();
    const description = readModel(this.model);
    this.descriptions.set(this.model, description);
    return description;
  }
}

class Context implements AttributeContext {
  readonly dialect: string | undefined;
  readonly driverOptions: UnknownRecord;
  readonly binary: BinaryForm;

  constructor(
    private readonly generation: Generation,
    private readonly subject: Subject,
    readonly variant: Variant,
    private readonly name: string,
    database: Database,
  ) {
    this.dialect = database.dialect;
    this.driverOptions = database.driverOptions;
    this.binary = generation.settings.binary;
  }

  get model(): string {
    return this.subject.model.name;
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
  readonly values = new ValueDefinitions(this.definitions);
  /** Those given so far. */
  readonly warnings: SchemaWarning[] = [];
  private readonly subjects = new Map<ModelInternals, Subject>();
  private readonly descriptions = new Map<ModelInternals, ModelDescription>();
  private readonly databases = new Map<InstanceInternals, Database>();

  constructor(
    readonly settings: Settings,
    private readonly report: Warn,
  ) {}

  readonly warn: Warn = (code, path, message) => {
    this.warnings.push({ code, path, message });
    this.report(code, path, message);
  };

  subject(model: ModelInternals): Subject {
    let subject = this.subjects.get(model);
    if (!subject) {
      subject = new LazySubject(model, this.databaseOf(staticOf(model, 'sequelize')), this.descriptions);
      this.subjects.set(model, subject);
    }
    return subject;
  }

  context(subject: Subject, variant: Variant, name: string, database = subject.database): AttributeContext {
    return new Context(this, subject, variant, name, database);
  }

  private databaseOf(instance: InstanceInternals): Database {
    return getOrAdd(this.databases, instance, () => databaseOf(instance, this.settings.dialect));
  }
}
