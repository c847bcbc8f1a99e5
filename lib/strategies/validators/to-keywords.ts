import { type DataTypeDescription, traitsOf } from '../../types/data-type';
import type { TypeKind } from '../../types/type-traits';
import type { ValidatorDescription } from '../../description/model-description';
import type { Schema } from '../../json-schema/json-schema';
import { filterKeywords, keywordsOfType } from '../../json-schema/keywords';
import { own } from '../../support/objects';
import { sizeOf } from '../types/structure-schemas';
import type { AttributeContext } from '../types/type-context';
import { CHOICE_RULES } from './choice-rules';
import { FORMAT_RULES } from './format-rules';
import { NUMBER_RULES } from './number-rules';
import type { Meaning, Rule } from './rule';
import { TEXT_RULES } from './text-rules';

export const RULES: Readonly<Record<string, Rule>> = {
  ...TEXT_RULES,
  ...FORMAT_RULES,
  ...NUMBER_RULES,
  ...CHOICE_RULES,
};

/** Which part of a validator's meaning applies to each kind of type. Null where the value may be anything. */
const CHECKED_AS: Readonly<Record<TypeKind, Exclude<keyof Meaning, 'loose'> | null>> = {
  ...({ text: 'text', formatted: 'text', integer: 'number', float: 'number', decimal: 'number' } as const),
  ...({ boolean: 'boolean', date: 'date', bytes: 'date', array: 'array' } as const),
  ...{ json: null, structure: null, virtual: null, unknown: null },
};

/** For a column of any value: the keywords that constrain only strings, or only numbers. */
function forAnyValue({ text = {}, number = {} }: Meaning): Schema {
  const only = (schema: Schema, type: 'string' | 'number'): Schema =>
    filterKeywords(schema, (keyword) => keywordsOfType(type).includes(keyword));
  return { ...only(text, 'string'), ...only(number, 'number') };
}

/** The keywords for one of Sequelize's built-in validators. They never refuse a value that the validator accepts. */
export function builtinKeywords(
  { name, args }: ValidatorDescription & { kind: 'builtin' },
  type: DataTypeDescription,
  context: AttributeContext,
): Schema {
  if (name === 'notNull' || name === 'isImmutable' || (name === 'isDate' && type.key === 'DATEONLY')) return {};
  // A built model has this validator for the size of its column, which the type's schema and storage check cover.
  if (name === 'isByteLength' && type.key === 'TEXT' && args[0] === 0 && args[1] === sizeOf(type, context)) return {};
  const traits = traitsOf(type.key === 'VIRTUAL' ? (type.element ?? type) : type);
  const kind = CHECKED_AS[traits.kind];
  const mayBeText = kind !== 'number' || traits.kind === 'decimal' || traits.bits === 64;
  const meaning = own(RULES, name)?.(args, mayBeText) ?? {};
  if ('remedy' in meaning) {
    context.warn(
      'misread-validator',
      `Sequelize misreads the arguments of ${name}, which the schema leaves out. ${meaning.remedy}.`,
    );
    return {};
  }
  const keywords = kind && meaning[kind];
  if (!keywords || (kind === 'text' && meaning.loose)) {
    context.warn(
      'loose-validator',
      `A schema cannot say all that ${name} checks on this type of column, so it allows more than the model.`,
    );
  }
  return keywords ?? (kind ? {} : forAnyValue(meaning));
}
