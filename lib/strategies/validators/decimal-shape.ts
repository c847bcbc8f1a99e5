import { dialectOf } from '../../dialects/database';
import { intersect } from '../../json-schema/intersect';
import { type Schema, typesOf } from '../../json-schema/json-schema';
import { appliesTo, filterKeywords, isAssertion } from '../../json-schema/keywords';
import type { DataTypeDescription } from '../../types/data-type';
import { decimalSchema } from '../types/number-schemas';
import type { PropertyContext } from '../types/type-context';

/** What a DECIMAL asks of a value. A fetched row holds the driver's form of it, which must pass too. */
export function decimalShape(schema: Schema, type: DataTypeDescription, context: PropertyContext): Schema {
  const column = decimalSchema(type, { ...context, variant: 'create' });
  const limitsFor = (form: Schema['type']): Schema => ({
    ...filterKeywords(column, (keyword) => appliesTo(keyword, typesOf({ type: form }))),
    type: form,
  });
  const shape = intersect(limitsFor(schema.type), filterKeywords(schema, isAssertion));
  // Under this format, the check reads a driver's text as the number that it spells.
  if (schema.type !== 'string') return { ...shape, format: 'decimal' };
  const returnsNumbers = dialectOf(context).decimalForms(context.driverOptions).includes('number');
  return returnsNumbers ? { anyOf: [shape, limitsFor('number')] } : shape;
}
