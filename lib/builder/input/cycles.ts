import { definitionName } from '../../json-schema/definitions';
import type { Definitions, Schema } from '../../json-schema/json-schema';
import { CONDITIONAL_KEYWORDS, subschemasAt } from '../../json-schema/keywords';
import { SchemaError } from '../../support/errors';
import { cycleCloser, postOrder, strongComponents } from '../../support/graph';
import { type Limits, limitExceeded } from '../../support/limits';
import type { Warn } from '../../support/warnings';

// A schema that applies itself to the same value never finishes validating. A cycle through a property or an item does.

const IN_PLACE = ['allOf', ...CONDITIONAL_KEYWORDS];

/** The schema and those written within it that apply to the same value. */
function inPlace(schema: Schema, keywords: readonly string[] = IN_PLACE): Schema[] {
  return [
    schema,
    ...keywords.flatMap((keyword) =>
      schema[keyword] === undefined ? [] : subschemasAt(schema, keyword).flatMap((child) => inPlace(child, keywords)),
    ),
  ];
}

function targets(schemas: readonly Schema[]): string[] {
  return schemas.flatMap(({ $ref }) => definitionName($ref) ?? []);
}

/** Cuts the cycles of definitions that apply each other in place, and holds the chains that remain to the limits. */
export function breakCycles(
  definitions: Definitions,
  pathOf: (name: string) => string,
  limits: Limits,
  warn: Warn,
): void {
  const names = Object.keys(definitions);
  const edges = (name: string): string[] => targets(inPlace(definitions[name] as Schema));
  const components = strongComponents(names, edges);

  // A parent that lists its children under oneOf, while they extend it with allOf, keeps the inheritance.
  for (const name of names) {
    const loops = (schema: Schema): boolean =>
      targets(inPlace(schema)).some((target) => components.get(target) === components.get(name));
    for (const part of inPlace(definitions[name] as Schema, ['allOf'])) {
      for (const keyword of CONDITIONAL_KEYWORDS) {
        if (part[keyword] === undefined || !subschemasAt(part, keyword).some(loops)) continue;
        delete part[keyword];
        warn(
          'ignored-keyword',
          `${pathOf(name)}/${keyword}`,
          'It leads back to this schema, so it is ignored and more values pass.',
        );
      }
    }
  }

  const closes = cycleCloser(names, edges);
  for (const name of names) {
    for (const part of inPlace(definitions[name] as Schema)) {
      const target = definitionName(part.$ref);
      if (target === undefined || !closes(name, target)) continue;
      const members = names.filter((other) => components.get(other) === components.get(name));
      if (members.every((member) => definitions[member]?.$ref !== undefined && !definitions[member].properties)) {
        throw new SchemaError(
          'circular-reference',
          pathOf(name),
          `Its $ref leads back to itself without describing anything. Give ${target} a schema.`,
        );
      }
      delete part.$ref;
      warn(
        'ignored-keyword',
        pathOf(name),
        `It extends ${target}, which leads back to this schema. That reference is ignored.`,
      );
    }
  }

  const measures = new Map<string, { depth: number; size: number }>();
  for (const name of postOrder(names, edges)) {
    const parts = inPlace(definitions[name] as Schema);
    const inner = targets(parts).flatMap((target) => measures.get(target) ?? []);
    const depth =
      inner.reduce((deepest, measure) => Math.max(deepest, measure.depth), 0) + nesting(definitions[name] as Schema);
    const size = inner.reduce((sum, measure) => sum + measure.size, parts.length);
    if (depth > limits.depth) throw limitExceeded('depth', limits, pathOf(name));
    if (size > limits.expansion) throw limitExceeded('expansion', limits, pathOf(name));
    measures.set(name, { depth, size });
  }
}

function nesting(schema: Schema): number {
  return (
    1 +
    IN_PLACE.flatMap((keyword) => subschemasAt(schema, keyword)).reduce(
      (deepest, child) => Math.max(deepest, nesting(child)),
      0,
    )
  );
}
