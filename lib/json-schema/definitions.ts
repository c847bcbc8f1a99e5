import { postOrder } from '../support/graph';
import { own, put } from '../support/objects';
import type { Definitions, Schema } from './json-schema';
import { walk } from './keywords';

const PREFIX = '#/$defs/';

/** A name that is legal for an OpenAPI component, and needs no escaping in a reference or a file name. */
export function legalName(name: string): string {
  if (/^\w[\w.-]*$/.test(name)) return name;
  return name
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[^\w.-]+/g, '_')
    .replace(/^[.-]|^$/, '_');
}

export function localReference(name: string): string {
  return PREFIX + name;
}

/** The definition that a local reference names. */
export function definitionName(reference: string | undefined): string | undefined {
  return reference?.startsWith(PREFIX) ? reference.slice(PREFIX.length) : undefined;
}

export function referencedNames(schema: Schema | undefined): string[] {
  const names: string[] = [];
  if (schema) {
    walk(schema, ({ $ref }) => {
      const name = definitionName($ref);
      if (name !== undefined) names.push(name);
    });
  }
  return names;
}

/** The definitions that a schema needs, directly or through each other, except those that `isAvailable` accepts. */
export function neededDefinitions(
  schema: Schema,
  definitions: Definitions,
  isAvailable?: (definition: Schema) => boolean,
): Definitions {
  const needed: Definitions = {};
  const find = (name: string): Schema | undefined => {
    const definition = own(definitions, name);
    return definition && isAvailable?.(definition) ? undefined : definition;
  };
  for (const name of postOrder(referencedNames(schema), (from) => referencedNames(find(from)))) {
    const definition = find(name);
    if (definition) put(needed, name, definition);
  }
  return needed;
}
