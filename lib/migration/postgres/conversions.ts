import type { Capacity, ColumnDescription } from '../../description/table-description';
import type { Pair } from '../difference/difference';
import type { SqlSpelling } from '../sql/sql-spelling';
import { alwaysFits, isNumeric, isTextual } from '../tables/capacity';

const elementOf = (capacity: Capacity): Capacity => (capacity.kind === 'array' ? capacity.element : capacity);
const arraySuffix = ({ capacity }: ColumnDescription): string => (capacity.kind === 'array' ? '[]' : '');

/** Where a cast can stand, a type cannot have its collation. */
const withoutCollation = (type: string): string => type.replace(/\s+COLLATE\s.*/is, '');

/** A value as a client reads it. A cast to text may say more, such as `/32` after an INET. */
const asRead = (value: string): string => `(CASE WHEN ${value} IS NOT NULL THEN concat(${value}) END)`;

/** The type through which PostgreSQL casts between two types without changing the value, if it needs one. */
function stopOver(from: Capacity, to: Capacity): string[] {
  if (from.kind === 'boolean' && isNumeric(to)) return ['integer'];
  // As text, a float has the digits that it is read with: 0.1 rather than 0.10000000149.
  if (from.kind === 'float' && isNumeric(to)) return ['text', 'numeric'];
  if (isNumeric(from) && to.kind === 'boolean') return ['text', 'numeric', 'integer'];
  // A cast to text removes the padding of a CHAR.
  if (from.kind === 'text' && from.isPadded) return ['text'];
  const areDates = [from, to].every(({ kind }) => kind === 'timestamp' || kind === 'date');
  const isDirect = from.kind === 'text' || to.kind === 'text' || (isNumeric(from) && isNumeric(to)) || areDates;
  return isDirect ? [] : ['text'];
}

/** A column's value in another type. `type` is that type's name in SQL. */
export function convert(value: string, { before, after }: Pair<ColumnDescription>, type: string): string {
  const [from, to] = [before.capacity, after.capacity];
  const target = withoutCollation(type);
  // A cast between bytes and text would add or interpret escapes.
  if (from.kind === 'bytes' && isTextual(to)) return `convert_from(${value}, 'UTF8')::${target}`;
  if (isTextual(from) && to.kind === 'bytes') return `convert_to(${value}::text, 'UTF8')`;
  if (from.kind === 'other') return `${asRead(value)}::${target}`;
  const stops = stopOver(elementOf(from), elementOf(to)).map((stop) => stop + arraySuffix(after));
  return [value, ...stops, target].join('::');
}

/** The type in which the old and the new value must be equal. Without one, the cast itself fails or keeps the value. */
function commonType(from: Capacity, to: Capacity): string[] | undefined {
  if (to.kind === 'timestamp' || to.kind === 'date') return ['timestamptz'];
  if (to.kind === 'time') return ['time'];
  if (from.kind === 'boolean' && to.kind !== 'text') return undefined;
  // The text '007' is not the integer 7, but '1.5' is the decimal 1.50.
  if (isNumeric(to) && !(to.kind === 'integer' && isTextual(from))) return ['text', 'numeric'];
  return to.kind === 'text' || to.kind === 'integer' || to.kind === 'other' ? ['text'] : undefined;
}

const CLOCK = '[0-9]{2}:[0-9]{2}(:[0-9]{2}([.][0-9]{1,6}0*)?)?';
const INSTANT = `^[0-9]{4}-[0-9]{2}-[0-9]{2}([ T]${CLOCK} ?(Z|[-+][0-9:]+)?)?$`;

/** PostgreSQL would also read 'now', guess at '01/02/03', and take the time alone from a text that has a day too. */
const TEXT_FORMS: Partial<Record<Capacity['kind'], string>> = { timestamp: INSTANT, date: INSTANT, time: `^${CLOCK}$` };

export function misfit(value: string, column: Pair<ColumnDescription>, sql: SqlSpelling): string[] {
  const { before, after } = column;
  const form = isTextual(elementOf(before.capacity)) && TEXT_FORMS[elementOf(after.capacity).kind];
  if (!form) return castMisfit(value, column, sql);
  const isOdd = arraySuffix(after)
    ? `EXISTS (SELECT FROM unnest(${value}) AS item WHERE item::text !~ '${form}')`
    : `${value}::text !~ '${form}'`;
  return [isOdd, ...castMisfit(value, column, sql)];
}

/** An explicit cast cuts and rounds without a word, so the result is compared with the stored value. */
function castMisfit(value: string, column: Pair<ColumnDescription>, sql: SqlSpelling): string[] {
  const { before, after } = column;
  if (alwaysFits(before.capacity, after.capacity)) return [];
  const [from, to] = [elementOf(before.capacity), elementOf(after.capacity)];
  const text = before.capacity.kind === 'bytes' ? `convert_from(${value}, 'UTF8')` : `${value}::text`;
  if (to.kind === 'enum') {
    const labels = sql.texts(to.labels);
    return [
      arraySuffix(after) ? `NOT array_remove(${text}[], NULL) <@ ARRAY[${labels}]` : `${text} NOT IN (${labels})`,
    ];
  }
  if (isNumeric(from) && to.kind === 'boolean') {
    return [arraySuffix(after) ? `NOT array_remove(${text}[]::numeric[], NULL) <@ '{0,1}'` : `${value} NOT IN (0, 1)`];
  }
  const converted = convert(value, column, after.type);
  if (after.capacity.kind === 'other' || before.capacity.kind === 'other') {
    return [`concat(${converted}) <> concat(${value})`];
  }
  const casts = commonType(from, to)?.map((type) => `::${type}${arraySuffix(after)}`);
  if (!casts) return [`${value} IS NOT NULL AND ${converted} IS NULL`];
  return [`${converted}${casts.join('')} <> ${from.kind === 'bytes' ? text : value + casts.join('')}`];
}
