import type { Helper } from '../steps';

const FIND_KEYS: Helper = {
  name: 'findKeys',
  source: `// The database chose the names of the keys, so they are found by their columns.
async function findKeys(db, table, kind, columns) {
  const keys = await db.select(
    \`SELECT quote_ident(conname) AS name, to_json(ARRAY(
       SELECT attname FROM unnest(conkey) WITH ORDINALITY AS part (number, place)
       JOIN pg_attribute ON attrelid = conrelid AND attnum = number ORDER BY place)) AS columns
     FROM pg_constraint WHERE conrelid = CAST(? AS regclass) AND pg_get_constraintdef(oid) LIKE ? ORDER BY oid\`,
    [table, \`\${kind}%\`],
  );
  return keys.filter((key) => JSON.stringify(key.columns) === JSON.stringify(columns)).map((key) => key.name);
}`,
};

export const DROP_KEY: Helper = {
  name: 'dropKey',
  uses: [FIND_KEYS],
  source: `async function dropKey(db, table, kind, columns) {
  for (const name of await findKeys(db, table, kind, columns)) {
    await db.run(\`ALTER TABLE \${table} DROP CONSTRAINT \${name}\`);
  }
}`,
};

export const RENAME_KEY: Helper = {
  name: 'renameKey',
  uses: [FIND_KEYS],
  source: `async function renameKey(db, table, kind, columns, newName) {
  const names = await findKeys(db, table, kind, columns);
  if (names.length === 0 || names.some((name) => name === newName || \`"\${name}"\` === newName)) return;
  await db.run(\`ALTER TABLE \${table} RENAME CONSTRAINT \${names[0]} TO \${newName}\`);
}`,
};

export const ON_SEQUENCE: Helper = {
  name: 'onSequence',
  source: `// Runs a statement on the sequence that numbers a column, whatever its name.
async function onSequence(db, table, column, verb, rest = '') {
  const [{ name }] = await db.select('SELECT pg_get_serial_sequence(?, ?) AS name', [table, column]);
  if (name) await db.run(\`\${verb} SEQUENCE \${name} \${rest}\`);
}`,
};
