import { dialectOf } from '../../../dialects/database';
import { isRecord, own } from '../../../support/objects';
import type { CheckMaker } from './refusal';

type Test = (value: unknown) => boolean;

const listOf =
  (test: Test, least = 1): Test =>
  (value) =>
    Array.isArray(value) && value.length >= least && value.every(test);

/** MySQL stores NULL for a shape that it cannot read, with no error. */
export const geometryCheck: CheckMaker = (_, context) => {
  const dimensions = dialectOf(context).maxDimensions ?? 4;
  const position: Test = (value) => listOf(Number.isFinite, 2)(value) && (value as number[]).length <= dimensions;
  const line = listOf(position, 2);
  const isClosed = (ring: unknown[]): boolean => String(ring[0]) === String(ring.at(-1));
  const polygon = listOf((ring) => listOf(position, 4)(ring) && isClosed(ring as unknown[]));
  const coordinates: Readonly<Record<string, Test>> = {
    Point: position,
    MultiPoint: listOf(position),
    LineString: line,
    MultiLineString: listOf(line),
    Polygon: polygon,
    MultiPolygon: listOf(polygon),
  };
  const isShape: Test = (value) =>
    isRecord(value) && own(coordinates, String(value.type))?.(value.coordinates) === true;
  return (value) => {
    if (!isRecord(value)) return undefined;
    const isValid = value.type === 'GeometryCollection' ? listOf(isShape, 0)(value.geometries) : isShape(value);
    const rules = `positions of at most ${dimensions} numbers, lines of two positions or more, and closed rings`;
    return isValid ? undefined : { reason: `must be a shape with ${rules}` };
  };
};
