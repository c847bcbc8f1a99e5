import { type DataTypeDescription, TYPE_KEYS } from './data-type';
import { DATA_TYPES } from './type-traits';

const TRAILING_CLAUSES =
  / (UNSIGNED|ZEROFILL|BINARY|CHARACTER SET|CHARSET|COLLATE|NOT NULL|NULL|DEFAULT|ON UPDATE|GENERATED|AS|CHECK|UNIQUE|PRIMARY KEY|REFERENCES)\b.*/s;

/** Describes a column type that a model gives as SQL, such as `VARCHAR(20)`, as far as its text tells. */
export function describeSqlType(sql: string): DataTypeDescription {
  const array = /^(.+?)\s*\[\d*\]$/s.exec(sql.trim());
  if (array) return { key: 'ARRAY', element: describeSqlType(array[1] as string), sql };
  if (/^\s*ENUM\s*\(/i.test(sql)) {
    const labels = [...(/\((.*?')\s*\)/s.exec(sql)?.[1] ?? '').matchAll(/'((?:[^']|'')*)'/g)];
    return { key: 'ENUM', values: labels.map(([, label = '']) => label.replaceAll("''", "'")), sql };
  }

  const text = sql.trim().toUpperCase().replace(/\s+/g, ' ');
  const head = text.replace(TRAILING_CLAUSES, '');
  const name = head.replace(/ ?\([^)]*\)/, '');
  const key = TYPE_KEYS.find((known) => DATA_TYPES[known].sqlNames?.test(name)) ?? 'RAW';
  const [first, scale] = (/\(([^)]*)\)/.exec(head)?.[1]?.match(/\d+/g) ?? []).map(Number);
  const unsigned = / (UNSIGNED|ZEROFILL)\b/.test(text);
  if (key === 'DECIMAL') return { key, precision: first, scale, unsigned, sql };
  if (key === 'STRING' && first === undefined) return { key: 'TEXT', sql };
  const size = /^(TINY|MEDIUM|LONG)(?!INT)/.exec(name)?.[0].toLowerCase();
  return { key, length: first ?? size ?? (key === 'CHAR' ? 1 : undefined), scale, unsigned, sql };
}
