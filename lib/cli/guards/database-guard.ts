import { types } from 'node:util';
import { type UnknownRecord, own } from '../../support/objects';
import { NodeModules } from '../loader/node-modules';

export interface DatabaseWatcher {
  onInstance(instance: unknown): void;
  /** Gets a function that lets a query end, with an empty result. */
  holdQuery(answer: () => void): void;
}

interface QueryOptions {
  type?: string;
  plain?: boolean;
  instance?: { dataValues: UnknownRecord; constructor: { primaryKeyAttribute?: string } };
}

type Class = (new (...args: unknown[]) => object) & UnknownRecord & { prototype: UnknownRecord };

/** Stands in for a driver, which need not be installed or built. Sequelize 5 calls `verbose` on that of SQLite. */
export const NO_DRIVER = { verbose: (): object => ({}) };

function isClassWith(value: unknown, method: string): value is Class {
  return typeof value === 'function' && Object.hasOwn(Object(value.prototype) as object, method);
}

function sequelizeClassIn(members: UnknownRecord): unknown {
  try {
    return Object.hasOwn(members, 'Sequelize') ? members.Sequelize : members;
  } catch {
    // Sequelize 7 requires this module again before it has finished. The first `require` of it returns later.
    return undefined;
  }
}

function emptyResult({ type = 'RAW', plain, instance }: QueryOptions): unknown {
  if (plain) return null;
  if (!instance) return type === 'RAW' ? [[], 0] : [];
  // `findOrCreate` takes a new row without a key for a duplicate.
  instance.dataValues[instance.constructor.primaryKeyAttribute ?? 'id'] ??= 1;
  return [instance, 1];
}

/** Sequelize 5 needs the extra methods of its own promises. */
function promiseClassOf(Sequelize: unknown): PromiseConstructor {
  return (Sequelize as { Promise?: PromiseConstructor }).Promise ?? Promise;
}

/** Checking the connection and creating the tables succeed at once, as an application may set up its models after. */
function guardSequelize(Sequelize: Class, watcher: DatabaseWatcher): void {
  const Promises = promiseClassOf(Sequelize);
  const query = (_sql: unknown, options?: QueryOptions): Promise<unknown> =>
    new Promises((resolve) => watcher.holdQuery(() => resolve(emptyResult(options ?? {}))));
  function sync(this: unknown): Promise<unknown> {
    return Promises.resolve(this);
  }
  // Sequelize 7 has `queryRaw` below `query`.
  Object.assign(Sequelize.prototype, { query, queryRaw: query, sync, authenticate: () => Promises.resolve() });
  if (typeof Sequelize.Model === 'function') Object.assign(Sequelize.Model, { sync });
}

/** Sequelize 5 and 6 load the driver as they make an instance. A transaction asks for a connection without a query. */
function guardConnectionManager({ prototype }: Class, watcher: DatabaseWatcher): void {
  const loadDriver = prototype._loadDialectModule as (name: string) => unknown;
  prototype._loadDialectModule = function (this: UnknownRecord, name: string): unknown {
    watcher.onInstance(this.sequelize);
    const Promises = promiseClassOf((this.sequelize as object).constructor);
    this.getConnection = () => Promises.resolve({});
    this.releaseConnection = this.destroyConnection = () => Promises.resolve();
    try {
      return loadDriver.call(this, name);
    } catch {
      return NO_DRIVER;
    }
  };
}

/** A SQLite driver needs no socket, so it gets an empty database in memory instead of its file. */
function inMemory(Database: Class): Class {
  const argumentsFor = (args: unknown[]): unknown[] => [':memory:', ...args.filter((arg) => typeof arg === 'function')];
  return new Proxy(Database, {
    construct: (target, args, subclass) => Reflect.construct(target, argumentsFor(args), subclass) as object,
    apply: (target, _, args) => new target(...argumentsFor(args)),
  });
}

/** Guards every copy of Sequelize and every SQLite driver as it is loaded. They are recognized by their shape. */
export function guardDatabases(watcher: DatabaseWatcher): void {
  const guarded = new WeakSet<object>();
  const guardOnce = (value: unknown, method: string, guard: (value: Class) => void): void => {
    if (!isClassWith(value, method) || guarded.has(value)) return;
    guarded.add(value);
    guard(value);
  };

  const load = NodeModules._load.bind(NodeModules);
  NodeModules._load = (request, ...rest) => {
    const exports = load(request, ...rest);
    const members = Object(exports) as UnknownRecord;
    if (/(^|\/)sequelize(\.js)?$/.test(request)) {
      guardOnce(sequelizeClassIn(members), 'authenticate', (found) => guardSequelize(found, watcher));
    } else if (request.endsWith('/connection-manager')) {
      guardOnce(exports, '_loadDialectModule', (found) => guardConnectionManager(found, watcher));
    } else if (/(^|[\\/:-])sqlite3?($|[\\/])/.test(request)) {
      if (isClassWith(exports, 'prepare')) return inMemory(exports);
      // The exports of an ES module cannot be assigned to.
      const driver = types.isModuleNamespaceObject(exports) ? { ...members } : exports;
      for (const owner of [driver, own(members, 'default')].map(Object) as UnknownRecord[]) {
        for (const name of ['Database', 'DatabaseSync']) {
          const found = own(owner, name);
          if (isClassWith(found, 'prepare') && !guarded.has(found)) guarded.add((owner[name] = inMemory(found)));
        }
      }
      return driver;
    }
    return exports;
  };
}
