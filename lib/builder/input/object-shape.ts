import type { Schema } from '../../json-schema/json-schema';
import { CONDITIONAL_KEYWORDS, assertsNothing, filterKeywords, subschemasAt } from '../../json-schema/keywords';
import { getOrAdd, isEmpty, isRecord } from '../../support/objects';
import { type Flattener, ownKeywords } from './flattener';

/** An object schema as a table sees it. */
export interface ObjectShape {
  /** Every schema that applies to each property. */
  readonly properties: ReadonlyMap<string, readonly Schema[]>;
  readonly required: ReadonlySet<string>;
  /** Whether it has properties other than those of its branches. */
  readonly hasOwnProperties: boolean;
  /** What it asks of several properties together. */
  readonly rule?: Schema;
  /** The properties that the rule speaks of. */
  readonly ruled: ReadonlySet<string>;
  /** Whether it expressly allows properties that it does not name. */
  readonly isOpen: boolean;
}

const RULE_KEYWORDS: readonly string[] = [
  ...CONDITIONAL_KEYWORDS,
  'dependentRequired',
  'minProperties',
  'maxProperties',
];

/** The parts of the branches of some parts, and of their branches in turn. */
function branchParts(parts: readonly Schema[], flattener: Flattener, keywords: readonly string[]): Set<Schema> {
  const found = new Set(parts);
  for (const part of found) {
    for (const branch of keywords.flatMap((keyword) => subschemasAt(part, keyword))) {
      for (const inner of flattener.partsOf(branch)) found.add(inner);
    }
  }
  for (const part of parts) found.delete(part);
  return found;
}

function propertiesOf(parts: Iterable<Schema>): Map<string, Schema[]> {
  const properties = new Map<string, Schema[]>();
  for (const part of parts) {
    for (const [name, schema] of Object.entries(part.properties ?? {})) {
      getOrAdd(properties, name, () => []).push(schema);
    }
  }
  return properties;
}

export function shapeOf(schema: Schema, flattener: Flattener): ObjectShape {
  const parts = flattener.partsOf(schema);
  const properties = propertiesOf(parts);
  const hasOwnProperties = properties.size > 0;
  const required = new Set(parts.flatMap((part) => part.required ?? []));
  const rules = parts
    .map((part) => filterKeywords(ownKeywords(part), (keyword) => RULE_KEYWORDS.includes(keyword)))
    .filter((rule) => !assertsNothing(rule));

  const ruled = new Set<string>();
  if (rules.length > 0) {
    // A property of one branch gets a column too. Which rows need it is the rule's to say.
    for (const [name, schemas] of propertiesOf(
      branchParts(parts, flattener, ['anyOf', 'oneOf', 'then', 'else', 'dependentSchemas']),
    )) {
      if (!properties.has(name)) properties.set(name, schemas.length === 1 ? schemas : [{ anyOf: schemas }]);
    }
    for (const part of [...rules, ...branchParts(parts, flattener, CONDITIONAL_KEYWORDS)]) {
      const dependencies = Object.entries({
        ...(part.dependentRequired as object),
        ...(part.dependentSchemas as object),
      }).flat(2);
      for (const name of [...Object.keys(part.properties ?? {}), ...(part.required ?? []), ...dependencies]) {
        if (typeof name === 'string') ruled.add(name);
      }
    }
  }
  const isClosed = parts.some((part) => part.additionalProperties === false);
  for (const name of required) if (!properties.has(name) && !isClosed) properties.set(name, [{}]);

  const isOpen = parts.some(
    ({ additionalProperties, patternProperties }) =>
      Boolean(additionalProperties) || (isRecord(patternProperties) && !isEmpty(patternProperties)),
  );
  return {
    properties,
    required,
    hasOwnProperties,
    rule: rules.length > 1 ? { allOf: rules } : rules[0],
    ruled,
    isOpen,
  };
}
