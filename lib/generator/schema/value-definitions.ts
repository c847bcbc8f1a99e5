import { isDeepStrictEqual } from 'node:util';
import { definitionName, localReference, neededDefinitions } from '../../json-schema/definitions';
import type { Definitions, Schema } from '../../json-schema/json-schema';
import { walk } from '../../json-schema/keywords';
import { clone, getOrAdd, own } from '../../support/objects';
import type { DefinitionTable } from './definition-table';

/** Brings the definitions that a built model's validators refer to into a result, each once. */
export class ValueDefinitions {
  private readonly adopted = new Map<Schema, string>();
  /** For each name, the tables that give it different meanings. */
  private readonly meanings = new Map<string, Definitions[]>();

  constructor(private readonly table: DefinitionTable) {}

  /** Points the references of a schema from `definitions` to the result's own copies of them. The schema is changed. */
  adopt(schema: Schema, definitions: Definitions): Schema {
    walk(schema, (node) => {
      const name = definitionName(node.$ref);
      const target = name === undefined ? undefined : own(definitions, name);
      if (name === undefined || !target) return;
      node.$ref = localReference(getOrAdd(this.adopted, target, () => this.define(name, definitions)));
    });
    return schema;
  }

  /** Models that were built apart, or from `x-sequelize`, each hold a copy of a definition that they share. */
  private define(name: string, definitions: Definitions): string {
    const meaningIn = (source: Definitions): Definitions => neededDefinitions({ $ref: localReference(name) }, source);
    const known = getOrAdd(this.meanings, name, () => []);
    const source = known.find((other) => isDeepStrictEqual(meaningIn(other), meaningIn(definitions))) ?? definitions;
    if (source === definitions) known.push(source);
    const target = source[name] as Schema;
    return this.table.offer(target, name, () => this.adopt(clone(target), source));
  }
}
