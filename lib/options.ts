import { TABLE_RULES, type TableOptions } from './strategies/tables/table-options';
import { DIALECTS } from './dialects/database';
import type { JsonSchema } from './json-schema/json-schema';
import type { ModelClass } from './sequelize/internals';
import type { BinaryForm } from './strategies/context';
import { STRATEGIES, type StrategyName } from './strategies/schema/registry';
import type { SchemaStrategy } from './strategies/schema/schema-strategy';
import { TypeStrategy } from './strategies/types/type-strategy';
import { ValidatorStrategy } from './strategies/validators/validator-strategy';
import { DEFAULT_LIMITS, type Limits } from './support/limits';
import { type MixinOption, toMixins, type Mixin } from './mixins';
import { isRecord, mapValues, own, withoutUndefined } from './support/objects';
import { keepFlagsOfEach } from './support/access-flags';
import { NAMINGS, type Naming } from './support/naming';
import {
  type OptionRule,
  aBoolean,
  aFunction,
  aString,
  anObject,
  checkOptions,
  names,
  oneOf,
  rule,
  tableOf,
} from './support/option-rules';
import type { WarningOptions } from './support/warnings';

export type AssociationMode = 'rel' | 'inline' | 'REL' | 'INLINE';

/** Settings for each model, keyed by its name or its table's, and then by property. */
export type PerModel<T> = Readonly<Record<string, Readonly<Record<string, T>>>>;

/** Names of attributes: a list for every model, or a list for each model by its name or its table's. */
export type Hidden<Name extends string = string> = readonly Name[] | Readonly<Record<string, readonly Name[]>>;

/** The key of `hidden` whose names count for every model. */
export const EVERY_MODEL = '*';

export function hiddenByModel(hidden: Hidden): Readonly<Record<string, readonly string[]>> {
  return Array.isArray(hidden) ? { [EVERY_MODEL]: hidden } : (hidden as Record<string, string[]>);
}

/** A model, as an option's function gets it. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- Its statics differ between versions of Sequelize.
export type AnyModel = ModelClass & Record<string, any>;

/** The options of a factory. Each can be overridden for one generator, builder or call. */
export interface FactoryOptions extends WarningOptions, TableOptions {
  /** The schema language to write. */
  strategy?: StrategyName | SchemaStrategy;
  /** The base of `$id` and of references between models. */
  hrefBase?: string;
  /** Keywords to merge over the generated ones. */
  customSchema?: PerModel<JsonSchema>;
  /** Renames a property. A function of two parameters gets `(model, attribute)`. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- One signature for both forms keeps parameters inferred.
  jsonAttributeMapper?: (attributeOrModel: any, attribute: string) => string;
  /** Gives the association and the JSON name for a name, or `[false, false]` if it is no association. */
  jsonAssociationMapper?: (model: AnyModel, name: string) => readonly (string | false)[];
  /** Names JSON properties in one style. A mapper that changes a name wins over it, as does a `propertyName`. */
  naming?: Naming;
  /** What no variant, view or response has: names for every model, or `{ User: ['passwordHash'] }`. */
  hidden?: Hidden;
  /** The attributes and associations to describe. */
  selectAttributes?: (model: AnyModel) => readonly string[];
  /** Properties that a row's JSON has beyond its attributes. `type` names a Sequelize type. */
  virtualProperties?: PerModel<JsonSchema & { type: string | object }>;
  /** The associations to describe, or one mode for all. */
  associations?: AssociationMode | PerModel<AssociationMode>;
  /** Another spelling of `associations`. */
  association?: AssociationMode | PerModel<AssociationMode>;
  /** Names the attribute for a property. */
  modelAttributeMapper?: (jsonName: string, modelName: string) => string;
  /** Change the attributes that a builder made. */
  mixins?: MixinOption;
  typeStrategy?: TypeStrategy;
  validatorStrategy?: ValidatorStrategy;
  /** The database to assume; by default that of the model, or of the instance given to `define`. */
  dialect?: (typeof DIALECTS)[number];
  /** How bytes appear in JSON: as Sequelize emits a Buffer (the default), or as base64. */
  binary?: BinaryForm;
  /** Lets a document's `x-sequelize` carry raw SQL. */
  allowRawSql?: boolean;
  /** Raises the limits of size and nesting. */
  limits?: Partial<Limits>;
}

/** The options of a factory, with the literal types of those that the static types of JSON follow. */
export interface TypedOptions<N extends Naming | undefined, Name extends string = string> extends FactoryOptions {
  naming?: N;
  hidden?: Hidden<Name>;
}

/** Options that were checked and completed. */
export interface Settings extends Readonly<Omit<FactoryOptions, 'strategy' | 'mixins' | 'limits' | 'association'>> {
  readonly strategy?: SchemaStrategy;
  readonly typeStrategy: TypeStrategy;
  readonly validatorStrategy: ValidatorStrategy;
  readonly binary: BinaryForm;
  readonly mixins: readonly Mixin[];
  readonly limits: Limits;
}

export const BUILT_IN_TYPES = new TypeStrategy();
export const BUILT_IN_VALIDATORS = new ValidatorStrategy();

/** By shape, as a strategy may extend another copy of this package. */
const instanceWith = (name: string, method: string): OptionRule =>
  rule(`an instance of ${name}`, (value) => isRecord(value) && typeof value[method] === 'function');

/** Every generator of a document gets the same tables, which would take quadratic time to check for each. */
function checkedOnce(check: OptionRule): OptionRule {
  const passed = new WeakSet();
  return (value, path) => {
    if (passed.has(value as object)) return;
    check(value, path);
    passed.add(value as object);
  };
}

const perModel = (entry: OptionRule): OptionRule => checkedOnce(tableOf(tableOf(entry)));
const aMode: OptionRule = (value, path) =>
  oneOf(['rel', 'inline'])(typeof value === 'string' ? value.toLowerCase() : value, path);
const modeTable = perModel(aMode);
const modes: OptionRule = (value, path) => (typeof value === 'string' ? aMode : modeTable)(value, path);
const hiddenTable = checkedOnce(tableOf(names));
const aLimit = rule('a positive number', (value) => typeof value === 'number' && value > 0);

const RULES: Readonly<Record<keyof FactoryOptions, OptionRule>> = {
  ...TABLE_RULES,
  strategy: (value, path) =>
    (typeof value === 'string' ? oneOf(Object.keys(STRATEGIES)) : instanceWith('SchemaStrategy', 'write'))(value, path),
  hrefBase: aString,
  customSchema: perModel(anObject),
  jsonAttributeMapper: aFunction,
  jsonAssociationMapper: aFunction,
  naming: oneOf(NAMINGS),
  hidden: (value, path) => (isRecord(value) ? hiddenTable : names)(value, path),
  selectAttributes: aFunction,
  virtualProperties: perModel(
    rule("an object with a type, such as { type: 'INTEGER' }", (value) => isRecord(value) && Boolean(value.type)),
  ),
  associations: modes,
  association: modes,
  modelAttributeMapper: aFunction,
  mixins: (value) => void toMixins(value),
  typeStrategy: instanceWith('TypeStrategy', 'toSchema'),
  validatorStrategy: instanceWith('ValidatorStrategy', 'toKeywords'),
  dialect: oneOf(DIALECTS),
  binary: oneOf(['buffer', 'base64']),
  onWarning: aFunction,
  strict: aBoolean,
  allowRawSql: aBoolean,
  limits: (value, path) =>
    checkOptions(
      value,
      mapValues(DEFAULT_LIMITS, () => aLimit),
      path,
    ),
};

/** The options among those of a call that a generator or builder takes. */
export function factoryOptionsIn(options: FactoryOptions): FactoryOptions {
  return Object.fromEntries(Object.entries(options).filter(([name]) => Object.hasOwn(RULES, name)));
}

/** Checks factory options, with `extra` rules for those of one call. */
export function checkFactoryOptions(options: unknown, extra?: Readonly<Record<string, OptionRule>>): void {
  checkOptions(options, extra ? { ...RULES, ...extra } : RULES);
}

function addHidden(base: Hidden, added: Hidden): Hidden {
  const [first, second] = [hiddenByModel(base), hiddenByModel(added)];
  return mapValues({ ...first, ...second }, (_, key) => [...(own(first, key) ?? []), ...(own(second, key) ?? [])]);
}

/** A call's options replace the factory's, except that nothing which the factory hides comes back by accident. */
export function mergeOptions<T extends FactoryOptions>(base: FactoryOptions, overrides: T): FactoryOptions & T {
  const merged = { ...base, ...withoutUndefined(overrides) };
  if (overrides.association !== undefined) merged.associations = overrides.associations ?? overrides.association;
  if (base.limits && overrides.limits) merged.limits = { ...base.limits, ...overrides.limits };
  if (base.overrides && overrides.overrides) merged.overrides = { ...base.overrides, ...overrides.overrides };
  if (base.hidden && overrides.hidden) merged.hidden = addHidden(base.hidden, overrides.hidden);
  if (base.customSchema && overrides.customSchema) {
    const kept = keepFlagsOfEach(base.customSchema, overrides.customSchema, keepFlagsOfEach);
    merged.customSchema = kept as PerModel<JsonSchema>;
  }
  return merged;
}

export function toSettings(options: FactoryOptions): Settings {
  const { strategy } = options;
  // Not a spread, after which V8 gives each result a shape of its own, and reading any of them is slow.
  return Object.assign({}, options, {
    strategy: typeof strategy === 'string' ? STRATEGIES[strategy] : strategy,
    associations: options.associations ?? options.association,
    typeStrategy: options.typeStrategy ?? BUILT_IN_TYPES,
    validatorStrategy: options.validatorStrategy ?? BUILT_IN_VALIDATORS,
    binary: options.binary ?? 'buffer',
    mixins: toMixins(options.mixins),
    limits: { ...DEFAULT_LIMITS, ...withoutUndefined(options.limits ?? {}) },
  });
}
