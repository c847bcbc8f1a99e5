import { EXTENSION } from '../../extension/format';
import type { ExtensionReader, StoredSchema } from '../../extension/read-extension';
import { childAt } from '../../json-schema/pointer';
import { STRATEGIES } from '../../strategies/schema/registry';
import type { LimitTracker } from '../../support/limit-tracker';
import { type UnknownRecord, getOrAdd } from '../../support/objects';
import type { Warn } from '../../support/warnings';
import { type Location, Resolver } from './resolver';
import { SchemaSet } from './schema-set';

type Read = (stored: unknown, path: string) => StoredSchema;

/** Reads the schemas that `x-sequelize` stores for checks. The definitions that they share are read once. */
export class StoredSchemas {
  private readonly tables = new Map<unknown, Read>();

  constructor(
    private readonly documents: Resolver,
    private readonly readerAt: (path: string) => ExtensionReader,
    private readonly tracker: LimitTracker,
    private readonly warn: Warn,
  ) {}

  /** @param model The schema whose `x-sequelize` holds the check, and may point to shared definitions. */
  read(stored: unknown, path: string, model: Location | undefined): StoredSchema {
    const reference = childAt(childAt(model?.node, EXTENSION), 'definitions');
    if (!model || typeof reference !== 'string') return this.open({}, path)(stored, path);

    const scope = this.documents.enter(model.node, model.scope, model.path);
    const holder = this.documents.resolve(reference, scope, `${path}/definitions`);
    return getOrAdd(this.tables, holder.node, () => {
      const at = `${holder.path}/${EXTENSION}`;
      return this.open(this.readerAt(at).definitions(this.tracker.copy(childAt(holder.node, EXTENSION), 0, at)), at);
    })(stored, path);
  }

  private open($defs: UnknownRecord, tablePath: string): Read {
    const strategy = STRATEGIES['draft-2020-12'];
    const resolver = new Resolver(strategy);
    const schemas = new SchemaSet(resolver, strategy, this.tracker, this.warn);
    // A pointer that its own file cannot resolve is tried in the first file.
    const table = resolver.child(resolver.addFile({ $defs }, 'schema:/shared', tablePath), '$defs');
    for (const name of Object.keys($defs)) schemas.define(resolver.child(table, name));
    return (stored, path) => ({
      schema: schemas.readUnnamed(resolver.addFile(stored, 'schema:/stored', path)),
      definitions: schemas.definitions,
    });
  }
}
