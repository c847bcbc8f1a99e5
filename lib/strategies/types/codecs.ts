import { type DataTypeDescription, traitsOf } from '../../types/data-type';
import type { TypeKind } from '../../types/type-traits';
import { parseDate, timeZoneOf } from '../../dialects/time-zone';
import { plainDecimal } from '../../json-schema/decimal-pattern';
import { isoDate } from '../../support/iso-date';
import { lazy } from '../../support/lazy';
import { clone, isRecord } from '../../support/objects';
import { holdsBytes } from './column-schemas';
import { dialectOf } from '../../dialects/database';
import { type AttributeContext, virtualContext } from './type-context';

/** Converts a value that is neither null nor undefined. Undefined leaves the property out. */
export type Convert = (value: unknown) => unknown;

// An encoder gets the value of a fetched row, of a raw row, or of a row fresh from `create()`. A fresh row may still
// hold the SQL expression of a default. Only the database knows its value, so the encoder leaves it out.

function isScalar(value: unknown): value is string | number | boolean | bigint {
  return typeof value !== 'object' && typeof value !== 'function';
}

/** What `JSON.stringify` would write. */
export const encodeAny: Convert = (value) => {
  if (typeof value === 'number') return Number.isFinite(value) ? value : null;
  return typeof value === 'bigint' ? String(value) : clone(value);
};

const encodeText: Convert = (value) => {
  if (typeof value === 'string') return value;
  return isScalar(value) || Buffer.isBuffer(value) ? String(value) : undefined;
};

const encodeNumber: Convert = (value) => (isScalar(value) ? encodeAny(Number(value)) : undefined);

const encodeBoolean: Convert = (value) => {
  if (typeof value === 'boolean') return value;
  return isScalar(value) ? value !== 0 && value !== '0' && value !== 'false' : undefined;
};

/** A driver's `dateStrings` option leaves a date as text with no offset, in the instance's time zone. */
function dateEncoder({ timezone }: AttributeContext): Convert {
  const zone = timeZoneOf(timezone);
  return (value) => {
    if (value instanceof Date) return isoDate(value);
    return typeof value === 'string' ? isoDate(parseDate(value, zone)) : encodeNumber(value);
  };
}

function bytesEncoder({ binary }: AttributeContext): Convert {
  return (value) => {
    const bytes = typeof value === 'string' || Array.isArray(value) ? Buffer.from(value as string) : value;
    if (!Buffer.isBuffer(bytes)) return undefined;
    return binary === 'base64' ? bytes.toString('base64') : bytes.toJSON();
  };
}

function bigintEncoder(context: AttributeContext): Convert {
  const forms = dialectOf(context).bigintForms(context.driverOptions);
  return (value) => {
    if (!isScalar(value)) return isRecord(value) && 'high' in value ? clone(value) : undefined;
    if (!forms.includes('integer')) return String(value);
    if (Number.isSafeInteger(Number(value)) || forms.length === 1) return Number(value);
    if (forms.includes('string')) return String(value);
    const bits = BigInt(value);
    return {
      low: Number(BigInt.asIntN(32, bits)),
      high: Number(BigInt.asIntN(32, bits >> 32n)),
      unsigned: bits >= 2n ** 63n,
    };
  };
}

function decimalEncoder({ precision, scale = 0 }: DataTypeDescription, context: AttributeContext): Convert {
  const forms = dialectOf(context).decimalForms(context.driverOptions);
  if (forms.length > 1) return encodeAny;
  if (forms[0] === 'number') return encodeNumber;
  const rounds = (precision ?? dialectOf(context).defaultPrecision) !== undefined;
  const digits = Math.min(scale, 20);
  const format = lazy(
    () =>
      new Intl.NumberFormat('en-US', {
        useGrouping: false,
        minimumFractionDigits: digits,
        maximumFractionDigits: rounds ? digits : 20,
      }),
  );
  const stored = new RegExp(`^-?\\d+${rounds ? (scale > 0 ? `\\.\\d{${scale}}` : '') : '(\\.\\d+)?'}$`);
  return (value) => {
    if (typeof value === 'string' && stored.test(value)) return value;
    return isScalar(value) ? format().format(value as number) : undefined;
  };
}

/** For a DECIMAL that is annotated as text, which some drivers give as a number. */
export function givingText(encode: Convert): Convert {
  return (value) => {
    const encoded = encode(value);
    return typeof encoded === 'number' ? plainDecimal(encoded) : encoded;
  };
}

function eachItem(convert: Convert): Convert {
  return (value) =>
    Array.isArray(value) ? value.map((item: unknown) => (item === null ? null : (convert(item) ?? null))) : undefined;
}

const ENCODERS: Readonly<Record<TypeKind, (type: DataTypeDescription, context: AttributeContext) => Convert>> = {
  text: (type, context) => {
    if (holdsBytes(type, context)) return bytesEncoder(context);
    const mayBeBytes = type.binary && context.binary !== 'base64' && dialectOf(context).binaryTextForms.length > 1;
    return mayBeBytes ? encodeAny : encodeText;
  },
  formatted: () => (value) => (isScalar(value) || value instanceof Date ? encodeAny(value) : encodeText(value)),
  integer: (type, context) => (type.key === 'BIGINT' ? bigintEncoder(context) : encodeNumber),
  float: () => encodeNumber,
  decimal: decimalEncoder,
  // Sequelize converts nothing for a type given as SQL, so a fresh row holds what it was given.
  boolean: ({ sql }, context) =>
    sql === undefined || dialectOf(context).convertsSqlTypes ? encodeBoolean : encodeNumber,
  date: ({ sql }, context) =>
    sql === undefined || dialectOf(context).parsesTimestamp(sql, context.driverOptions)
      ? dateEncoder(context)
      : encodeAny,
  bytes: (_, context) => bytesEncoder(context),
  json: () => encodeAny,
  structure: () => encodeAny,
  array: ({ element }, context) => (element ? eachItem(encoderOf(element, context)) : encodeAny),
  virtual: ({ element }, context) => (element ? encoderOf(element, virtualContext(context)) : encodeAny),
  unknown: () => encodeAny,
};

export function encoderOf(type: DataTypeDescription, context: AttributeContext): Convert {
  return ENCODERS[traitsOf(type).kind](type, context);
}

/** Turns the JSON of bytes into the Buffer that Sequelize stores. */
export function decoderOf(type: DataTypeDescription, context: AttributeContext): Convert | undefined {
  if (type.element && type.key !== 'RANGE') {
    const decode = decoderOf(type.element, context);
    return decode && type.key === 'ARRAY' ? eachItem(decode) : decode;
  }
  if (!holdsBytes(type, context)) return undefined;
  return (value) => {
    if (typeof value === 'string') return Buffer.from(value, context.binary === 'base64' ? 'base64' : 'utf8');
    return isRecord(value) && Array.isArray(value.data) ? Buffer.from(value.data as number[]) : value;
  };
}

/** Parses what a raw query leaves as text, though an instance would hold it parsed. */
export function rawParserOf(type: DataTypeDescription, context: AttributeContext): Convert | undefined {
  const { kind } = traitsOf(type);
  if (!dialectOf(context).storesValuesAsGiven || type.sql !== undefined) return undefined;
  if (kind === 'date') return (value) => (typeof value === 'string' ? new Date(value) : value);
  if (kind === 'boolean') return encodeBoolean;
  if (kind !== 'json') return undefined;
  return (value) => {
    try {
      return typeof value === 'string' ? (JSON.parse(value) as unknown) : value;
    } catch {
      return value;
    }
  };
}
