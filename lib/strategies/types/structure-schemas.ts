import { type DataTypeDescription, declaredLength } from '../../types/data-type';
import type { Schema } from '../../json-schema/json-schema';
import { allowNull } from '../../json-schema/nullable';
import { clone, own } from '../../support/objects';
import { type Database, dialectOf } from '../../dialects/database';
import { BASE64 } from './text-patterns';
import type { AttributeContext } from './type-context';

/** The JSON of a Buffer. A write may also be a string, whose UTF-8 is stored. */
export function bytesSchema(context: AttributeContext, mayBeText: boolean, size?: number): Schema {
  if (context.binary === 'base64') {
    return {
      type: 'string',
      contentEncoding: 'base64',
      pattern: BASE64,
      ...(size && { maxLength: Math.ceil(size / 3) * 4 }),
    };
  }
  return {
    type: mayBeText ? ['object', 'string'] : 'object',
    ...(mayBeText && size && { maxLength: size }),
    properties: {
      type: { type: 'string', const: 'Buffer' },
      data: { type: 'array', items: { type: 'integer', minimum: 0, maximum: 255 }, ...(size && { maxItems: size }) },
    },
    required: ['type', 'data'],
  };
}

export const BYTES_PER_CHARACTER = 4;
export const TEXT_BYTES = 65_535;

/** The bytes that a TEXT or BLOB holds, where the database has a limit. */
export function sizeOf(type: DataTypeDescription, database: Database): number | undefined {
  return dialectOf(database).limitsTextBytes ? (declaredLength(type) ?? TEXT_BYTES) : undefined;
}

/** Two bounds, or none for the empty range. A write may give a bound as its bare value. */
export function rangeSchema(bound: Schema, context: AttributeContext): Schema {
  const value = allowNull(bound);
  const reading = context.variant === 'read';
  const end: Schema = {
    type: 'object',
    properties: { value, inclusive: { type: 'boolean' } },
    required: reading ? ['value', 'inclusive'] : ['value'],
  };
  if (!reading) {
    context.warn(
      'loose-validator',
      'The database refuses a range that ends before it starts, which a schema cannot tell. getValidator checks it.',
    );
  }
  return {
    type: 'array',
    items: reading ? end : { anyOf: [clone(value), end] },
    maxItems: 2,
    not: { type: 'array', minItems: 1, maxItems: 1 },
  };
}

/** GeoJSON's name for each shape, and how deep its positions lie. */
const SHAPES: Readonly<Record<string, readonly [name: string, depth: number]>> = {
  POINT: ['Point', 0],
  LINESTRING: ['LineString', 1],
  MULTIPOINT: ['MultiPoint', 1],
  POLYGON: ['Polygon', 2],
  MULTILINESTRING: ['MultiLineString', 2],
  MULTIPOLYGON: ['MultiPolygon', 3],
};

function shapeSchema([name, depth]: readonly [string, number]): Schema {
  let coordinates: Schema = { type: 'array', items: { type: 'number' }, minItems: 2 };
  for (let level = 0; level < depth; level++) coordinates = { type: 'array', items: coordinates };
  return {
    type: 'object',
    properties: { type: { type: 'string', const: name }, coordinates },
    required: ['type', 'coordinates'],
  };
}

export function geometrySchema({ shape = '' }: DataTypeDescription): Schema {
  const name = shape.toUpperCase().replace(/Z?M?$/, '');
  const known = own(SHAPES, name);
  if (known) return shapeSchema(known);
  const collection: Schema = {
    type: 'object',
    properties: {
      type: { type: 'string', const: 'GeometryCollection' },
      geometries: { type: 'array', items: { type: 'object' } },
    },
    required: ['type', 'geometries'],
  };
  return name === 'GEOMETRYCOLLECTION'
    ? collection
    : { anyOf: [...Object.values(SHAPES).map(shapeSchema), collection] };
}
