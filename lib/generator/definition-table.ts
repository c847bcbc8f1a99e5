import { legalName } from '../json-schema/definitions';
import type { Schema } from '../json-schema/json-schema';
import { NamePool } from '../support/name-pool';

export interface Definition {
  readonly name: string;
  /** A `view` is a model under a scope, and a `value` anything else. */
  readonly kind: 'model' | 'view' | 'value';
  /** Makes the schema, which may add further definitions. */
  readonly make: () => Schema;
}

/** The named schemas that one result needs. Each is made later and once, so that cycles end. */
export class DefinitionTable {
  readonly names = new NamePool();
  private readonly definitions = new Map<object, Definition>();

  /** The name of the definition for `key`, which is added on first use. */
  nameOf(key: object, wanted: string, kind: Definition['kind'], make: () => Schema): string {
    const known = this.definitions.get(key);
    if (known) return known.name;
    const legal = legalName(wanted);
    const name = this.names.claim(kind === 'value' && this.names.has(legal) ? `${legal}Value` : legal);
    this.definitions.set(key, { name, kind, make });
    return name;
  }

  /** Goes on to the definitions that are added meanwhile. */
  [Symbol.iterator](): Iterator<Definition> {
    return this.definitions.values();
  }
}
