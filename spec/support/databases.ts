import { randomBytes } from 'node:crypto';
import { Sequelize, ValidationError } from 'sequelize';

const SERVERS = { postgres: 'POSTGRES_URL', mysql: 'MYSQL_URL', mariadb: 'MYSQL_URL' };

/** An instance on which models can be defined, with no driver and no server. */
export const offline = (dialect = 'postgres', options = {}) =>
  new Sequelize({ dialect, dialectModule: {}, logging: false, ...options } as any);

function connect(dialect, database, options = {}) {
  const address = process.env[SERVERS[dialect]];
  if (!address) throw new Error(`Set ${SERVERS[dialect]} to the URL of a server on which databases may be created.`);
  const url = new URL(address.replace(/^\w+:/, `${dialect}:`));
  if (database) url.pathname = database;
  return new Sequelize(url.href, { logging: false, ...options });
}

async function administer(dialect, sql) {
  const admin = connect(dialect, undefined);
  await admin.query(sql).finally(() => admin.close());
}

/** Gives the enclosing suite a function that opens an empty database, which is dropped after the test or the suite. */
export function useDatabases(dialect, cleanUp = afterEach) {
  const opened = [];
  const dropAll = async () => {
    for (const { sequelize, name } of opened.splice(0)) {
      await sequelize.close();
      if (name) await administer(dialect, `DROP DATABASE ${name}`);
    }
  };
  cleanUp(dropAll);
  const open = async (options = {}): Promise<any> => {
    const name = dialect === 'sqlite' ? undefined : `schema_factory_${randomBytes(6).toString('hex')}`;
    const characterSet = dialect === 'postgres' ? '' : 'CHARACTER SET utf8mb4';
    if (name) await administer(dialect, `CREATE DATABASE ${name} ${characterSet}`);
    const sequelize = name ? connect(dialect, name, options) : new Sequelize({ dialect, logging: false, ...options });
    opened.push({ sequelize, name });
    return sequelize;
  };
  return Object.assign(open, { dropAll });
}

/** Whether the server is MySQL itself. The mysql dialect also serves MariaDB. */
export async function isMySqlServer(sequelize) {
  if (sequelize.getDialect() !== 'mysql') return false;
  return !/MariaDB/.test((await sequelize.query('SELECT VERSION() AS name', { plain: true })).name);
}

/** Whether the model takes the values. Any failure but a ValidationError is thrown on. */
export async function isValid(model, values) {
  return model
    .build(values)
    .validate()
    .then(
      () => true,
      (error) => {
        if (error instanceof ValidationError) return false;
        throw error;
      },
    );
}

export async function storeAndFetch(model, values, options = {}) {
  const row = await model.create(values, options);
  return model.findOne({ where: row.where(), ...options });
}
