import { isDeepStrictEqual } from 'node:util';
import { isEmpty } from '../support/objects';
import { type JsonType, type Schema, allowsType, typeKeyword, typesOf } from './json-schema';
import { isAssertion } from './keywords';

/** Keywords whose meaning depends on each other, and so cannot be merged one by one. */
const GROUPS = [
  ['properties', 'patternProperties', 'additionalProperties'],
  ['prefixItems', 'items'],
  ['contains', 'minContains', 'maxContains'],
  ['if', 'then', 'else'],
];

const GROUP_OF = new Map(GROUPS.flatMap((group) => group.map((keyword) => [keyword, group])));

function commonTypes(left: readonly JsonType[], right: readonly JsonType[]): JsonType[] {
  const common = [...left.filter((type) => allowsType(right, type)), ...right.filter((type) => allowsType(left, type))];
  return [...new Set(common)].filter((type) => type !== 'integer' || !common.includes('number'));
}

function commonValues(left: unknown[], right: unknown[]): unknown[] {
  const allowed = new Set(right.map((value) => JSON.stringify(value)));
  return left.filter((value) => allowed.has(JSON.stringify(value)));
}

/** The one value that says what two values of a keyword say, if there is one. */
function combine(keyword: string, left: Schema, right: Schema): unknown {
  const [ours, theirs] = [left[keyword], right[keyword]];
  if (/^(min|exclusiveMin)/.test(keyword)) return Math.max(ours as number, theirs as number);
  if (/^(max|exclusiveMax)/.test(keyword)) return Math.min(ours as number, theirs as number);
  if (keyword === 'required') return [...new Set([ours, theirs].flat())];
  if (keyword === 'type') {
    const types = commonTypes(typesOf(left), typesOf(right));
    return types.length > 0 ? typeKeyword(types) : undefined;
  }
  if (keyword === 'enum') {
    const values = commonValues(ours as unknown[], theirs as unknown[]);
    return values.length > 0 ? values : undefined;
  }
  return isDeepStrictEqual(ours, theirs) ? ours : undefined;
}

/**
 * A schema for the values that pass both, as flat as it can be: what does not merge goes under `allOf`.
 * Where both describe the value, `right` has the last word. Neither is changed.
 */
export function intersect(left: Schema, right: Schema): Schema {
  if (right.unevaluatedProperties !== undefined || right.unevaluatedItems !== undefined) {
    return { ...left, allOf: [...(left.allOf ?? []), right] };
  }
  const result = Object.assign<Schema, Schema>({}, left);
  const rest: Schema = {};
  for (const keyword in right) {
    if (keyword === 'allOf') continue;
    const group = GROUP_OF.get(keyword);
    if (keyword === 'items' && left.items && right.items && !left.prefixItems && !right.prefixItems) {
      result.items = intersect(left.items, right.items);
    } else if (group?.some((member) => left[member] !== undefined)) {
      rest[keyword] = right[keyword];
    } else {
      const merged =
        left[keyword] === undefined || !isAssertion(keyword) ? right[keyword] : combine(keyword, left, right);
      if (merged === undefined) rest[keyword] = right[keyword];
      else result[keyword] = merged;
    }
  }
  const added = isEmpty(rest) ? right.allOf : [...(right.allOf ?? []), rest];
  if (added) result.allOf = [...(left.allOf ?? []), ...added];
  return result;
}
