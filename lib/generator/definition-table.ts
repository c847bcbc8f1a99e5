import { legalName } from '../json-schema/definitions';
import type { Schema } from '../json-schema/json-schema';
import { NamePool } from '../support/name-pool';

export interface Definition {
  readonly name: string;
  /** Whether it describes a model, and not a value in a column. */
  readonly isModel: boolean;
  /** Makes the schema, which may add further definitions. */
  readonly make: () => Schema;
}

/** The named schemas that one result needs. Each is made later and once, so that cycles end. */
export class DefinitionTable {
  readonly names = new NamePool();
  private readonly definitions = new Map<object, Definition>();

  /** The name of the definition for `key`, which is added on first use. */
  nameOf(key: object, wanted: string, isModel: boolean, make: () => Schema): string {
    const known = this.definitions.get(key);
    if (known) return known.name;
    const legal = legalName(wanted);
    const name = this.names.claim(!isModel && this.names.has(legal) ? `${legal}Value` : legal);
    this.definitions.set(key, { name, isModel, make });
    return name;
  }

  /** Goes on to the definitions that are added meanwhile. */
  [Symbol.iterator](): Iterator<Definition> {
    return this.definitions.values();
  }
}
