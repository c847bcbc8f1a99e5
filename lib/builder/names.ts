import { EXTENSION } from '../extension/format';
import type { Naming } from '../sequelize/naming';
import { safeIdentifier, safeTableName } from '../strategies/types/identifiers';
import { SchemaError } from '../support/errors';
import { NamePool } from '../support/name-pool';
import type { ModelSource } from './pending-model';

/** Claims safe names for many at once. Those that are safe as they are choose first, and so stay as they are. */
function claimAll(
  wanted: readonly string[],
  pool: NamePool,
  safe: (name: string, numbered: boolean) => string,
): string[] {
  const kept = wanted.map((name) => (safe(name, false) === name && !pool.has(name) ? pool.claim(name) : undefined));
  return wanted.map((name, index) => kept[index] ?? pool.claim(safe(name, pool.has(safe(name, false)))));
}

/** The names of one model's attributes and associations. Databases do not tell them apart by case. */
export class MemberNames {
  private readonly pool: NamePool;

  constructor(private readonly naming: Naming) {
    this.pool = new NamePool((name) => naming.field(name).toLowerCase());
  }

  has(name: string): boolean {
    return this.pool.has(name);
  }

  claim(wanted: string): string {
    return this.claimAll([wanted])[0] as string;
  }

  claimAll(wanted: readonly string[]): string[] {
    return claimAll(wanted, this.pool, (name, numbered) =>
      safeIdentifier(this.naming.isReserved(name) ? `${name}_` : name, numbered),
    );
  }

  /** Takes a name as it is. */
  reserve(name: string): void {
    if (!this.pool.has(name)) this.pool.claim(name);
  }
}

const declaredTable = ({ extension, tableName }: ModelSource): string | undefined => extension?.tableName ?? tableName;

/** The names of the models and tables of one build. */
export class ModelNames {
  private readonly models = new NamePool();
  private readonly tables = new NamePool((name) => name.toLowerCase());

  /** Those that `x-sequelize` gives are taken as they are. The others are made safe, and different from each other. */
  claim(sources: readonly ModelSource[]): { name: string; tableName: string }[] {
    const declared = ({ givenName, extension }: ModelSource): string | undefined =>
      givenName === undefined ? extension?.modelName : undefined;
    for (const source of sources) this.reserve(declared(source), source);
    const wanted = sources
      .filter((source) => declared(source) === undefined)
      .map(({ givenName, key }) => givenName ?? key);
    const safe = claimAll(wanted, this.models, (name, numbered) =>
      safeIdentifier(name in Object.prototype ? `${name}_` : name, numbered),
    ).reverse();

    return sources.map((source) => {
      const { key, givenName, at, build, isAdded } = source;
      const name: string = declared(source) ?? (safe.pop() as string);
      if (name !== (declared(source) ?? givenName ?? key) && !isAdded) {
        build.warn('renamed', at.path, `Sequelize cannot take this name, so the model is ${JSON.stringify(name)}.`);
      }
      const usual = declaredTable(source) ?? build.naming.tableName(name);
      const tableName = declaredTable(source) ?? this.tables.claim(safeTableName(usual));
      if (tableName !== usual && !isAdded) {
        const message = `The name ${JSON.stringify(usual)} is taken or unfit, so the table is ${JSON.stringify(tableName)}.`;
        build.warn('renamed', at.path, message);
      }
      return { name, tableName };
    });
  }

  private reserve(name: string | undefined, source: ModelSource): void {
    const table = declaredTable(source);
    if (table !== undefined && !this.tables.has(table)) this.tables.claim(table);
    if (name === undefined || this.models.claim(name) === name) return;
    const message = 'Another schema names its model so too. Rename one of them.';
    throw new SchemaError('name-clash', `${source.at.path}/${EXTENSION}/modelName`, message);
  }
}
