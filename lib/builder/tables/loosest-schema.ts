import { isDeepStrictEqual } from 'node:util';
import { type JsonType, type Schema, listedValues } from '../../json-schema/json-schema';
import { BOUND_KEYWORDS, filterKeywords, isAssertion } from '../../json-schema/keywords';
import type { Flattener } from '../input/flattener';
import type { PropertySource } from '../input/property-source';

const SCALAR_TYPES: readonly unknown[] = ['string', 'integer', 'number', 'boolean'];

/** What one shape hides, another may show, so only the merged property says who sees it. */
const withoutAccess = ({ readOnly: _, writeOnly: __, ...schema }: Schema): Schema => schema;

/** The value of a keyword that lets through what each schema does, or undefined if the keyword has to go. */
function loosestValue(keyword: string, flats: readonly Schema[]): unknown {
  const values = flats.map((flat) => flat[keyword]);
  if (!isAssertion(keyword)) return values.find((value) => value !== undefined && value !== null);
  if (keyword === 'format' && values.includes('int64')) return 'int64';
  if (values.includes(undefined)) return undefined;
  if (/^(min|exclusiveMin)/.test(keyword)) return Math.min(...(values as number[]));
  if (/^(max|exclusiveMax)/.test(keyword)) return Math.max(...(values as number[]));
  return values.every((value) => isDeepStrictEqual(value, values[0])) ? values[0] : undefined;
}

/** A flat schema, from which a column's type can be told as well as from each of the given ones. */
function loosestScalar(flats: readonly Schema[], type: JsonType): Schema {
  const result: Schema = {};
  for (const keyword of new Set(flats.flatMap((flat) => Object.keys(flat)))) {
    const value = loosestValue(keyword, flats);
    if (value !== undefined) result[keyword] = value;
  }
  const lists = flats.map(listedValues);
  if (!lists.includes(undefined)) result.enum = [...new Set(lists.flat())];
  // A bound that is dropped still shows how large the values get.
  const examples = flats.flatMap((flat) => [
    ...(flat.examples ?? []),
    ...BOUND_KEYWORDS.flatMap((bound) => flat[bound] ?? []),
  ]);
  return { ...result, type, examples };
}

/** A schema that allows the values of all the versions of a property. */
export function loosestSchema(versions: readonly PropertySource[], flattener: Flattener): Schema {
  const flats = versions.map(({ flat }) => flat);
  const [first] = versions as [PropertySource];
  if (versions.length === 1) return first.schema;
  const types = new Set(flats.map(({ type }) => type));
  if (types.has('number')) types.delete('integer');
  const [type] = types;

  const differs = ({ flat }: PropertySource): boolean =>
    !isDeepStrictEqual(filterKeywords(flat, isAssertion), filterKeywords(first.flat, isAssertion));
  const choices = [first, ...versions.filter(differs)].map(({ schema }) => withoutAccess(schema));
  const described = filterKeywords(withoutAccess(first.flat), (keyword) => !isAssertion(keyword));
  const loosest =
    types.size === 1 && SCALAR_TYPES.includes(type)
      ? loosestScalar(flats, type as JsonType)
      : { ...described, anyOf: choices };
  return versions.some(({ schema }) => flattener.acceptsNull(schema))
    ? { anyOf: [loosest, { type: 'null' }] }
    : loosest;
}
