import { type DataTypeDescription, isInteger, isText } from '../../types/data-type';
import type { ValidatorDescription } from '../../description/model-description';
import type { Schema } from '../../json-schema/json-schema';
import { KEYWORDS_OF_TYPE, filterKeywords } from '../../json-schema/keywords';
import { own } from '../../support/objects';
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

type ColumnKind = Exclude<keyof Meaning, 'loose'>;

const KINDS: Readonly<Record<string, ColumnKind>> = {
  ENUM: 'text',
  UUID: 'text',
  TIME: 'text',
  DATEONLY: 'text',
  INET: 'text',
  CIDR: 'text',
  MACADDR: 'text',
  TSVECTOR: 'text',
  FLOAT: 'number',
  REAL: 'number',
  DOUBLE: 'number',
  DECIMAL: 'number',
  NUMBER: 'number',
  BOOLEAN: 'boolean',
  DATE: 'date',
  ARRAY: 'array',
  BLOB: 'date',
};

function kindOf(type: DataTypeDescription): ColumnKind | undefined {
  if (type.key === 'VIRTUAL' && type.element) return kindOf(type.element);
  if (isText(type)) return 'text';
  return isInteger(type) ? 'number' : own(KINDS, type.key);
}

/** For a column of any value: the keywords that constrain only strings, or only numbers. */
function forAnyValue({ text = {}, number = {} }: Meaning): Schema {
  const among =
    (keywords: readonly string[]) =>
    (keyword: string): boolean =>
      keywords.includes(keyword);
  return {
    ...filterKeywords(text, among(KEYWORDS_OF_TYPE.string)),
    ...filterKeywords(number, among(KEYWORDS_OF_TYPE.number)),
  };
}

/** The keywords for one of Sequelize's built-in validators, which never refuse what it accepts. */
export function builtinKeywords(
  { name, args }: ValidatorDescription & { kind: 'builtin' },
  type: DataTypeDescription,
  context: AttributeContext,
): Schema {
  if (name === 'notNull' || name === 'isImmutable' || (name === 'isDate' && type.key === 'DATEONLY')) return {};
  const kind = kindOf(type);
  const meaning =
    own(RULES, name)?.(args, kind !== 'number' || !/^(INTEGER|SMALLINT|FLOAT|REAL|DOUBLE)$/.test(type.key)) ?? {};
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
      `A schema cannot say all that ${name} checks on a ${type.key}, so it allows more than the model.`,
    );
  }
  return keywords ?? (kind ? {} : forAnyValue(meaning));
}
