import { isObject, withoutUndefined } from '../support/objects';
import { type DataTypeDescription, NAMED_SIZES, isTypeKey, traitsOf } from './data-type';

// Data types as text, spelled as after `DataTypes.` in a model: `STRING(40)`, `INTEGER.UNSIGNED`, `ARRAY(ENUM("a"))`.

const MODIFIERS = ['unsigned', 'zerofill', 'binary'] as const;
const SHAPES = /^(GEOMETRY|GEOMETRYCOLLECTION|(MULTI)?(POINT|LINESTRING|POLYGON))Z?M?$/i;

/** The arguments of a type's constructor, for a type that holds no other type. */
export function typeArguments(type: DataTypeDescription): unknown[] {
  if (type.key === 'ENUM') return [...(type.values ?? [])];
  const [first, second] =
    type.shape === undefined ? [type.precision ?? type.length, type.scale] : [type.shape, type.srid];
  if (first === undefined) return [];
  return second === undefined ? [first] : [first, second];
}

export function typeModifiers(type: DataTypeDescription): string[] {
  return MODIFIERS.filter((modifier) => type[modifier]).map((modifier) => modifier.toUpperCase());
}

export function printType(
  type: DataTypeDescription,
  prefix = '',
  print: (value: unknown) => string = JSON.stringify,
): string {
  const parts = type.element
    ? [printType(type.element, prefix, print)]
    : typeArguments(type).map((value) => print(value));
  return [prefix + type.key + (parts.length > 0 ? `(${parts.join(', ')})` : ''), ...typeModifiers(type)].join('.');
}

function parseArguments(text: string): unknown[] | undefined {
  const doubleQuoted = text.replace(/"(?:[^"\\]|\\.)*"|'([^'\\]*)'/g, (match, single?: string) =>
    single === undefined ? match : JSON.stringify(single),
  );
  try {
    return JSON.parse(`[${doubleQuoted}]`) as unknown[];
  } catch {
    return undefined;
  }
}

/** Sequelize puts these arguments into SQL unescaped, so only numbers and known words are accepted. */
function withArguments(key: string, values: unknown[]): DataTypeDescription | undefined {
  const { parameters } = traitsOf({ key });
  if (parameters === 'labels') return values.length > 0 && !values.some(isObject) ? { key, values } : undefined;
  if (values.length === 0) return { key };
  const [first, second] = values;
  const isCount = (value: unknown): value is number => Number.isSafeInteger(value) && (value as number) >= 0;
  if (values.length > 2 || !(second === undefined || isCount(second))) return undefined;
  if (parameters === 'shape') {
    return typeof first === 'string' && SHAPES.test(first) ? { key, shape: first, srid: second } : undefined;
  }
  if (isCount(first)) {
    return parameters === 'precision'
      ? { key, precision: first, scale: second }
      : { key, length: first, scale: second };
  }
  return first === 'max' || (typeof first === 'string' && Object.hasOwn(NAMED_SIZES, first))
    ? { key, length: first }
    : undefined;
}

/** Reads what `printType` writes. Anything else, raw SQL included, gives undefined. */
export function parseType(text: string, depth = 0): DataTypeDescription | undefined {
  const [, key = '', inner = '', suffix = ''] =
    /^([A-Z]+)(?:\((.*)\))?((?:\.(?:UNSIGNED|ZEROFILL|BINARY))*)$/s.exec(text) ?? [];
  if (!isTypeKey(key) || depth > 8) return undefined;
  if (traitsOf({ key }).parameters === 'element') {
    if (!inner) return key === 'ARRAY' ? undefined : { key };
    const element = parseType(inner.trim(), depth + 1);
    return element && { key, element };
  }
  const values = parseArguments(inner);
  const type = values && withArguments(key, values);
  const modifiers = MODIFIERS.filter((modifier) => suffix.includes(modifier.toUpperCase()));
  return type && { ...withoutUndefined(type), ...Object.fromEntries(modifiers.map((modifier) => [modifier, true])) };
}
