import { definitionName, localReference } from '../../json-schema/definitions';
import type { Schema } from '../../json-schema/json-schema';
import { SUBSCHEMA_KEYWORDS, walk } from '../../json-schema/keywords';
import { type WriteOnlyFilter, writeOnlyFilter, writeOnlyNames } from '../../runtime/write-only';
import { postOrder } from '../../support/graph';
import { clone, getOrAdd } from '../../support/objects';
import type { DefinitionTable } from '../schema/definition-table';

type Test = (node: Schema) => boolean;

const isWriteOnly: Test = (node) => node.writeOnly === true;

function hasSubschemas(schema: Schema): boolean {
  for (const keyword in schema) if (keyword === '$ref' || SUBSCHEMA_KEYWORDS.has(keyword)) return true;
  return false;
}

function mayHoldObjects(schema: Schema): boolean {
  const { type } = schema;
  return (type === undefined || type.includes('object') || type.includes('array')) && hasSubschemas(schema);
}

/** Deals with the `writeOnly` parts of a value, such as a token within a JSON column, during one call. */
export class NestedWriteOnly {
  private readonly schemas = new Map<string, Schema | undefined>();
  /** For each test, the definitions that are known to lead to no schema that passes it. */
  private readonly cleared = new Map<Test, Set<Schema>>();

  constructor(private readonly table: DefinitionTable) {}

  /** The function that takes such parts out of a value, if its schema has any. */
  filterFor(schema: Schema): WriteOnlyFilter | undefined {
    return mayHoldObjects(schema) && this.reaches(schema, isWriteOnly)
      ? writeOnlyFilter(schema, this.resolve)
      : undefined;
  }

  /** Changes a `read` schema so that it requires no such part, and shows none in a default or an example. */
  relax(schema: Schema): Schema {
    if (!mayHoldObjects(schema) || !this.reaches(schema, isWriteOnly)) return schema;
    walk(schema, (node) => {
      const filter = writeOnlyFilter(clone(node), this.resolve);
      if (node.default !== undefined) node.default = filter(node.default);
      if (node.default === undefined) delete node.default;
      if (node.examples) node.examples = node.examples.map(filter).filter((example) => example !== undefined);
      if (this.requiresWriteOnly(node)) {
        const hidden = writeOnlyNames(node, this.resolve);
        node.required = node.required?.filter((name) => !hidden.includes(name));
        if (node.required?.length === 0) delete node.required;
      }
      // Bodies share the definition and do require the part, so rows get a copy.
      const target = this.resolve(node.$ref);
      if (!target || !this.reaches(target, this.requiresWriteOnly)) return;
      const name = `${definitionName(node.$ref) ?? ''}Read`;
      node.$ref = localReference(this.table.offer(target, name, () => this.relax(clone(target))));
    });
    return schema;
  }

  private readonly resolve = (reference: string | undefined): Schema | undefined => {
    const name = definitionName(reference);
    return name === undefined ? undefined : getOrAdd(this.schemas, name, () => this.table.makeValue(name));
  };

  private readonly requiresWriteOnly: Test = (node) =>
    node.required !== undefined && writeOnlyNames(node, this.resolve).some((name) => node.required?.includes(name));

  /** Whether the schema, or a definition that it leads to, has a node that passes the test. */
  private reaches(start: Schema, test: Test): boolean {
    const cleared = getOrAdd(this.cleared, test, () => new Set<Schema>());
    const matches: Schema[] = [];
    const visited = postOrder([start], (schema) => {
      const targets: Schema[] = [];
      walk(schema, (node) => {
        if (test(node)) matches.push(node);
        const target = this.resolve(node.$ref);
        if (target && !cleared.has(target) && matches.length === 0) targets.push(target);
      });
      return targets;
    });
    if (matches.length === 0) for (const schema of visited) cleared.add(schema);
    return matches.length > 0;
  }
}
