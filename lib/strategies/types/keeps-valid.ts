import type { ValidatorDescription } from '../../description/model-description';
import { dialectOf } from '../../dialects/database';
import { type DataTypeDescription, declaredLength, traitsOf } from '../../types/data-type';
import { isSinglePrecision } from './number-schemas';
import type { AttributeContext } from './type-context';

/** MySQL prints a 32-bit float with this many digits. */
const FLOAT_DIGITS = 6;

/** Whether a column returns a number as it is spelled here, so that it is still in a validator's list. */
function comesBackAsGiven(value: unknown, type: DataTypeDescription, context: AttributeContext): boolean {
  const number = Number(value);
  if (isSinglePrecision(type, context)) return Number(number.toPrecision(FLOAT_DIGITS)) === number;
  if (type.key !== 'BIGINT' && type.key !== 'DECIMAL') return true;
  if (String(number) === String(value) && Math.abs(number) <= Number.MAX_SAFE_INTEGER) return true;
  return /^-?[1-9]\d*$/.test(String(value)) && dialectOf(context).bigintForms(context.driverOptions).includes('string');
}

/** Whether a value that passed a validator still does once the database has padded, rounded or respelled it. */
export function keepsValid(
  validator: ValidatorDescription,
  type: DataTypeDescription,
  context: AttributeContext,
): boolean {
  if (validator.kind === 'type') return true;
  const dialect = dialectOf(context);
  const { name } = validator;
  const [first] = validator.kind === 'builtin' ? validator.args : [];
  const listed = name === 'isIn' || name === 'equals' ? [first].flat() : [];
  if (!listed.every((value) => comesBackAsGiven(value, type, context))) return false;
  if (dialect.storesValuesAsGiven) return true;
  if (type.key === 'CHAR' && dialect.padsChar) {
    const fills = (value: unknown): boolean => String(value).length === declaredLength(type);
    return name === 'isIn'
      ? Array.isArray(first) && first.every(fills)
      : name === 'len' && first === declaredLength(type);
  }
  return type.key === 'DECIMAL' ? name === 'min' || name === 'max' : !traitsOf(type).respelled;
}
