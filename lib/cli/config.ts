import { type FactoryOptions, toSettings } from '../options';
import { SchemaFactory } from '../schema-factory';
import { SchemaError, messageOf } from '../support/errors';
import type { Limits } from '../support/limits';
import { isPlainObject, isRecord } from '../support/objects';
import type { SharedFlags } from './command';
import { ModuleLoader } from './module-loader';
import type { Terminal } from './terminal';

export type { SharedFlags };

export interface Setup {
  readonly factory: SchemaFactory;
  /** What the flags override, for each call on the factory. */
  readonly overrides: FactoryOptions;
  readonly limits: Limits;
  /** Loaded the config module. The models must come from the same loader, as the config module may import them. */
  readonly loader: ModuleLoader;
}

/** By shape, as the module may import another copy of this package. */
function isFactory(value: unknown): value is SchemaFactory {
  return isRecord(value) && typeof value.getDocument === 'function';
}

async function loadFactory(file: string, loader: ModuleLoader): Promise<SchemaFactory> {
  const module = await loader.load(file);
  const exports = isRecord(module) ? module : {};
  const factory = [module, ...Object.values(exports)].find(isFactory);
  if (factory) return factory;
  const options = exports.default ?? module;
  if (!isPlainObject(options)) {
    throw new SchemaError(
      'invalid-option',
      file,
      'It exports neither options nor a SchemaFactory. Export one of them.',
    );
  }
  try {
    return new SchemaFactory({ ...options });
  } catch (cause) {
    throw new SchemaError('invalid-option', file, messageOf(cause), { cause });
  }
}

export async function setUp(
  { config, dialect, strict }: SharedFlags,
  terminal: Terminal,
  near = config ?? '.',
): Promise<Setup> {
  const loader = new ModuleLoader(near);
  const factory = config === undefined ? new SchemaFactory() : await loadFactory(config, loader);
  const overrides: FactoryOptions = {
    dialect,
    strict,
    onWarning: (warning) => {
      terminal.collect(warning);
      factory.options.onWarning?.(warning);
    },
  };
  return { factory, overrides, limits: toSettings(factory.options).limits, loader };
}
