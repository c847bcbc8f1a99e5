import type { Capacity } from '../../description/table-description';
import { type DataTypeDescription, declaredLength, traitsOf } from '../../types/data-type';
import { describeSqlType } from '../../types/sql-type';

const PLAIN_KINDS: Readonly<Record<string, 'boolean' | 'date' | 'uuid' | 'json'>> = {
  BOOLEAN: 'boolean',
  DATEONLY: 'date',
  UUID: 'uuid',
  JSON: 'json',
  JSONB: 'json',
};

/** What a column holds. `canonicalType` has the limits, as a database ignores some that a model declares. */
export function capacityOf(declared: DataTypeDescription, canonicalType: string): Capacity {
  if (declared.key === 'ARRAY' && declared.element) {
    return { kind: 'array', element: capacityOf(declared.element, canonicalType.replace(/\[\d*\]$/, '')) };
  }
  if (declared.key === 'ENUM') return { kind: 'enum', labels: declared.values?.map(String) ?? [] };
  const type = describeSqlType(canonicalType);
  const { key, length, precision = length, scale, unsigned = false } = type;
  const plain = PLAIN_KINDS[declared.key] ?? PLAIN_KINDS[key];
  if (plain) return { kind: plain };
  switch (key) {
    case 'STRING':
    case 'CHAR':
      return { kind: 'text', characters: declaredLength(type), isPadded: key === 'CHAR' };
    case 'TEXT':
    case 'CITEXT':
      return { kind: 'text', bytes: declaredLength(type) };
    case 'BLOB':
      return { kind: 'bytes', bytes: declaredLength(type) };
    case 'DATE':
    case 'TIME':
      return { kind: key === 'DATE' ? 'timestamp' : 'time', fractionDigits: Number(length ?? 6) };
    case 'DECIMAL':
    case 'FLOAT':
    case 'REAL':
    case 'DOUBLE': {
      const hasDigits = key === 'DECIMAL' ? precision !== undefined : scale !== undefined;
      return {
        kind: key === 'DECIMAL' ? 'decimal' : 'float',
        digits: hasDigits ? { precision: Number(precision), scale: scale ?? 0 } : undefined,
        isUnsigned: unsigned,
        isSinglePrecision: key === 'FLOAT' || key === 'REAL',
      };
    }
  }
  const { bits } = traitsOf(type);
  if (bits === undefined) return { kind: 'other' };
  const min = unsigned ? 0n : -(2n ** BigInt(bits - 1));
  return { kind: 'integer', min, max: min + 2n ** BigInt(bits) - 1n };
}

export function isNumeric({ kind }: Capacity): boolean {
  return kind === 'integer' || kind === 'decimal' || kind === 'float';
}

export function isTextual({ kind }: Capacity): boolean {
  return kind === 'text' || kind === 'enum';
}

/** Kinds within one group can stand for each other. Text can stand for any kind. */
const GROUPS: readonly (readonly Capacity['kind'][])[] = [
  ['integer', 'decimal', 'float', 'boolean', 'json'],
  ['timestamp', 'date'],
];

/** Whether any value of one type can be a value of the other. */
export function isConvertible(from: Capacity, to: Capacity): boolean {
  if (from.kind === 'array' && to.kind === 'array') return isConvertible(from.element, to.element);
  if (from.kind === 'array' || to.kind === 'array') return false;
  if (from.kind === to.kind || [from, to].some((side) => isTextual(side) || side.kind === 'other')) return true;
  return GROUPS.some((group) => group.includes(from.kind) && group.includes(to.kind));
}

function textFits(from: Capacity, { characters = Infinity, bytes = Infinity }: Capacity & { kind: 'text' }): boolean {
  if (from.kind === 'enum') {
    return from.labels.every((label) => label.length <= characters && Buffer.byteLength(label) <= bytes);
  }
  if (from.kind !== 'text') return from.kind !== 'bytes' && characters === Infinity && bytes === Infinity;
  const [ownCharacters, ownBytes] = [from.characters ?? Infinity, from.bytes ?? Infinity];
  return Math.min(ownCharacters, ownBytes) <= characters && Math.min(ownCharacters * 4, ownBytes) <= bytes;
}

/** Whether every value of one type is sure to fit the other, so that the rows need no check. */
export function alwaysFits(from: Capacity, to: Capacity): boolean {
  switch (to.kind) {
    case 'text':
      // A padded column loses the spaces at the end of a text.
      return (!to.isPadded || (from.kind === 'text' && from.isPadded === true)) && textFits(from, to);
    case 'enum':
      return from.kind === 'enum' && from.labels.every((label) => to.labels.includes(label));
    case 'integer':
      return from.kind === 'integer' && to.min <= from.min && from.max <= to.max;
    case 'decimal':
    case 'float':
      if (from.kind !== to.kind || (to.isUnsigned && !from.isUnsigned)) return false;
      if (to.isSinglePrecision && !from.isSinglePrecision) return false;
      if (!from.digits || !to.digits) return !to.digits;
      return (
        from.digits.scale <= to.digits.scale &&
        from.digits.precision - from.digits.scale <= to.digits.precision - to.digits.scale
      );
    case 'timestamp':
    case 'time':
      return from.kind === 'date' || (from.kind === to.kind && from.fractionDigits <= to.fractionDigits);
    case 'bytes':
      return to.bytes === undefined || (from.kind === 'bytes' && (from.bytes ?? Infinity) <= to.bytes);
    case 'array':
      return from.kind === 'array' && alwaysFits(from.element, to.element);
    default:
      return from.kind === to.kind && to.kind !== 'other';
  }
}
