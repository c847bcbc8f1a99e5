import { createRequire } from 'node:module';
import { parse, resolve } from 'node:path';
import { modelsOf, packageOf } from '../../sequelize/instance';
import {
  type InstanceInternals,
  type ModelInternals,
  asModel,
  isInitializedModel,
  isModelClass,
  isSequelize,
} from '../../sequelize/internals';
import { NO_DRIVER } from '../guards/database-guard';
import type { ModuleLoader } from '../loader/module-loader';
import { isDecorated, isDecoratedTable, withAssociatedClasses } from './decorated-models';
import { type Callable, exportedValues, isModelFactory, modelNameIn, ownStatic } from './exported-values';
import { type PendingModel, SetupOrder } from './setup-order';

type Instance = InstanceInternals & { addModels?: (models: unknown[]) => void };

const FAILURE = 'Setting up its model failed';

/** A package as a file of the application would get it, or undefined if it is not installed there. */
function findPackage(name: string, file: string): unknown {
  const require = createRequire(resolve(file));
  try {
    require.resolve(name);
  } catch {
    return undefined;
  }
  return require(name);
}

/** Collects what an application's files export, and defines the models among it that wait for an instance. */
export class ModelSetup {
  /** Each exported value, with the first file that exports it. */
  readonly exported = new Map<unknown, string>();
  /** The instance that was made for an application that exports none. It tells nothing of the database. */
  madeInstance?: Instance;
  /** The dialect to give that instance. */
  dialect?: string;
  private readonly called = new Set<unknown>();
  /** The models that were defined here, and not by the application as it loaded. */
  private readonly defined = new Set<unknown>();
  private readonly associated = new Set<unknown>();

  constructor(private readonly loader: ModuleLoader) {}

  /** Loads a file, and gives its exported values. */
  async load(file: string): Promise<unknown[]> {
    const values = exportedValues(await this.loader.load(file));
    for (const value of values) if (!this.exported.has(value)) this.exported.set(value, file);
    return values;
  }

  /** The models of every instance that is exported, or that an exported model is on. */
  models(values: readonly unknown[] = [...this.exported.keys()]): ModelInternals[] {
    const instances = new Set([
      ...values.filter(isSequelize),
      ...values.filter(isInitializedModel).map((model) => asModel(model).sequelize),
    ]);
    const own = ([...instances] as InstanceInternals[]).filter((instance) => instance !== this.madeInstance);
    const names = new Set(own.flatMap(modelsOf).map(({ name }) => name));
    // A file that was loaded later may have defined the same models again, on the application's own instance.
    const made = this.madeInstance && instances.has(this.madeInstance) ? modelsOf(this.madeInstance) : [];
    return [...own.flatMap(modelsOf), ...made.filter(({ name }) => !names.has(name))];
  }

  /** Defines the models that wait among `values`. */
  async defineModels(values: readonly unknown[]): Promise<void> {
    const existing = this.models(values);
    const loaded = existing.filter((model) => !this.defined.has(model));
    if (loaded.some(({ associations }) => Object.keys(associations).length > 0)) {
      for (const model of loaded) this.associated.add(model);
    }
    const fresh = [...new Set(values)].filter((value) => !this.called.has(value));
    const factories = fresh.filter(isModelFactory).filter((factory) => this.isUnused(factory, existing));
    const whole = factories.filter(({ name }) => name === 'initModels');
    await this.defineEach(whole.length > 0 ? whole : factories, (factory) => factory as Callable);
    if (whole.length > 0) for (const model of this.models()) this.associated.add(model);

    const isBase = (model: unknown): boolean =>
      !isDecoratedTable(model) && values.some((other) => isModelClass(other) && Object.getPrototypeOf(other) === model);
    const waiting = fresh.filter((value) => isModelClass(value) && !isInitializedModel(value) && !isBase(value));
    const decorated = waiting.filter(isDecorated);
    if (decorated.length > 0) {
      await this.run(decorated[0], () => this.instanceFor(decorated[0]).addModels?.(withAssociatedClasses(decorated)));
    }
    await this.defineEach(
      waiting.filter((model) => !isDecorated(model)),
      (model) => ownStatic(model, 'initModel') ?? ownStatic(model, 'initialize') ?? ownStatic(model, 'init'),
    );
    for (const model of this.models()) if (!loaded.includes(model)) this.defined.add(model);
  }

  /** Calls `associate` on each model for which the application has not done so. */
  async associateModels(): Promise<void> {
    const models = this.models();
    const byName = Object.fromEntries(models.map((model) => [model.name, model]));
    for (const model of models.filter((other) => !this.associated.has(other))) {
      const associate = ownStatic(model, 'associate');
      this.associated.add(model);
      if (associate) await this.run(model, () => associate.call(model, byName));
    }
  }

  /** Beside existing models, a factory may have been called already, and a second call would replace its model. */
  private isUnused(factory: Callable, existing: readonly ModelInternals[]): boolean {
    if (existing.length === 0) return true;
    const name = modelNameIn(factory);
    const neighbours = [...this.exported.keys()].filter((value) => this.fileOf(value) === this.fileOf(factory));
    return name !== undefined && !existing.some((model) => model.name === name) && this.models(neighbours).length === 0;
  }

  private async defineEach(definers: unknown[], methodOf: (definer: unknown) => Callable | undefined): Promise<void> {
    const usable = definers.filter(methodOf);
    if (usable.length === 0) return;
    const instance = await this.run(usable[0], () => this.instanceFor(usable[0]));
    const { DataTypes, Model } = packageOf(instance);
    const pending = usable.map((definer): PendingModel => ({
      definer,
      name: isModelClass(definer) ? (definer as Callable).name : parse(this.fileOf(definer)).name.replace(/\..*/, ''),
      define: () => methodOf(definer)?.call(definer, instance, DataTypes),
    }));
    const order = new SetupOrder(pending);
    const stopWatching = order.watch(instance, Model);
    for (const model of pending) {
      this.called.add(model.definer);
      await this.run(model.definer, () => Promise.all([order.define(model), ...order.results]));
    }
    stopWatching();
  }

  private run<T>(culprit: unknown, work: () => T): Promise<T> {
    return this.loader.run(this.fileOf(culprit), FAILURE, work);
  }

  private fileOf(value: unknown): string {
    return this.exported.get(value) ?? (value as Callable).name;
  }

  /** The application's instance, or else a new one that needs no driver. */
  private instanceFor(definer: unknown): Instance {
    const values = [...this.exported.keys()];
    const own = (values.filter(isSequelize) as Instance[]).find((one) => one.addModels ?? !isDecorated(definer));
    if (own) return own;
    const name = values.some(isDecorated) ? 'sequelize-typescript' : 'sequelize';
    const { Sequelize } = (findPackage(name, this.fileOf(definer)) ?? packageOf()) as {
      Sequelize: new (options: object) => Instance;
    };
    // PostgreSQL takes every data type.
    const dialect = this.dialect === undefined || this.dialect === 'any' ? 'postgres' : this.dialect;
    this.madeInstance = new Sequelize({ dialect, dialectModule: NO_DRIVER, logging: false });
    this.exported.set(this.madeInstance, '');
    return this.madeInstance;
  }
}
