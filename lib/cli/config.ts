import { type FactoryOptions, mergeOptions, toSettings } from '../options';
import type { SchemaFactory } from '../schema-factory';
import type { SchemaError } from '../support/errors';
import type { Limits } from '../support/limits';
import { type UnknownRecord, withoutUndefined } from '../support/objects';
import { ModelFinder } from './application/model-finder';
import type { SharedFlags } from './command';
import { readConfig } from './config-module';
import { ModuleLoader } from './loader/module-loader';
import type { Terminal } from './terminal';

export interface Setup {
  readonly factory: SchemaFactory;
  /** What the flags and the config module override, for each call on the factory. */
  readonly overrides: FactoryOptions;
  /** The config module's options for the call itself, such as `paths` or `only`. A flag wins over each. */
  readonly callOptions: Readonly<UnknownRecord>;
  readonly limits: Limits;
  /** The config module and the models share one loader, so both see the same models. */
  readonly loader: ModuleLoader;
  readonly finder: ModelFinder;
}

/** Loads the config module. `modelPaths` are set up first if the module turns out to need their models. */
export async function setUp(
  flags: SharedFlags,
  terminal: Terminal,
  modelPaths: readonly string[] = [],
): Promise<Setup> {
  const { config, dialect, strict } = flags;
  const loader = new ModuleLoader(terminal);
  const finder = new ModelFinder(loader, terminal);
  const load = (file: string): Promise<unknown> =>
    loader.load(file).catch(async (error: unknown) => {
      const cause = (error as SchemaError).cause as Partial<SchemaError> | undefined;
      if (cause?.code !== 'not-a-model' || modelPaths.length === 0) throw error;
      await finder.find(modelPaths, dialect);
      return loader.load(file);
    });

  const { factory, factoryOptions, callOptions } = readConfig(
    config === undefined ? {} : await load(config),
    config ?? '',
  );
  const options = mergeOptions(factory.options, factoryOptions);
  const overrides: FactoryOptions = {
    ...factoryOptions,
    ...withoutUndefined({ dialect, strict }),
    onWarning: (warning) => {
      terminal.collect(warning);
      options.onWarning?.(warning);
    },
  };
  return { factory, overrides, callOptions, limits: toSettings(options).limits, loader, finder };
}
