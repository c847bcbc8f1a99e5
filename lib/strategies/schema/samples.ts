import { type Schema, allowsType, listedValues, typeOfValue, typesOf } from '../../json-schema/json-schema';
import { BOUND_KEYWORDS, assertsNothing, filterKeywords } from '../../json-schema/keywords';
import { isNullOnly } from '../../json-schema/nullable';
import { isMultiple } from '../../sequelize/checks/shared/schema-checks';
import { own } from '../../support/objects';
import { FORMAT_SAMPLES, coordinatesOf, patternSamples } from './sample-values';

// Swagger UI makes up a body for "Try it out". It ignores `not`, `allOf` and lookaheads, and takes a bound for a
// number. A schema gets an example only where that guess would be refused.

/** Short, so that no pattern of the user's can take long over them. */
const PLAIN_TEXTS = ['string', '1', '0', '5', '10', '100', '1000', '-1', 'x'];

function acceptsText({ minLength = 0, maxLength = Infinity, pattern, format = '' }: Schema, text: string): boolean {
  if (text.length < minLength || text.length > maxLength) return false;
  if (own(FORMAT_SAMPLES, format)?.includes(text) === false) return false;
  return pattern === undefined || new RegExp(pattern, 'u').test(text);
}

function acceptsNumber(schema: Schema, number: number): boolean {
  const { minimum = -Infinity, maximum = Infinity, exclusiveMinimum = -Infinity, exclusiveMaximum = Infinity } = schema;
  if (number < minimum || number > maximum || number <= exclusiveMinimum || number >= exclusiveMaximum) return false;
  return typeof schema.multipleOf !== 'number' || isMultiple(schema.multipleOf, number);
}

/** Judges a string or a number by the keywords that columns have. Ajv would take far longer to compile them. */
function accepts(schema: Schema, value: string | number): boolean {
  const passes = (part: Schema): boolean => accepts(part, value);
  if (schema.$ref !== undefined || schema.oneOf !== undefined || schema.if !== undefined) return false;
  if (!allowsType(typesOf(schema), typeOfValue(value)) || listedValues(schema)?.includes(value) === false) return false;
  if (schema.allOf?.every(passes) === false || schema.anyOf?.some(passes) === false) return false;
  if (schema.not && passes(schema.not)) return false;
  return typeof value === 'string' ? acceptsText(schema, value) : acceptsNumber(schema, value);
}

const partsOf = (schema: Schema): Schema[] => [
  schema,
  ...[...(schema.allOf ?? []), ...(schema.anyOf ?? [])].flatMap(partsOf),
];

function textCandidates(schema: Schema): string[] {
  const parts = partsOf(schema);
  const isIntricate = parts.length > 1 || schema.not !== undefined || /\(\?<?[=!]|\\[pP]\{/.test(schema.pattern ?? '');
  const known = parts.flatMap(({ pattern }) => patternSamples().get(pattern) ?? []);
  const formatted = parts.flatMap(({ format = '' }) => own(FORMAT_SAMPLES, format) ?? []);
  const hasOtherFormat = schema.format !== undefined && formatted.length === 0;
  const formatFails = formatted[0] !== undefined && !accepts(schema, formatted[0]);
  if (hasOtherFormat || !(isIntricate || formatFails || known.length > 0)) return [];
  const padded = 'string'.padEnd(Math.min(schema.minLength ?? 0, 16), 'x');
  return [...known, ...formatted, ...PLAIN_TEXTS, padded];
}

function numberCandidates(schema: Schema): number[] {
  const isIntricate = ['exclusiveMinimum', 'exclusiveMaximum', 'multipleOf', 'pattern', 'not', 'allOf'].some(
    (keyword) => schema[keyword] !== undefined,
  );
  if (!isIntricate && (schema.maximum ?? 1) > 0 && !typesOf(schema).includes('boolean')) return [];
  const step = typeof schema.multipleOf === 'number' ? schema.multipleOf : 1;
  const bounds = BOUND_KEYWORDS.flatMap((keyword) => schema[keyword] ?? []).sort((a, b) => Math.abs(a) - Math.abs(b));
  const near = bounds.flatMap((bound) => [0, 1, -1].map((steps) => (Math.round(bound / step) + steps) * step));
  const between = bounds.flatMap((bound) => bounds.map((other) => (bound + other) / 2));
  return [1, step, 2, 3, 0, ...near, ...between].map((number) => Number(number.toPrecision(15)));
}

function sampleOf(schema: Schema): unknown {
  const types = typesOf(schema);
  const shape = (schema.anyOf?.[0] ?? schema).properties;
  if (shape?.coordinates && typeof shape.type?.const === 'string') {
    return { type: shape.type.const, coordinates: coordinatesOf(shape.type.const) };
  }
  if (shape?.geometries && shape.type?.const === 'GeometryCollection') {
    return { type: shape.type.const, geometries: [] };
  }
  // A range, which has two bounds or none.
  if (types.includes('array') && schema.not?.maxItems === 1 && schema.minItems === undefined) return [];
  // Any JSON but null.
  if (schema.not && isNullOnly(schema.not) && assertsNothing(filterKeywords(schema, (key) => key !== 'not'))) return {};
  if (schema.type === undefined) return undefined;
  const isNumeric = allowsType(types, 'integer');
  const candidates = isNumeric ? numberCandidates(schema) : types.includes('string') ? textCandidates(schema) : [];
  return candidates.find((candidate) => accepts(schema, candidate));
}

/** Adds examples to a draft 2020-12 schema and to its properties and items, unless the user gave a value to show. */
export function addSamples(schema: Schema): void {
  if (schema.examples?.length || schema.default !== undefined || listedValues(schema)) return;
  const sample = sampleOf(schema);
  if (sample !== undefined) schema.examples = [sample];
  else for (const child of [...Object.values(schema.properties ?? {}), schema.items]) if (child) addSamples(child);
}
