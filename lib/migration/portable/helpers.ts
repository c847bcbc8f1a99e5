import type { Helper } from '../steps';

export const DROP_ENUM_TYPE: Helper = {
  name: 'dropEnumType',
  source: `async function dropEnumType(queryInterface, table, column, options) {
  const generator = queryInterface.queryGenerator ?? queryInterface.QueryGenerator; // The latter is Sequelize 5's.
  await queryInterface.sequelize.query(generator.pgEnumDrop(table, column), options);
}`,
};

// On MySQL a later migration may have made a key again under another name, so these keys are not dropped by name.
export const WITHOUT_KEY_CHECKS: Helper = {
  name: 'withoutKeyChecks',
  source: `// Lets SQLite and MySQL drop tables that refer to each other.
async function withoutKeyChecks({ sequelize }, options, work) {
  const isMysql = ['mysql', 'mariadb'].includes(sequelize.getDialect());
  if (sequelize.getDialect() === 'sqlite') await sequelize.query('PRAGMA defer_foreign_keys = ON', options);
  if (isMysql) await sequelize.query('SET foreign_key_checks = 0', options);
  await work().finally(() => isMysql && sequelize.query('SET foreign_key_checks = 1', options));
}`,
};
