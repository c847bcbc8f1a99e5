import type { Helper } from '../steps';

const WHERE_TABLE = 'table_name = ? AND table_schema = COALESCE(?, DATABASE())';
const QUOTED_TABLE = 'const quoted = schema ? `\\`${schema}\\`.\\`${table}\\`` : `\\`${table}\\``;';

export const ALTER_TO_DEFAULT_COLLATION: Helper = {
  name: 'alterToDefaultCollation',
  source: `// MySQL has no CHARSET=DEFAULT, so the collation of the database is looked up.
async function alterToDefaultCollation(db, table, clauses, schema = null) {
  const [{ name }] = await db.select(
    'SELECT default_collation_name AS name FROM information_schema.schemata WHERE schema_name = COALESCE(?, DATABASE())',
    [schema],
  );
  await db.run(\`ALTER TABLE \${table} \${[...clauses, \`COLLATE=\${name}\`].join(', ')}\`);
}`,
};

export const DROP_UNIQUE_KEY: Helper = {
  name: 'dropUniqueKey',
  source: `// The database may have chosen the name of a unique key, so it is found by its columns.
async function dropUniqueKey(db, table, columns, { schema = null } = {}) {
  ${QUOTED_TABLE}
  const keys = await db.select(
    \`SELECT index_name AS name FROM information_schema.statistics
     WHERE ${WHERE_TABLE} AND non_unique = 0 AND index_name <> 'PRIMARY'
     GROUP BY index_name HAVING GROUP_CONCAT(column_name ORDER BY seq_in_index) = ?\`,
    [table, schema, columns.join(',')],
  );
  for (const { name } of keys) await db.run(\`ALTER TABLE \${quoted} DROP INDEX \\\`\${name}\\\`\`);
}`,
};

export const DROP_FOREIGN_KEY: Helper = {
  name: 'dropForeignKey',
  source: `// The database chose the names of a foreign key and of the index that it added for it, so they are looked up.
async function dropForeignKey(db, table, column, { schema = null, withIndex = false } = {}) {
  ${QUOTED_TABLE}
  const find = async (query) => {
    const where = '${WHERE_TABLE} AND column_name = ?';
    return (await db.select(\`\${query} AND \${where}\`, [table, schema, column])).map(({ name }) => name);
  };
  const keys = await find(
    'SELECT constraint_name AS name FROM information_schema.key_column_usage WHERE referenced_table_name IS NOT NULL',
  );
  const indexes = await find('SELECT index_name AS name FROM information_schema.statistics WHERE non_unique = 1');
  for (const name of keys) await db.run(\`ALTER TABLE \${quoted} DROP FOREIGN KEY \\\`\${name}\\\`\`);
  for (const name of withIndex ? indexes : []) {
    if (name === column || keys.includes(name)) await db.run(\`ALTER TABLE \${quoted} DROP INDEX \\\`\${name}\\\`\`);
  }
}`,
};
