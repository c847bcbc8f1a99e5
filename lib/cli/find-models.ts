import { existsSync, readdirSync, statSync } from 'node:fs';
import { join, parse } from 'node:path';
import { modelsOf, packageOf } from '../sequelize/instance';
import {
  type InstanceInternals,
  type ModelClass,
  type ModelInternals,
  asModel,
  isInitializedModel,
  isModelClass,
  isSequelize,
} from '../sequelize/internals';
import { SchemaError, messageOf } from '../support/errors';
import { lazy } from '../support/lazy';
import { type UnknownRecord, isPlainObject } from '../support/objects';
import type { ModuleLoader } from './module-loader';

const MODULE_FILE = /(?<!\.(d|spec|test))\.[cm]?[jt]s$/i;
const SKIPPED = /^(\..*|node_modules|migrations|seeders|__tests__|__mocks__)$/;

type Callable = (...args: unknown[]) => unknown;

type Instance = InstanceInternals & { addModels?: (models: unknown[]) => void };

function moduleFiles(folder: string): string[] {
  return readdirSync(folder)
    .sort()
    .filter((name) => !SKIPPED.test(name))
    .flatMap((name) => {
      const path = join(folder, name);
      if (statSync(path).isDirectory()) return moduleFiles(path);
      return MODULE_FILE.test(name) ? path : [];
    });
}

/** A module, its exports, and the members of the maps and lists among them. */
function exportedValues(value: unknown, depth = 0): unknown[] {
  const isModule = depth === 0 && !isModelClass(value) && !isSequelize(value) && Object(value) === value;
  const hasMembers = depth < 3 && (isModule || isPlainObject(value) || Array.isArray(value));
  return [
    value,
    ...(hasMembers ? Object.values(value as object).flatMap((member) => exportedValues(member, depth + 1)) : []),
  ];
}

/** Exports are not called on a guess: only a function of an instance whose code defines or initialises a model is. */
function isModelFactory(value: unknown): value is Callable {
  if (typeof value !== 'function' || 'Model' in value || isModelClass(value)) return false;
  const code = Function.prototype.toString.call(value);
  return (
    value.length > 0 &&
    !code.startsWith('class') &&
    (value.name === 'initModels' || /\.(define|init|initModel)\(/.test(code))
  );
}

/** A static method of the application's own, as against Sequelize's `init`. */
function ownStatic(model: unknown, name: string): Callable | undefined {
  let owner = model as UnknownRecord | null;
  while (owner && !Object.hasOwn(owner, name)) owner = Object.getPrototypeOf(owner) as UnknownRecord | null;
  return owner && !Object.hasOwn(owner, 'findAll') && typeof owner[name] === 'function'
    ? (owner[name] as Callable)
    : undefined;
}

/** Gets the models out of an application's modules, defining those that wait for an instance. */
export class ModelFinder {
  /** Whether the models are on an instance that was made here, and so tell nothing of the database. */
  madeInstance = false;
  private readonly exported = new Map<unknown, string>();
  private readonly instance = lazy(() => this.findInstance());

  constructor(
    private readonly loader: ModuleLoader,
    private readonly dialect: string | undefined,
  ) {}

  async find(path: string): Promise<ModelClass[]> {
    const files = existsSync(path) && statSync(path).isDirectory() ? moduleFiles(path) : [path];
    const index = files.filter(
      (file) => parse(file).name === 'index' && join(parse(file).dir, '.') === join(path, '.'),
    );
    // An index sets the other files up in its own way, if it gives any models.
    for (const group of [index, files]) {
      for (const file of group) {
        for (const value of exportedValues(await this.loader.load(file))) {
          if (!this.exported.has(value)) this.exported.set(value, file);
        }
      }
      const models = await this.settle();
      if (models.length > 0) return models as unknown as ModelClass[];
    }
    throw new SchemaError(
      'not-a-model',
      path,
      'It exports no Sequelize models. Export the models, their instance, or functions that define them.',
    );
  }

  private models(): ModelInternals[] {
    const values = [...this.exported.keys()];
    const instances = new Set([
      ...values.filter(isSequelize),
      ...values.filter(isInitializedModel).map((model) => asModel(model).sequelize),
    ]);
    return ([...instances] as InstanceInternals[]).flatMap(modelsOf);
  }

  private async settle(): Promise<ModelInternals[]> {
    const before = new Set(this.models());
    const { DataTypes } = packageOf(
      before.values().next().value?.sequelize ??
        ({ Sequelize: this.loader.findPackage('sequelize') } as InstanceInternals),
    );
    const values = [...this.exported.keys()];
    const factories = before.size > 0 ? [] : values.filter(isModelFactory);
    const whole = factories.filter(({ name }) => name === 'initModels');
    for (const factory of whole.length > 0 ? whole : factories) {
      await this.attempt(factory, () => factory(this.instance(), DataTypes));
    }

    // A base class of other models is none itself.
    const waiting = values.filter(
      (value) =>
        isModelClass(value) &&
        !isInitializedModel(value) &&
        !values.some((other) => isModelClass(other) && Object.getPrototypeOf(other) === value),
    );
    const decorated = waiting.filter((model) => 'isInitialized' in (model as object));
    if (decorated.length > 0) await this.attempt(decorated[0], () => this.instance().addModels?.(decorated));
    for (const model of waiting.filter((other) => !decorated.includes(other))) {
      const init = ownStatic(model, 'initModel') ?? ownStatic(model, 'initialize') ?? ownStatic(model, 'init');
      if (init) await this.attempt(model, () => init.call(model, this.instance(), DataTypes));
    }

    const models = this.models();
    const byName = Object.fromEntries(models.map((model) => [model.name, model]));
    const areAssociated =
      whole.length > 0 || [...before].some(({ associations }) => Object.keys(associations).length > 0);
    for (const model of areAssociated ? [] : models) {
      await this.attempt(model, () => ownStatic(model, 'associate')?.call(model, byName));
    }
    return this.models();
  }

  private async attempt(culprit: unknown, work: () => unknown): Promise<void> {
    try {
      await work();
    } catch (cause) {
      const place = this.exported.get(culprit) ?? (culprit as Callable).name;
      throw new SchemaError('invalid-model', place, `Setting up its model failed: ${messageOf(cause)}`, { cause });
    }
  }

  /** The application's instance, or else one that needs no driver and never connects. */
  private findInstance(): Instance {
    const values = [...this.exported.keys()];
    const own = values.find(isSequelize);
    if (own) return own as Instance;
    const isDecorated = values.some((value) => isModelClass(value) && 'isInitialized' in (value as object));
    const { Sequelize } = (this.loader.findPackage(isDecorated ? 'sequelize-typescript' : 'sequelize') ??
      packageOf()) as { Sequelize: new (options: object) => Instance };
    // PostgreSQL takes every data type.
    const instance = new Sequelize({
      dialect: this.dialect === undefined || this.dialect === 'any' ? 'postgres' : this.dialect,
      dialectModule: {},
      logging: false,
    });
    this.madeInstance = true;
    this.exported.set(instance, '');
    return instance;
  }
}
