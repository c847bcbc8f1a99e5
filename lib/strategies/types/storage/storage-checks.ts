import type { AttributeDescription } from '../../../description/model-description';
import { dialectOf } from '../../../dialects/database';
import { type DataTypeDescription, type TypeKey, isText, isTypeKey } from '../../../types/data-type';
import { isSinglePrecision } from '../number-schemas';
import type { AttributeContext } from '../type-context';
import { arrayCheck, rangeCheck } from './container-checks';
import { dateCheck } from './date-check';
import { cidrCheck, tsvectorCheck } from './formatted-checks';
import { geometryCheck } from './geometry-check';
import { type CheckMaker, type StorageCheck, TOO_LARGE_FOR_JSON } from './refusal';
import { bytesCheck, checkCharacters, jsonCheck, textCheck } from './text-checks';

// What a column would refuse or change, and a schema cannot say, or only with a pattern on every string.

const floatCheck: CheckMaker = (type, context) => {
  if (!isSinglePrecision(type, context)) return undefined;
  return (value) =>
    typeof value === 'number' && value !== 0 && Math.fround(value) === 0
      ? { reason: 'is too close to zero to be stored' }
      : undefined;
};

const exactNumberCheck: CheckMaker = () => (value) =>
  typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER ? { reason: TOO_LARGE_FOR_JSON } : undefined;

/** MySQL's longest duration takes no fraction. No other database's pattern lets it pass. */
const timeCheck: CheckMaker = () => (value) =>
  /838:59:59\.0*[1-9]/.test(String(value)) ? { reason: 'must be at most 838:59:59 long' } : undefined;

/** Null where the type's schema says everything. */
const CHECKS: Readonly<Record<TypeKey, CheckMaker | null>> = {
  ...{ STRING: textCheck, CHAR: textCheck, TEXT: textCheck, CITEXT: textCheck, BLOB: bytesCheck },
  ...{ TINYINT: null, SMALLINT: null, MEDIUMINT: null, INTEGER: null, BIGINT: exactNumberCheck, NUMBER: null },
  ...{ FLOAT: floatCheck, REAL: floatCheck, DOUBLE: null, DECIMAL: exactNumberCheck },
  ...{ DATE: dateCheck, DATEONLY: null, TIME: timeCheck },
  ...{ ENUM: null, UUID: null, INET: null, MACADDR: null, CIDR: cidrCheck, TSVECTOR: tsvectorCheck },
  ...{ JSON: jsonCheck, JSONB: jsonCheck, HSTORE: jsonCheck, GEOMETRY: geometryCheck, GEOGRAPHY: geometryCheck },
  ...{ ARRAY: arrayCheck, RANGE: rangeCheck, BOOLEAN: null, VIRTUAL: null },
};

export function storageCheckOf(attribute: AttributeDescription, context: AttributeContext): StorageCheck | undefined {
  const checkOf = (type: DataTypeDescription): StorageCheck | undefined =>
    isTypeKey(type.key) ? CHECKS[type.key]?.(type, context, checkOf) : undefined;
  const check = checkOf(attribute.type);
  const isKey = Boolean(attribute.primaryKey) || Boolean(attribute.unique) || attribute.references !== undefined;
  if (!isKey || !isText(attribute.type) || !dialectOf(context).refusesNulInSql) return check;
  // The row could be stored, but never found by this key.
  return (value) => (typeof value === 'string' ? checkCharacters(value, true) : undefined) ?? check?.(value);
}
