import type { Database } from '../description/database';
import { ExtensionReader } from '../extension/read-extension';
import type { Definitions, Schema } from '../json-schema/json-schema';
import type { Settings } from '../options';
import { databaseOf, packageOf } from '../sequelize/instance';
import type { InstanceInternals, SequelizePackage } from '../sequelize/internals';
import { type Naming, namingOf } from '../sequelize/naming';
import { type AttributeSpelling, liveSpelling } from '../sequelize/write-attribute';
import { STRATEGIES } from '../strategies/schema/registry';
import { Meter } from '../support/meter';
import type { Warn } from '../support/warnings';
import { Flattener } from './flattener';
import type { Input } from './input';
import { Resolver } from './resolver';
import { SchemaSet } from './schema-set';

/** What the steps of one build share. */
export class Build {
  readonly database: Database;
  readonly naming: Naming;
  readonly sequelize: SequelizePackage;
  readonly spelling: AttributeSpelling;
  readonly meter: Meter;
  readonly schemas: SchemaSet;
  readonly flattener: Flattener;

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
    this.meter = new Meter(settings.limits);
    this.schemas = new SchemaSet(input.resolver, input.strategy, this.meter, warn);
    this.flattener = new Flattener(this.schemas.definitions, this.meter);
  }

  extensionReader(path: string): ExtensionReader {
    return new ExtensionReader(path, {
      sequelize: this.sequelize,
      allowRawSql: this.settings.allowRawSql === true,
      readSchema: (schema, at) => this.readStoredSchema(schema, at),
    });
  }

  private readStoredSchema(stored: unknown, path: string): { schema: Schema; definitions: Definitions } {
    const strategy = STRATEGIES['draft-2020-12'];
    const resolver = new Resolver(strategy);
    const schemas = new SchemaSet(resolver, strategy, this.meter, this.warn);
    const name = schemas.define(resolver.addFile(stored, 'schema:/stored', path));
    schemas.read();
    return { schema: schemas.definitions[name] as Schema, definitions: schemas.definitions };
  }
}
