import { DATA_TYPES, type TypeTraits } from './type-traits';

export type TypeKey = keyof typeof DATA_TYPES;

export const TYPE_KEYS = Object.keys(DATA_TYPES) as readonly TypeKey[];

/** A data type, the same for every version of Sequelize. */
export interface DataTypeDescription {
  /** One of Sequelize's keys (`DOUBLE` for `DOUBLE PRECISION`), a custom type's key, or `RAW` for unknown SQL. */
  readonly key: TypeKey | (string & {});
  /** Characters, digits, fractional digits of a DATE, or `tiny`, `medium` or `long`. */
  readonly length?: number | string;
  readonly precision?: number;
  /** Digits after the point. */
  readonly scale?: number;
  readonly unsigned?: boolean;
  readonly zerofill?: boolean;
  readonly binary?: boolean;
  readonly values?: readonly unknown[];
  /** The item of an ARRAY, the bound of a RANGE, or the return type of a VIRTUAL. */
  readonly element?: DataTypeDescription;
  /** The shape of a GEOMETRY or GEOGRAPHY, such as `POINT`. */
  readonly shape?: string;
  readonly srid?: number;
  /** The text of a type that was given as SQL. The other fields then say what is known of it. */
  readonly sql?: string;
  /** The instance of a custom type. */
  readonly custom?: object;
}

export const NAMED_SIZES: Readonly<Record<string, number>> = { tiny: 255, medium: 16_777_215, long: 4_294_967_295 };

const TRAITS: ReadonlyMap<string, TypeTraits> = new Map(Object.entries(DATA_TYPES));
const UNKNOWN: TypeTraits = { kind: 'unknown', parameters: 'none', sqlNames: null, typescript: null };

/** A custom type, and SQL that is not recognised, are of the kind `unknown`. */
export function traitsOf({ key }: DataTypeDescription): TypeTraits {
  return TRAITS.get(key) ?? UNKNOWN;
}

export const isTypeKey = (key: string): key is TypeKey => TRAITS.has(key);
export const isInteger = (type: DataTypeDescription): boolean => traitsOf(type).kind === 'integer';
export const isText = (type: DataTypeDescription): boolean => traitsOf(type).kind === 'text';

/** Whether two types hold the same kind of value, so that the validators and the default of one suit the other. */
export function areAlike(left: DataTypeDescription, right: DataTypeDescription): boolean {
  const [kind, other] = [left, right].map((type) => (/^(UUID|ENUM)$/.test(type.key) ? 'text' : traitsOf(type).kind));
  return left.key === right.key || (kind === other && !['formatted', 'structure', 'unknown'].includes(kind ?? ''));
}

/** The declared length of a STRING, CHAR, TEXT or BLOB, as a number. */
export function declaredLength(type: DataTypeDescription): number | undefined {
  const { length } = type;
  if (length === undefined) return traitsOf(type).parameters === 'characters' ? 255 : undefined;
  return typeof length === 'number' ? length : NAMED_SIZES[length];
}
