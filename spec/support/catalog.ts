const MYSQL = [
  'SELECT table_name, engine, table_collation, table_comment FROM information_schema.tables WHERE table_schema = DATABASE()',
  `SELECT table_name, column_name, ordinal_position, column_type, is_nullable, column_default, extra, column_comment, collation_name
     FROM information_schema.columns WHERE table_schema = DATABASE()`,
  `SELECT table_name, index_name, non_unique, seq_in_index, column_name, sub_part, index_type, collation
     FROM information_schema.statistics WHERE table_schema = DATABASE()`,
  `SELECT k.table_name, k.column_name, k.referenced_table_name, k.referenced_column_name, r.update_rule, r.delete_rule
     FROM information_schema.key_column_usage k JOIN information_schema.referential_constraints r
       ON r.constraint_schema = k.constraint_schema AND r.constraint_name = k.constraint_name WHERE k.table_schema = DATABASE()`,
];

const QUERIES = {
  sqlite: ["SELECT type, name, tbl_name, sql FROM sqlite_master WHERE name <> 'sqlite_sequence'"],
  postgres: [
    `SELECT c.oid::regclass::text AS owner, obj_description(c.oid), a.attname, a.attnum, format_type(a.atttypid, a.atttypmod), a.attnotnull,
            a.attidentity, pg_get_expr(d.adbin, d.adrelid), col_description(c.oid, a.attnum)
       FROM pg_class c JOIN pg_attribute a ON a.attrelid = c.oid LEFT JOIN pg_attrdef d ON (d.adrelid, d.adnum) = (c.oid, a.attnum)
      WHERE c.relkind = 'r' AND c.oid >= 16384 AND a.attnum > 0`,
    'SELECT conrelid::regclass::text AS owner, conname, pg_get_constraintdef(oid) FROM pg_constraint WHERE conrelid::oid >= 16384',
    "SELECT indexdef FROM pg_indexes WHERE schemaname <> 'pg_catalog'",
    'SELECT enumtypid::regtype::text, enumsortorder, enumlabel FROM pg_enum',
  ],
  mysql: MYSQL,
  mariadb: MYSQL,
};

const OF_TABLES = "FROM sqlite_master t, %s WHERE t.type = 'table' AND t.name <> 'sqlite_sequence'";

/** These leave out what no migration can match: the place of a column on PostgreSQL and SQLite, and SQLite's text. */
const STRUCTURE_QUERIES = {
  ...QUERIES,
  sqlite: [
    `SELECT t.name AS owner, t.sql LIKE '%AUTOINCREMENT%' AS numbered, c.name, c.type, c."notnull", c.dflt_value, c.pk, c.hidden
     ${OF_TABLES.replace('%s', 'pragma_table_xinfo(t.name) c')}`,
    `SELECT t.name AS owner, k."table", k."from", k."to", k.on_update, k.on_delete
     ${OF_TABLES.replace('%s', 'pragma_foreign_key_list(t.name) k')}`,
    `SELECT t.name AS owner, iif(i.origin = 'c', i.name, i.origin) AS name, i."unique",
            (SELECT json_group_array(json_array(name, "desc", coll)) FROM pragma_index_xinfo(i.name) WHERE key) AS parts,
            (SELECT substr(sql, instr(sql, ' WHERE ')) FROM sqlite_master WHERE name = i.name AND i.partial) AS condition
     ${OF_TABLES.replace('%s', 'pragma_index_list(t.name) i')}`,
  ],
  postgres: [
    ...QUERIES.postgres.map((sql) => sql.replace(' a.attnum,', '').replace('> 0', '> 0 AND NOT a.attisdropped')),
    'SELECT schemaname, sequencename, data_type::text FROM pg_sequences',
  ],
};

async function linesOf(sequelize, queries) {
  const rows = [];
  for (const sql of queries[sequelize.getDialect()]) rows.push(...(await sequelize.query(sql, { type: 'SELECT' })));
  return rows
    .map((row) => JSON.stringify(row))
    .filter((line) => !/sequelizemeta/i.test(line))
    .sort();
}

/** All that the database itself says of its tables, as sorted lines. */
export const catalogOf = (sequelize) => linesOf(sequelize, QUERIES);

/** The catalog, as far as a table that was altered can equal one that was created. */
export const structureOf = (sequelize) => linesOf(sequelize, STRUCTURE_QUERIES);
