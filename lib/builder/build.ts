import type { Database } from '../dialects/database';
import { ExtensionReader } from '../extension/read-extension';
import type { Settings } from '../options';
import { databaseOf, packageOf } from '../sequelize/instance';
import type { InstanceInternals, SequelizePackage } from '../sequelize/internals';
import { type Naming, namingOf } from '../sequelize/naming';
import { type AttributeSpelling, liveSpelling } from '../sequelize/write-attribute';
import { LimitTracker } from '../support/limit-tracker';
import type { Warn } from '../support/warnings';
import { Flattener } from './flattener';
import type { Input } from './input';
import type { Location } from './resolver';
import { SchemaSet } from './schema-set';
import { StoredSchemas } from './stored-schemas';

/** What the steps of one build share. */
export class Build {
  readonly database: Database;
  readonly naming: Naming;
  readonly sequelize: SequelizePackage;
  readonly spelling: AttributeSpelling;
  readonly tracker: LimitTracker;
  readonly schemas: SchemaSet;
  readonly flattener: Flattener;
  private readonly stored: StoredSchemas;

  /** @param isPartial Whether only some of the document's schemas become models. */
  constructor(
    input: Input,
    readonly settings: Settings,
    readonly instance: InstanceInternals | undefined,
    readonly isPartial: boolean,
    readonly warn: Warn,
  ) {
    this.database = databaseOf(instance, settings.dialect);
    this.sequelize = packageOf(instance);
    this.naming = namingOf(instance?.options.define, this.sequelize);
    this.spelling = liveSpelling(this.sequelize);
    this.tracker = new LimitTracker(settings.limits);
    this.schemas = new SchemaSet(input.resolver, input.strategy, this.tracker, warn);
    this.flattener = new Flattener(this.schemas.definitions, this.tracker);
    this.stored = new StoredSchemas(input.resolver, (path) => this.extensionReader(path), this.tracker, warn);
  }

  /** @param model Where the schema is, if the extension is that of a model. */
  extensionReader(path: string, model?: Location): ExtensionReader {
    return new ExtensionReader(path, {
      sequelize: this.sequelize,
      allowRawSql: this.settings.allowRawSql === true,
      readSchema: (schema, at) => this.stored.read(schema, at, model),
    });
  }
}
