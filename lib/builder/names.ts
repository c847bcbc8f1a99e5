import type { Naming } from '../sequelize/naming';
import { safeIdentifier, safeTableName } from '../strategies/types/identifiers';
import { NamePool } from '../support/name-pool';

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

/** The names of the models and tables of one build. */
export class ModelNames {
  private readonly models = new NamePool();
  private readonly tables = new NamePool((name) => name.toLowerCase());

  constructor(private readonly naming: Naming) {}

  /** Takes the names that a document gives. False if the model's name was taken. */
  reserve(model: string | undefined, table: string | undefined): boolean {
    if (table !== undefined && !this.tables.has(table)) this.tables.claim(table);
    return model === undefined || this.models.claim(model) === model;
  }

  claimModels(wanted: readonly string[]): string[] {
    return claimAll(wanted, this.models, (name, numbered) =>
      safeIdentifier(name in Object.prototype ? `${name}_` : name, numbered),
    );
  }

  /** The table for a model, and the one that Sequelize would have chosen. */
  claimTable(model: string): { tableName: string; usual: string } {
    const usual = this.naming.tableName(model);
    return { tableName: this.tables.claim(safeTableName(usual)), usual };
  }
}
