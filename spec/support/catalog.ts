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

/** All that the database itself says of its tables, as sorted lines. */
export async function catalogOf(sequelize) {
  const rows = [];
  for (const sql of QUERIES[sequelize.getDialect()]) rows.push(...(await sequelize.query(sql, { type: 'SELECT' })));
  return rows
    .map((row) => JSON.stringify(row))
    .filter((line) => !/sequelizemeta/i.test(line))
    .sort();
}
