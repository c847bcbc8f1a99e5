import { compileFunction } from 'node:vm';
import { expect } from 'chai';
import { Sequelize } from 'sequelize';
import { structureOf } from '../support/catalog';
import { offline, useDatabases } from '../support/databases';
import { json, quiet } from '../support/schemas';

/** Runs a migration's text as a module that has no `require`. */
export function load(source) {
  const module: any = {};
  compileFunction(source, ['module'])(module);
  return module.exports;
}

export const run = (source, way, sequelize) => load(source)[way](sequelize.getQueryInterface(), Sequelize);

/** A function that defines models without timestamps, from `{ Name: attributes }` or `{ Name: [attributes, options] }`. */
export const tables = (definitions, associate?) => (sequelize) => {
  for (const [name, definition] of Object.entries<any>(definitions)) {
    const [attributes, options] = Array.isArray(definition) ? definition : [definition];
    sequelize.define(name, attributes, { timestamps: false, ...options });
  }
  associate?.(sequelize.models);
};

export function modelsOn(dialect, define) {
  const sequelize = offline(dialect);
  define(sequelize);
  return sequelize;
}

/** Puts other models on an instance, in place of those that it has. */
export function redefine(sequelize, define) {
  for (const model of Object.values(sequelize.models)) sequelize.modelManager.removeModel(model);
  define(sequelize);
  return sequelize.models;
}

const SCHEMAS = ['public', 'shop', 'archive'];

async function empty(sequelize) {
  if (sequelize.getDialect() === 'postgres') {
    await sequelize.query(`DROP SCHEMA IF EXISTS ${SCHEMAS} CASCADE; CREATE SCHEMA public`);
  } else if (sequelize.getDialect() === 'sqlite') {
    await sequelize.getQueryInterface().dropAllTables();
  } else {
    const { database } = sequelize.config;
    const select = 'SELECT table_name AS name FROM information_schema.tables WHERE table_schema = ?';
    const found = await sequelize.query(select, { type: 'SELECT', replacements: [database] });
    // One statement can drop tables that refer to each other on MySQL, but not on MariaDB.
    const drop = `/*M! SET STATEMENT foreign_key_checks = 0 FOR */ DROP TABLE ${found.map(({ name }) => `\`${name}\``)}`;
    if (found.length > 0) await sequelize.query(drop);
  }
}

async function sync(sequelize, define) {
  await empty(sequelize);
  const models = Object.values<any>(redefine(sequelize, define));
  const schemas = sequelize.getDialect() === 'postgres' ? models.flatMap(({ options }) => options.schema || []) : [];
  for (const schema of new Set(schemas)) await sequelize.createSchema(schema);
  await sequelize.sync().catch(({ message, sql }) => expect.fail(`sync() failed: ${message} in ${sql}`));
  return structureOf(sequelize);
}

/** Gives the enclosing suite a function that sets up a database with the old models, ready to be migrated. */
export function useMigrations(dialect) {
  const open = useDatabases(dialect, after);
  let sequelize;
  before(async () => (sequelize = await open()));

  return async (previous, current, options = {}, { syncsCurrent = true } = {}) => {
    const factory = quiet();
    const { snapshot } = factory.getMigration(null, modelsOn(dialect, previous));
    const migration = factory.getMigration(json(snapshot), modelsOn(dialect, current), options);
    expect(factory.getMigration(json(migration.snapshot), modelsOn(dialect, current)).changes).to.deep.equal([]);
    const [later, earlier] = [syncsCurrent && (await sync(sequelize, current)), await sync(sequelize, previous)];

    /** Runs one way, and gives the models that the database then suits. */
    const go = async (way, expected, define) => {
      const failed = ({ message, sql }) => expect.fail(`${way} failed: ${message}\n${sql}\n${migration.source}`);
      if (migration.source) await run(migration.source, way, sequelize).catch(failed);
      expect(await structureOf(sequelize), `after ${way} of\n${migration.source}`).to.deep.equal(expected);
      return redefine(sequelize, define);
    };
    /** Expects one way to fail and to change nothing. Gives the message. */
    const refused = async (way = 'up') => {
      const state = async () => [await structureOf(sequelize), await allRows(sequelize)];
      const before = await state();
      const error = await run(migration.source, way, sequelize).then(
        () => expect.fail(`${way} did not fail:\n${migration.source}`),
        (thrown) => thrown,
      );
      expect(await state(), migration.source).to.deep.equal(before);
      return error.message;
    };
    return {
      ...migration,
      sequelize,
      models: sequelize.models,
      up: () => go('up', later, current),
      down: () => go('down', earlier, previous),
      refused,
    };
  };
}

export const rowsOf = async (model) =>
  json(await model.findAll({ order: model.primaryKeyAttributes, paranoid: false }));

const allRows = (sequelize) => Promise.all(Object.values(sequelize.models).map(rowsOf));
