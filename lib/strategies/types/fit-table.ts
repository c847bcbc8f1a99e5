import { declaredLength, isText } from '../../types/data-type';
import { type Database, dialectOf } from '../../dialects/database';
import type { TableRules } from '../../dialects/dialect';
import type { AttributeDescription, ModelDescription } from '../../description/model-description';
import { columnOf } from '../../sequelize/naming';
import { isObject } from '../../support/objects';
import { truncateBytes } from '../../support/text';
import type { Warn } from '../../support/warnings';
import { enumProblem } from './enum-labels';

// MySQL's limits. Those of a row leave room for the bytes that it needs itself.
const COLUMN_COMMENT = 1024;
const TABLE_COMMENT = 2048;
const ALL_COMMENTS = 40_000;
const ROW_BYTES = 60_000;
const PAGE_BYTES = 7_800;

function textsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  return isObject(value) ? [JSON.stringify(value)] : [];
}

function fitComment(comment: string, length: number): string {
  return comment
    .replace(/PRIMARY KEY|REFERENCES/g, (words) => words.toLowerCase())
    .replace(/[\u2028\u2029]/g, '\n')
    .replace(/[\u{10000}-\u{10ffff}]/gu, '\ufffd')
    .slice(0, length);
}

function fitDefault(attribute: AttributeDescription, rules: TableRules): AttributeDescription {
  const { type, default: given } = attribute;
  if (given?.kind !== 'value') return attribute;
  const isEnum = (type.element ?? type).key === 'ENUM';
  // After an ENUM, Sequelize's PostgreSQL code takes the last parenthesis for the end of the labels.
  const misread = textsIn(given.value).some(
    (text) => rules.misreadInDefault.test(text) || (isEnum && rules.namesEnumTypes && text.includes(')')),
  );
  const refused = rules.limitsDefaults && (type.key === 'DATE' || (type.key === 'TEXT' && type.length !== undefined));
  return misread || refused ? { ...attribute, default: { ...given, inModel: true } } : attribute;
}

/** The bytes that a column takes of a row, and of the row's page, where long text leaves only a pointer. */
function bytesOf({ type }: AttributeDescription): { row: number; page: number } {
  if (type.key === 'UUID') return { row: 144, page: 145 };
  if (type.key !== 'STRING') return isText(type) || type.key === 'JSON' ? { row: 12, page: 22 } : { row: 8, page: 8 };
  const row = (declaredLength(type) ?? 255) * 4 + 2;
  return { row, page: row < 256 ? row : 22 };
}

/** Turns the longest strings into TEXT until the row fits, and tells whether it does. Validators keep their lengths. */
function fitRow(
  attributes: AttributeDescription[],
  leadsIndex: (attribute: AttributeDescription) => boolean,
  warn: (attribute: AttributeDescription, message: string) => void,
): boolean {
  for (const [measure, limit] of [
    ['row', ROW_BYTES],
    ['page', PAGE_BYTES],
  ] as const) {
    let total = attributes.reduce((sum, attribute) => sum + bytesOf(attribute)[measure], 0);
    if (total <= limit) continue;
    const candidates = [...attributes.entries()]
      .filter(
        ([, { type, primaryKey, unique, references }]) =>
          type.key === 'STRING' && !primaryKey && !unique && !references,
      )
      .filter(([, attribute]) => !leadsIndex(attribute))
      .sort(([, left], [, right]) => bytesOf(right)[measure] - bytesOf(left)[measure]);
    for (const [index, attribute] of candidates) {
      const widened = { ...attribute, type: { key: 'TEXT' } };
      const saved = bytesOf(attribute)[measure] - bytesOf(widened)[measure];
      if (total <= limit || saved <= 0) break;
      total -= saved;
      attributes[index] = widened;
      warn(attribute, 'The row would be too large for MySQL, so this column is TEXT.');
    }
    if (total > limit) return false;
  }
  return true;
}

/**
 * Changes what the database, or Sequelize's SQL for it, would refuse or misread. An `exact` model was stored from a
 * working one, and is changed only where its text would be taken for SQL. `enumTypes` gathers the names of ENUM types.
 */
export function fitTable(
  model: ModelDescription,
  database: Database,
  exact: boolean,
  enumTypes: Set<string>,
  report: Warn,
): ModelDescription {
  const rules = dialectOf(database);
  const { maxIndexes = Infinity } = rules;
  const warn = ({ name }: AttributeDescription, message: string): void =>
    report('adapted-column', `${model.name}.${name}`, message);
  const comments = model.attributes.reduce(
    (sum, { comment = '' }) => sum + Buffer.byteLength(comment.slice(0, COLUMN_COMMENT)),
    0,
  );
  const commentLength =
    exact || comments <= ALL_COMMENTS ? COLUMN_COMMENT : Math.floor(ALL_COMMENTS / model.attributes.length / 3);
  const leading = new Set(model.indexes.map(({ fields }) => fields[0]));
  const leadsIndex = (attribute: AttributeDescription): boolean => leading.has(columnOf(attribute, model));
  let indexes = model.attributes.filter(({ unique }) => unique).length + model.indexes.length + 1;

  const attributes = model.attributes.map((given) => {
    let attribute = fitDefault(given, exact ? { ...rules, limitsDefaults: false } : rules);
    const { type, comment, references } = attribute;
    const labels = (type.element ?? type).values?.map(String);
    let problem =
      type.key === 'VIRTUAL' || type.sql !== undefined || !labels ? undefined : enumProblem(labels, database);
    if (labels && rules.namesEnumTypes && !exact) {
      const typeName = truncateBytes(`enum_${model.tableName}_${attribute.field ?? attribute.name}`, 63);
      if (enumTypes.has(typeName)) problem ??= `PostgreSQL would name its type ${typeName}, as it does another`;
      enumTypes.add(typeName);
    }
    if (labels && problem !== undefined) {
      warn(attribute, `${problem}, so the column is text.`);
      const text = { key: 'STRING', length: labels.reduce((longest, label) => Math.max(longest, label.length), 255) };
      const validators =
        type.element || attribute.validators.some(({ name }) => name === 'isIn')
          ? attribute.validators
          : [{ kind: 'builtin', name: 'isIn', args: [labels] } as const, ...attribute.validators];
      attribute = { ...attribute, type: type.element ? { ...type, element: text } : text, validators };
    }
    if (rules.limitsComments && comment !== undefined && fitComment(comment, commentLength) !== comment) {
      attribute = {
        ...attribute,
        comment: fitComment(comment, commentLength),
        annotation: { description: comment, ...attribute.annotation },
      };
    }
    if (exact) return attribute;
    if (rules.indexesOnlyShortValues && attribute.unique && type.key === 'JSON') {
      warn(attribute, 'MySQL cannot index JSON, so this column is not unique.');
      attribute = { ...attribute, unique: false };
    }
    if (references && !leadsIndex(attribute) && ++indexes > maxIndexes) {
      warn(attribute, `MySQL allows ${maxIndexes} indexes on a table, so this key has no constraint.`);
      attribute = { ...attribute, references: undefined };
    }
    return attribute;
  });
  if (rules.limitsRowSize && !exact && !fitRow(attributes, leadsIndex, warn)) {
    report(
      'adapted-column',
      model.name,
      'It may have more columns than an InnoDB row can hold. Move some properties into a nested object, which is one JSON column.',
    );
  }
  const { comment } = model.options;
  if (!rules.limitsComments || typeof comment !== 'string') return { ...model, attributes };
  return { ...model, attributes, options: { ...model.options, comment: fitComment(comment, TABLE_COMMENT) } };
}
