import type { Capacity, ColumnDescription, NumberCapacity, TableOptions } from '../../description/table-description';
import type { Pair, TableDifference } from '../difference/difference';
import type { SqlSpelling } from '../sql/sql-spelling';
import { alwaysFits, isNumeric, isTextual } from '../tables/capacity';

// Even in strict mode MySQL rounds numbers and times, and matches labels in any case. These conditions find such rows.

const PATTERNS = {
  integer: '^(0|-?[1-9][0-9]*)$',
  number: '^-?[0-9]{1,35}([.][0-9]{1,30})?$',
  uuid: '^[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}$',
  date: '^[0-9]{4}-[0-9]{2}-[0-9]{2}([ T][0-9]{2}:[0-9]{2}(:[0-9]{2}([.][0-9]{1,6})?)?)?$',
  exactJson: String.raw`"([^"\\]++|\\.)*+"|(?<![0-9.])[0-9]{1,19}(?![0-9.eE])`,
  longNumber: '[1-9]([.]?[0-9]){16,}[.]?[1-9]',
  time: '^[0-9]{2}:[0-5][0-9](:[0-5][0-9]([.][0-9]{1,6})?)?$',
};

const EXACT = 'DECIMAL(65, 30)';

/** The types of which one value has several texts, such as '1.5' and '1.50'. */
const PARSED_AS: Partial<Record<Capacity['kind'], string>> = {
  decimal: EXACT,
  float: EXACT,
  timestamp: 'DATETIME(6)',
  date: 'DATETIME(6)',
  time: 'TIME(6)',
};

const asText = (value: string): string => `CONVERT(${value} USING utf8mb4)`;
const asBytes = (value: string): string => `CAST(${value} AS BINARY)`;

function numberMisfit(stored: string, from: Capacity, to: NumberCapacity): string[] {
  const isNumber = isNumeric(from) || from.kind === 'boolean';
  const value = isNumber ? stored : `CAST(${asText(stored)} AS ${EXACT})`;
  const pattern = PATTERNS[to.kind === 'integer' ? 'integer' : 'number'];
  const conditions = isNumber ? [] : [`${asText(stored)} NOT REGEXP '${pattern}'`];
  if (to.kind === 'integer') {
    const isWhole = from.kind === 'integer' || !isNumber;
    return [
      ...conditions,
      ...(isWhole ? [] : [`${value} <> ROUND(${value})`]),
      `${value} NOT BETWEEN ${String(to.min)} AND ${String(to.max)}`,
    ];
  }
  if (to.isUnsigned) conditions.push(`${value} < 0`);
  if (to.digits) {
    const rounded = `CAST(${value} AS DECIMAL(${to.digits.precision}, ${to.digits.scale}))`;
    conditions.push(
      `${from.kind === 'float' && from.isSinglePrecision ? `CAST(${rounded} AS FLOAT)` : rounded} <> ${value}`,
    );
  }
  if (to.kind === 'decimal') return conditions;
  // A number fits a float if it reads back with the same digits.
  const cast = `CAST(${value} AS ${to.isSinglePrecision ? 'FLOAT' : 'DOUBLE'})`;
  if (from.kind === 'float') return [...conditions, `(${cast} <> ${value} AND CAST(${cast} AS CHAR) + 0 <> ${value})`];
  return [...conditions, `CAST(CAST(${cast} AS CHAR) AS ${EXACT}) <> ${value}`];
}

function timeMisfit(stored: string, from: Capacity, to: Capacity): string[] {
  const value = isTextual(from) ? asText(stored) : stored;
  const isRounded =
    'fractionDigits' in to
      ? `MICROSECOND(${value}) % ${10 ** (6 - to.fractionDigits)} <> 0`
      : `CAST(${value} AS DATETIME(6)) <> CAST(${value} AS DATE)`;
  if (!isTextual(from)) return [isRounded];
  if (to.kind === 'time') return [`${value} NOT REGEXP '${PATTERNS.time}'`, isRounded];
  // Arithmetic gives NULL for a day that does not exist.
  return [`${value} NOT REGEXP '${PATTERNS.date}'`, `ISNULL(${value} + INTERVAL 0 DAY) <> ISNULL(${value})`, isRounded];
}

function typeMisfit(value: string, from: Capacity, to: Capacity, sql: SqlSpelling): string[] {
  switch (to.kind) {
    case 'enum':
      return [`${asBytes(asText(value))} NOT IN (${sql.texts(to.labels)})`];
    case 'text':
      return [
        to.characters === undefined ? '' : `CHAR_LENGTH(${value}) > ${to.characters}`,
        to.bytes === undefined ? '' : `LENGTH(${value}) > ${to.bytes}`,
        to.isPadded ? `${value} LIKE '% '` : '',
      ].filter(Boolean);
    case 'bytes':
      return [`LENGTH(${value}) > ${to.bytes ?? 0}`];
    case 'integer':
    case 'decimal':
    case 'float':
      return numberMisfit(value, from, to);
    case 'boolean':
      return [isNumeric(from) ? `${value} NOT IN (0, 1)` : `${asBytes(value)} NOT IN ('0', '1')`];
    case 'timestamp':
    case 'date':
    case 'time':
      return timeMisfit(value, from, to);
    case 'uuid':
      return [`${asText(value)} NOT REGEXP '${PATTERNS.uuid}'`];
    case 'json': {
      // MySQL turns every number but a 64-bit integer into a float. MariaDB keeps the text.
      const floats = `REGEXP_REPLACE(${asText(value)}, ${sql.value(PATTERNS.exactJson)}, '')`;
      const isRounded = `(VERSION() NOT LIKE '%MariaDB%' AND ${floats} REGEXP '${PATTERNS.longNumber}')`;
      return [`NOT JSON_VALID(${asText(value)})`, isRounded];
    }
    default:
      // Of a type that is not known, strict mode is the only judge.
      return [];
  }
}

/** The character set that a table's options name, directly or through the collation. */
function charsetOf({ charset, collate }: TableOptions): string | undefined {
  return charset ?? collate?.replace(/_.*/, '');
}

export function misfit(
  value: string,
  column: Pair<ColumnDescription>,
  table: TableDifference,
  sql: SqlSpelling,
): string[] {
  const [from, to] = [column.before.capacity, column.after.capacity];
  const charset = charsetOf(table.after.options);
  const mayLoseCharacters = isTextual(to) && charset !== undefined && charset !== charsetOf(table.before.options);
  return [
    ...(alwaysFits(from, to) ? [] : typeMisfit(value, from, to, sql)),
    // Bytes that are not UTF-8 become NULL on MySQL, and question marks on MariaDB.
    ...(from.kind === 'bytes' && isTextual(to) ? [`NOT (${asBytes(asText(value))} <=> ${value})`] : []),
    ...(mayLoseCharacters
      ? [`${asBytes(asText(`CONVERT(${value} USING ${charset})`))} <> ${asBytes(asText(value))}`]
      : []),
  ];
}

/** Values that differed may be equal in a column with another type or collation. */
export function comparedAs(value: string, { before, after }: Pair<ColumnDescription>, table: TableDifference): string {
  const isBinary = (column: ColumnDescription): boolean =>
    column.capacity.kind === 'bytes' || column.attribute.type.binary === true;
  const parsedAs = before.capacity.kind === 'text' ? PARSED_AS[after.capacity.kind] : undefined;
  if (parsedAs) return `CAST(${value} AS ${parsedAs})`;
  if (before.canonicalType === after.canonicalType || !isTextual(after.capacity) || isBinary(after)) return value;
  const [earlier, later] = [table.before.options, table.after.options];
  if (!isBinary(before) && earlier.charset === later.charset && earlier.collate === later.collate) return value;
  return `CONVERT(${value} USING ${charsetOf(later) ?? 'utf8mb4'})${later.collate ? ` COLLATE ${later.collate}` : ''}`;
}
