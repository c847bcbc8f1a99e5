import { type Database, dialectOf } from '../dialects/database';
import { own } from '../support/objects';

// Sequelize quotes most names and values, but not all, and it searches and rewrites SQL that it has finished.
// These are the texts that it would then take for SQL, for each place. They follow its query generators, 5.22 to 6.37.

/** The places where a text of a model ends up. Each has a pattern for the texts that would not stay text there. */
export interface SqlHazards {
  /** Any table, schema or column. */
  readonly name?: RegExp;
  /** A table with its schema, which Sequelize looks up in the catalog without escaping it. */
  readonly table?: RegExp;
  readonly column?: RegExp;
  /** The name of an index, or of its table where Sequelize would split that at a dot. */
  readonly indexTarget?: RegExp;
  /** The name of an index or a unique key. */
  readonly keyName?: RegExp;
  /** The name of a model, an attribute or an association, or the start of the name of an index. */
  readonly alias?: RegExp;
  /** A column that is selected under another name, that of its attribute. */
  readonly aliasedColumn?: RegExp;
  /** The schema, the table and the column from which the name of an ENUM's type is made. */
  readonly enumType?: RegExp;
  /** What stands between the schema and the name of that type. */
  readonly enumDelimiter?: RegExp;
  /** The same names, in the cast of the default of an array of ENUM. */
  readonly enumCast?: RegExp;
  readonly enumDefault?: RegExp;
  /** A table or a column that a foreign key refers to, as those are part of the key's definition. */
  readonly referredName?: RegExp;
  readonly referredColumn?: RegExp;
  readonly referredByInteger?: RegExp;
  /** A default, a label, a comment or a value in a condition. */
  readonly value?: RegExp;
  /** A default that is a list, or that holds a date or the like. */
  readonly default?: RegExp;
  readonly rangeValue?: RegExp;
  readonly autoIncrementValue?: RegExp;
  /** Any text of a column's definition, and its default, when `changeColumn` takes the definition apart. */
  readonly alteredText?: RegExp;
  readonly alteredDefault?: RegExp;
}

const EVERYWHERE: SqlHazards = {
  // `$name` and `$$` are read as bind parameters, even within quotes. `*` is never quoted.
  name: /\B\$[$\w]|^\*$/,
  table: /\B\$[$\w]/,
  // In a condition, `$a$` is a path. In an include, a JSON expression is left as it is.
  column: /^\$.*\$$|[#-]>>|json_(?:extract|value)\(|^__proto__$/,
  indexTarget: /\./,
  aliasedColumn: /[()]/,
};

// Here only `sync({ alter })` looks a table up by its name. One apostrophe, as in "Bob's", just makes that query fail.
const CLOSES_QUOTE = /'.*(?:[';#]|--|\/\*)|\\$/s;

const POSTGRES: SqlHazards = {
  table: /['\u2028\u2029]/,
  // The type's name is the replacement in a call of `String.replace`.
  enumType: /'|\$[$&]/,
  enumDelimiter: /[^. ]/,
  enumCast: /\)|COMMENT |PRIMARY KEY|SERIAL/,
  enumDefault: /\)/,
  referredName: /COMMENT |PRIMARY KEY/,
  referredColumn: /\./,
  referredByInteger: /SERIAL/,
  rangeValue: /'/,
  autoIncrementValue: /[^\d-]/,
  alteredText: /DEFAULT |REFERENCES/,
  alteredDefault: /;/,
};

const MYSQL: SqlHazards = { table: CLOSES_QUOTE, referredName: /PRIMARY KEY| REFERENCES|[\u2028\u2029]/ };

// These names run no SQL, but MySQL has no room for them.
const BEYOND_UTF8MB3 = /[\u{10000}-\u{10ffff}]/u;
const UNFIT_NAME = /[\0\u{10000}-\u{10ffff}]|[ \t\n\r]`*$|(?<=^.{64}).+/su;
const MYSQL_NAMES: SqlHazards = { name: UNFIT_NAME, keyName: UNFIT_NAME, table: BEYOND_UTF8MB3, alias: BEYOND_UTF8MB3 };

const SQLITE: SqlHazards = { name: /DEFAULT '?(?:true|false)/, table: CLOSES_QUOTE, referredName: /PRIMARY KEY/ };

const BY_DIALECT: Readonly<Record<string, readonly SqlHazards[]>> = {
  postgres: [POSTGRES],
  mysql: [MYSQL, MYSQL_NAMES],
  mariadb: [MYSQL, MYSQL_NAMES],
  sqlite: [SQLITE],
  // Snowflake reads a backslash as an escape, and Sequelize does not double it.
  snowflake: [MYSQL, { table: /'/, value: /\\(?:'|$)/ }],
};

/** The dialects that heed `quoteIdentifiers: false`. */
const MAY_LEAVE_UNQUOTED = ['postgres', 'oracle', 'snowflake'];
const NOT_A_WORD = /[^\p{L}\p{M}\p{N}_$]/u;
const UNQUOTED: SqlHazards = { name: NOT_A_WORD, alias: NOT_A_WORD };

/** The hazards of a database. Where it is not known, or has no entry above, those of all the others apply. */
export function hazardsOf(database: Database, quotesNames = true): readonly SqlHazards[] {
  const { dialect = '' } = database;
  return [
    EVERYWHERE,
    { default: dialectOf(database).misreadInDefault },
    ...(own(BY_DIALECT, dialect) ?? [POSTGRES, MYSQL, SQLITE]),
    ...(!quotesNames && MAY_LEAVE_UNQUOTED.includes(dialect) ? [UNQUOTED] : []),
  ];
}
