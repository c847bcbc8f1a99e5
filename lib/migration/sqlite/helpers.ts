import type { Helper } from '../steps';

export const REBUILD: Helper = {
  name: 'rebuild',
  source: `// SQLite cannot alter a column or a key, so the rows move to a new table. Indexes and triggers move with them.
async function rebuild(db, table, { create, values = {}, drop = [], mayDropChecks = false }) {
  const quote = (name) => \`\\\`\${name}\\\`\`;
  const columnsOf = (name) => db.select('SELECT name, hidden FROM pragma_table_xinfo(?)', [name]);
  const [old, ...attached] = await db.select(
    "SELECT sql FROM sqlite_schema WHERE tbl_name = ? COLLATE NOCASE AND sql IS NOT NULL ORDER BY type <> 'table', rowid",
    [table],
  );
  const [hadChecks, hasChecks] = [old?.sql ?? '', create.join()].map((sql) => sql.split(/\\bCHECK\\s*\\(/i).length);
  if (hadChecks > hasChecks && !mayDropChecks) {
    throw new Error(\`\${table} has a CHECK that would be lost. Add it to "create", or set "mayDropChecks".\`);
  }
  // In this mode, the keys, views and triggers that refer to the table do not follow it to its new name.
  await db.run('PRAGMA legacy_alter_table = ON');
  const renamed = db.run(\`ALTER TABLE \${quote(table)} RENAME TO __rebuilt\`);
  await renamed.finally(() => db.run('PRAGMA legacy_alter_table = OFF'));
  await db.run(...create);

  const before = (await columnsOf('__rebuilt')).map(({ name }) => name);
  const after = await columnsOf(table);
  const unknown = before.filter((name) => !drop.includes(name) && !after.some((column) => column.name === name));
  if (unknown.length > 0) throw new Error(\`\${table} has columns that no model has, which would be lost: \${unknown}.\`);
  const kept = after.filter(({ name, hidden }) => !hidden && before.includes(name) && !drop.includes(name));
  const copied = new Map([...kept.map(({ name }) => [name, quote(name)]), ...Object.entries(values)]);
  if (copied.size === 0) copied.set('rowid', 'rowid');
  if (create.some((line) => line.includes('PRIMARY KEY AUTOINCREMENT'))) {
    // The ids of deleted rows must not be given out again.
    await db.select("UPDATE sqlite_sequence SET name = ? WHERE name = '__rebuilt'", [table]);
  }
  const names = [...copied.keys()].map(quote);
  await db.run(\`INSERT INTO \${quote(table)} (\${names}) SELECT \${[...copied.values()]} FROM __rebuilt\`);
  await db.run('DROP TABLE __rebuilt');
  for (const { sql } of attached) await db.run(sql);
  // Any rename makes SQLite look for views and triggers that still use a dropped column.
  if (drop.length > 0) await db.run(\`ALTER TABLE \${quote(table)} RENAME \${quote(after[0].name)} TO \${quote(after[0].name)}\`);
}`,
};
