import { legalName, referencedNames } from '../../json-schema/definitions';
import type { Schema } from '../../json-schema/json-schema';
import { NamePool } from '../../support/name-pool';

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
  private readonly waiting = new Set<Definition>();
  /** Definitions that stay out of the result until a schema in it refers to them. */
  private readonly offered = new Map<string, Definition>();
  private readonly makers = new Map<string, () => Schema>();

  find(key: object): string | undefined {
    return this.definitions.get(key)?.name;
  }

  /** The name of the definition for `key`, which is added to the result on first use. */
  nameOf(key: object, wanted: string, kind: Definition['kind'], make: () => Schema): string {
    const known = this.find(key);
    if (known !== undefined) return known;
    const definition = this.add(key, wanted, kind, make);
    this.waiting.add(definition);
    return definition.name;
  }

  /** The name of the definition of a value. The result gets it only if `use` meets a reference to it. */
  offer(key: object, wanted: string, make: () => Schema): string {
    const known = this.find(key);
    if (known !== undefined) return known;
    const definition = this.add(key, wanted, 'value', make);
    this.offered.set(definition.name, definition);
    this.makers.set(definition.name, make);
    return definition.name;
  }

  /** A fresh copy of the schema of an offered definition. */
  makeValue(name: string): Schema | undefined {
    return this.makers.get(name)?.();
  }

  /** Adds the offered definitions that a schema refers to, and returns that schema. */
  use(schema: Schema): Schema {
    for (const name of this.offered.size > 0 ? referencedNames(schema) : []) {
      const definition = this.offered.get(name);
      if (definition) this.waiting.add({ ...definition, make: () => this.use(definition.make()) });
      this.offered.delete(name);
    }
    return schema;
  }

  /** Hands out the definition for `key`, if there is one that was not handed out yet. */
  take(key: object): Definition | undefined {
    const definition = this.definitions.get(key);
    return definition && this.waiting.delete(definition) ? definition : undefined;
  }

  /** The definitions that were not taken, and those that are added meanwhile. */
  [Symbol.iterator](): Iterator<Definition> {
    return this.waiting.values();
  }

  private add(key: object, wanted: string, kind: Definition['kind'], make: () => Schema): Definition {
    const legal = legalName(wanted);
    const name = this.names.claim(kind === 'value' && this.names.has(legal) ? `${legal}Value` : legal);
    const definition = { name, kind, make };
    this.definitions.set(key, definition);
    return definition;
  }
}
