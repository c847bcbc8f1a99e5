import { DOCUMENT_RULES } from '../generator/document/document-options';
import { type FactoryOptions, checkFactoryOptions, factoryOptionsIn } from '../options';
import { SchemaFactory } from '../schema-factory';
import { SchemaError, messageOf } from '../support/errors';
import { type UnknownRecord, isPlainObject, isRecord } from '../support/objects';
import { type OptionRule, anything, names } from '../support/option-rules';

/** The options of a command's call that a config module may hold. Each command takes those that it knows. */
const CALL_RULES: Readonly<Record<string, OptionRule>> = {
  ...DOCUMENT_RULES,
  // The library checks these five when it gets them.
  base: anything,
  routes: anything,
  tables: anything,
  overrides: anything,
  underscored: anything,
  only: names,
  exclude: names,
};

export interface Config {
  readonly factory: SchemaFactory;
  /** The factory options that stand beside an exported factory. They override its own. */
  readonly factoryOptions: FactoryOptions;
  readonly callOptions: Readonly<UnknownRecord>;
}

/** It avoids `instanceof`, because the module may import another copy of this package. */
function isFactory(value: unknown): value is SchemaFactory {
  return isRecord(value) && typeof value.getDocument === 'function';
}

function isFactoryClass(value: unknown): value is typeof SchemaFactory {
  return typeof value === 'function' && isFactory(value.prototype);
}

function callOptionsIn(options: UnknownRecord): UnknownRecord {
  return Object.fromEntries(Object.entries(options).filter(([name]) => Object.hasOwn(CALL_RULES, name)));
}

function toConfig(module: unknown): Config {
  const { default: main = module, ...named } = { ...(module as UnknownRecord) };
  const options = isPlainObject(main) ? main : {};
  // Beside a factory or a default export, a module may export other things too, such as views.
  const all = { ...named, ...options };
  const [factoryOptions, callOptions] = [factoryOptionsIn(all), callOptionsIn(all)];
  const candidates = [main, ...Object.values(all)];
  const [factory, Factory] = [candidates.find(isFactory), candidates.find(isFactoryClass)];
  if (!factory && !Factory) {
    if (!isPlainObject(main)) throw new Error('It exports neither options nor a SchemaFactory. Export one of them.');
    checkFactoryOptions(options, CALL_RULES);
  }
  checkFactoryOptions({ ...factoryOptions, ...callOptions }, CALL_RULES);
  if (factory) return { factory, factoryOptions, callOptions };
  return { factory: new (Factory ?? SchemaFactory)(factoryOptions), factoryOptions: {}, callOptions };
}

/** Reads what a config module exports: options, a factory or its class, or both. */
export function readConfig(module: unknown, file: string): Config {
  try {
    return toConfig(module);
  } catch (cause) {
    throw new SchemaError('invalid-option', file, messageOf(cause), { cause });
  }
}
