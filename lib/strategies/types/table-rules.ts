import type { Database } from '../../dialects/database';
import { own } from '../../support/objects';

/** What a database, and Sequelize's SQL for it, demand of a table. */
export interface TableRules {
  /**
   * Sequelize builds a column's SQL as a string, then searches and rewrites it. Text that matches would be taken for
   * SQL there, though it is quoted.
   */
  readonly misreadInValue: RegExp;
  readonly misreadInLabel?: RegExp;
  /** Whether ENUM labels have at most 63 bytes. */
  readonly shortLabels: boolean;
  /** Whether the limits of MySQL apply: to labels, comments, keys, defaults and the size of a row. */
  readonly boundedKeys: boolean;
  /** Whether DATE keeps whole seconds unless it is given a precision. */
  readonly dropsMilliseconds: boolean;
}

const MYSQL: TableRules = {
  misreadInValue: /PRIMARY KEY|REFERENCES|[\u2028\u2029\u{10000}-\u{10ffff}]/u,
  misreadInLabel: /PRIMARY KEY|REFERENCES|[\0\u2028\u2029\u{10000}-\u{10ffff}]| $/u,
  shortLabels: false,
  boundedKeys: true,
  dropsMilliseconds: true,
};

const RULES: Readonly<Record<string, TableRules>> = {
  sqlite: {
    misreadInValue: /PRIMARY KEY|REFERENCES|AUTOINCREMENT|INT|NOT NULL|DEFAULT|^(true|false)|\0/,
    shortLabels: false,
    boundedKeys: false,
    dropsMilliseconds: false,
  },
  postgres: {
    misreadInValue: /PRIMARY KEY|COMMENT |SERIAL|\0/,
    misreadInLabel: /PRIMARY KEY|COMMENT |SERIAL|[\0\n\r\u2028\u2029]/,
    shortLabels: true,
    boundedKeys: false,
    dropsMilliseconds: false,
  },
  mysql: MYSQL,
  mariadb: MYSQL,
};

function anyOf(patterns: (RegExp | undefined)[]): RegExp {
  return new RegExp(patterns.flatMap((pattern) => pattern?.source ?? []).join('|'), 'u');
}

/** Models for no database in particular must suit them all. */
const ALL: TableRules = {
  ...MYSQL,
  misreadInValue: anyOf(Object.values(RULES).map((rules) => rules.misreadInValue)),
  misreadInLabel: anyOf(Object.values(RULES).map((rules) => rules.misreadInLabel)),
  shortLabels: true,
};

export function tableRulesOf({ dialect = '' }: Database): TableRules {
  return own(RULES, dialect) ?? ALL;
}

/** Why these labels cannot make an ENUM, if they cannot. */
export function enumProblem(labels: readonly string[], database: Database): string | undefined {
  const { misreadInLabel, shortLabels, boundedKeys } = tableRulesOf(database);
  const unfit = labels.find(
    (label) =>
      misreadInLabel?.test(label) === true ||
      (shortLabels && Buffer.byteLength(label) > 63) ||
      (boundedKeys && label.length > 255),
  );
  if (unfit !== undefined) return `An ENUM cannot take the label ${JSON.stringify(unfit.slice(0, 70))}`;
  if (!boundedKeys) return undefined;
  if (labels.join(',').length > 16_000) return 'The labels are too many for the definition of a MySQL table';
  // MySQL's default collations ignore case and accents.
  const folded = new Set(labels.map((label) => label.normalize('NFKD').replace(/\p{M}/gu, '').toUpperCase()));
  return folded.size < labels.length ? 'MySQL takes two of the labels for the same' : undefined;
}
