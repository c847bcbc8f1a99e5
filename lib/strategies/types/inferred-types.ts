import { dialectOf, isKnownDatabase } from '../../dialects/database';
import { plainDecimal } from '../../json-schema/decimal-pattern';
import { type Schema, listedValues } from '../../json-schema/json-schema';
import type { DataTypeDescription } from '../../types/data-type';
import type { PropertyContext } from './type-context';

/** MySQL's limits for a DECIMAL. */
const [MAX_PRECISION, MAX_SCALE] = [65, 30];
/** Enough for every whole number that a JSON number holds exactly. */
const USUAL_WHOLE_DIGITS = 16;

const digitsOf = (number: number): string[] => plainDecimal(Math.abs(number)).split('.');

function decimalType(schema: Schema, context: PropertyContext): DataTypeDescription | undefined {
  const { multipleOf, minimum = schema.exclusiveMinimum, maximum = schema.exclusiveMaximum } = schema;
  if (typeof multipleOf !== 'number') {
    const isUnlimited = isKnownDatabase(context) && dialectOf(context).defaultPrecision === undefined;
    return isUnlimited ? { key: 'DECIMAL' } : { key: 'DECIMAL', precision: MAX_PRECISION, scale: MAX_SCALE };
  }
  const scale = digitsOf(multipleOf)[1]?.length ?? 0;
  const whole = [minimum, maximum].map((bound) =>
    bound === undefined ? USUAL_WHOLE_DIGITS : (digitsOf(bound)[0] as string).length,
  );
  const precision = Math.max(...whole) + scale;
  return scale <= MAX_SCALE && precision <= MAX_PRECISION ? { key: 'DECIMAL', precision, scale } : undefined;
}

/** The closer types of `tables: 'inferred'`. Other documents keep the types that their tables already have. */
export function inferredType(schema: Schema, context: PropertyContext): DataTypeDescription | undefined {
  const { type, format = '', multipleOf } = schema;
  if (listedValues(schema)) return undefined;
  if (type === 'number') {
    const hasFraction = typeof multipleOf === 'number' && !Number.isInteger(multipleOf);
    return format === 'decimal' || hasFraction ? decimalType(schema, context) : undefined;
  }
  if (type !== 'string') return undefined;
  if (/^uuid[1-8]$/.test(format)) return { key: 'UUID' };
  if (format === 'decimal') return decimalType(schema, context);
  if (format !== 'time') return undefined;
  context.warn(
    'adapted-column',
    'A TIME has no offset, so the model takes 09:30:00 and refuses 09:30:00Z. To keep offsets, give it the type STRING in overrides.',
  );
  return { key: 'TIME' };
}
