import type { DataTypeDescription, TypeKey } from './data-type';

const SQL_NAMES: Partial<Record<TypeKey, RegExp>> = {
  STRING: /^(N?VARCHAR2?|(NATIONAL )?CHAR(ACTER)? VARYING)$/,
  CHAR: /^(N?CHAR|CHARACTER|BPCHAR)$/,
  TEXT: /^((TINY|MEDIUM|LONG|N)?TEXT|CLOB|XML)$/,
  TINYINT: /^TINYINT$/,
  SMALLINT: /^(SMALLINT|INT2|SMALLSERIAL|YEAR)$/,
  MEDIUMINT: /^MEDIUMINT$/,
  INTEGER: /^(INT|INTEGER|INT4|SERIAL)$/,
  BIGINT: /^(BIGINT|INT8|BIGSERIAL)$/,
  FLOAT: /^FLOAT$/,
  REAL: /^(REAL|FLOAT4)$/,
  DOUBLE: /^(DOUBLE( PRECISION)?|FLOAT8)$/,
  DECIMAL: /^(DECIMAL|NUMERIC|DEC)$/,
  BOOLEAN: /^BOOL(EAN)?$/,
  DATE: /^(DATETIME2?|TIMESTAMP(TZ| WITH(OUT)? TIME ZONE)?)$/,
  DATEONLY: /^DATE$/,
  TIME: /^TIME( WITHOUT TIME ZONE)?$/,
  BLOB: /^((TINY|MEDIUM|LONG)?BLOB|BYTEA|(VAR)?BINARY)$/,
  UUID: /^(UUID|UNIQUEIDENTIFIER)$/,
  JSON: /^JSON$/,
  JSONB: /^JSONB$/,
  CITEXT: /^CITEXT$/,
  TSVECTOR: /^TSVECTOR$/,
  HSTORE: /^HSTORE$/,
  INET: /^INET$/,
  CIDR: /^CIDR$/,
  MACADDR: /^MACADDR$/,
};

const TRAILING_CLAUSES =
  / (UNSIGNED|ZEROFILL|BINARY|CHARACTER SET|CHARSET|COLLATE|NOT NULL|NULL|DEFAULT|ON UPDATE|GENERATED|AS|CHECK|UNIQUE|PRIMARY KEY|REFERENCES)\b.*/s;

/** What can be told of a column type that a model gives as SQL. */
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
  const key = Object.entries(SQL_NAMES).find(([, pattern]) => pattern.test(name))?.[0] ?? 'RAW';
  const [first, scale] = (/\(([^)]*)\)/.exec(head)?.[1]?.match(/\d+/g) ?? []).map(Number);
  const unsigned = / (UNSIGNED|ZEROFILL)\b/.test(text);
  if (key === 'DECIMAL') return { key, precision: first, scale, unsigned, sql };
  if (key === 'STRING' && first === undefined) return { key: 'TEXT', sql };
  const size = /^(TINY|MEDIUM|LONG)(?!INT)/.exec(name)?.[0].toLowerCase();
  return { key, length: first ?? size ?? (key === 'CHAR' ? 1 : undefined), scale, unsigned, sql };
}
