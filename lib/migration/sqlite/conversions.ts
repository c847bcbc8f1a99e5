import type { Capacity, ColumnDescription, NumberCapacity } from '../../description/table-description';
import type { Pair } from '../difference/difference';
import type { SqlSpelling } from '../sql/sql-spelling';
import { alwaysFits, isNumeric, isTextual } from '../tables/capacity';

// SQLite stores any value in any column, so these conditions are all that holds the rows to a new type.

const UUID = [8, 4, 4, 4, 12].map((length) => '?'.repeat(length)).join('-');
const asText = (value: string): string => `CAST(${value} AS TEXT)`;
const asInstant = (value: string): string => `strftime('%Y-%m-%d %H:%M:%f +00:00', ${value})`;

/** Whether a text is a number with more digits than a float has. */
function isRounded(text: string): string {
  const number = `CAST(${text} AS NUMERIC)`;
  return `(typeof(${number}) = 'real' AND ${number} = ${text} AND length(trim(replace(${text}, '.', ''), '-0')) > 15)`;
}

/** A stored value in the form that Sequelize would have stored in the new column. */
export function convert(value: string, { before, after }: Pair<ColumnDescription>): string {
  const [from, to] = [before.capacity, after.capacity];
  if (from.kind === to.kind) return value;
  if (to.kind === 'date') return `date(${value})`;
  if (to.kind === 'timestamp') return asInstant(value);
  if (to.kind === 'bytes') return `CAST(${value} AS BLOB)`;
  return from.kind === 'bytes' && isTextual(to) ? asText(value) : value;
}

function numberMisfit(stored: string, from: Capacity, to: NumberCapacity): string[] {
  const isNumber = isNumeric(from) || from.kind === 'boolean';
  const value = isNumber ? stored : `CAST(${stored} AS NUMERIC)`;
  if (to.kind === 'integer') {
    const whole = `CAST(${stored} AS INTEGER)`;
    const isChanged = isNumber ? `${whole} <> ${stored}` : `${asText(whole)} <> ${asText(stored)}`;
    return [isChanged, `${value} NOT BETWEEN ${String(to.min)} AND ${String(to.max)}`];
  }
  const { digits } = to;
  return [
    // Compared with a number, a text becomes one if all of it is a number.
    isNumber ? '' : `${value} <> ${stored}`,
    to.kind === 'float' ? `CAST(${value} AS REAL) <> ${value}` : '',
    digits && digits.scale < 30 ? `(typeof(${value}) = 'real' AND round(${value}, ${digits.scale}) <> ${value})` : '',
    digits ? `abs(${value}) >= 1e${digits.precision - digits.scale}` : '',
    isNumber ? '' : isRounded(stored),
    to.isUnsigned ? `${value} < 0` : '',
  ].filter(Boolean);
}

function typeMisfit(value: string, from: Capacity, to: Capacity, sql: SqlSpelling): string[] {
  const isUnreadable = (read: string): string => `(${value} IS NOT NULL AND ${read} IS NULL)`;
  switch (to.kind) {
    case 'enum':
      return [`${asText(value)} NOT IN (${sql.texts(to.labels)})`];
    case 'text':
      return [
        to.characters === undefined ? '' : `length(${value}) > ${to.characters}`,
        // Bytes that are not UTF-8 are read as the replacement character.
        from.kind === 'bytes' ? `${asText(value)} GLOB '*' || char(65533) || '*'` : '',
      ].filter(Boolean);
    case 'bytes':
      return [`length(CAST(${value} AS BLOB)) > ${to.bytes ?? 0}`];
    case 'integer':
    case 'decimal':
    case 'float':
      return numberMisfit(value, from, to);
    case 'boolean':
      return [`${value} NOT IN (0, 1)`];
    case 'timestamp':
    case 'date': {
      const isDated = `${value} NOT GLOB '????-??-??*' OR date(substr(${value}, 1, 10), '+0 days') IS NOT substr(${value}, 1, 10)`;
      const hasTime = to.kind === 'date' ? [`${asInstant(value)} <> ${asInstant(`date(${value})`)}`] : [];
      const fraction = `CAST(substr(${value}, 20) AS REAL)`;
      const ofText = [isDated, isUnreadable(`date(${value})`), `round(${fraction}, 3) <> ${fraction}`];
      return [...(from.kind === 'timestamp' ? [] : ofText), ...hasTime];
    }
    case 'time':
      return [`${value} NOT GLOB '??:??*'`, isUnreadable(`time(${value})`)];
    case 'uuid':
      return [`${value} NOT GLOB '${UUID}'`, `${value} GLOB '*[^0-9a-fA-F-]*'`];
    case 'json':
      // A JSON column stores a lone number as a number.
      return [`(${value} IS NOT NULL AND NOT json_valid(${value}))`, ...(isTextual(from) ? [isRounded(value)] : [])];
    default:
      return [];
  }
}

export function misfit(value: string, { before, after }: Pair<ColumnDescription>, sql: SqlSpelling): string[] {
  const [from, to] = [before.capacity, after.capacity];
  // Some versions of SQLite write a float with 15 digits only.
  const mayLoseDigits = (from.kind === 'float' || from.kind === 'decimal') && to.kind === 'text';
  return [
    ...(alwaysFits(from, to) ? [] : typeMisfit(value, from, to, sql)),
    ...(mayLoseDigits ? [`CAST(${asText(value)} AS NUMERIC) <> ${value}`] : []),
  ];
}
