import type { Database } from '../dialects/database';
import { ExtensionReader } from '../extension/read-extension';
import { type FactoryOptions, type Settings, toSettings } from '../options';
import { databaseOf, packageOf } from '../sequelize/instance';
import type { InstanceInternals, SequelizePackage } from '../sequelize/internals';
import { type Naming, namingOf } from '../sequelize/naming';
import { type AttributeSpelling, liveSpelling } from '../sequelize/write-attribute';
import { LimitTracker } from '../support/limit-tracker';
import { type Warn, withWarnings } from '../support/warnings';
import type { ReferenceOptions } from './builder-options';
import { Flattener } from './input/flattener';
import { Input } from './input/input';
import type { Location } from './input/resolver';
import { SchemaSet } from './input/schema-set';
import { StoredSchemas } from './input/stored-schemas';

/** What the steps from a document to its models share. */
export interface BuildContext {
  readonly input: Input;
  readonly schemas: SchemaSet;
  readonly flattener: Flattener;
  readonly tracker: LimitTracker;
  /** Whether only some of the document's schemas become models. */
  readonly isPartial: boolean;
  readonly instance?: InstanceInternals;
  readonly sequelize: SequelizePackage;
  readonly spelling: AttributeSpelling;
  readonly settings: Settings;
  readonly database: Database;
  readonly naming: Naming;
  readonly warn: Warn;
  /** @param model Where the schema is, if the extension is that of a model. */
  readonly extensionReader: (path: string, model?: Location) => ExtensionReader;
}

/** The parts of a context that may differ from one model to the next. */
function ownParts(
  options: FactoryOptions,
  instance: InstanceInternals | undefined,
): Pick<BuildContext, 'settings' | 'database' | 'naming'> {
  return {
    settings: toSettings(options),
    database: databaseOf(instance, options.dialect),
    naming: namingOf(instance?.options.define, packageOf(instance), options.underscored),
  };
}

export function startBuild(
  document: unknown,
  options: FactoryOptions & ReferenceOptions,
  { instance, isPartial, warn }: Pick<BuildContext, 'instance' | 'isPartial' | 'warn'>,
): BuildContext {
  const parts = ownParts(options, instance);
  const sequelize = packageOf(instance);
  const input = new Input(document, parts.settings.strategy, options);
  const tracker = new LimitTracker(parts.settings.limits);
  const schemas = new SchemaSet(input.resolver, input.strategy, tracker, warn);
  const extensionReader = (path: string, model?: Location): ExtensionReader =>
    new ExtensionReader(path, {
      sequelize,
      allowRawSql: options.allowRawSql === true,
      readSchema: (schema, at) => stored.read(schema, at, model),
    });
  const stored = new StoredSchemas(input.resolver, extensionReader, tracker, warn);
  const flattener = new Flattener(schemas.definitions, tracker);
  const spelling = liveSpelling(sequelize);
  return {
    ...parts,
    input,
    schemas,
    flattener,
    tracker,
    isPartial,
    instance,
    sequelize,
    spelling,
    warn,
    extensionReader,
  };
}

/** The context for one model, whose builder has options of its own. */
export function withOptions(build: BuildContext, options: FactoryOptions): BuildContext {
  const warnsAlike = options.onWarning === build.settings.onWarning && options.strict === build.settings.strict;
  const warn: Warn = warnsAlike ? build.warn : (...warning) => withWarnings(options, (report) => report(...warning));
  return { ...build, ...ownParts(options, build.instance), warn };
}
