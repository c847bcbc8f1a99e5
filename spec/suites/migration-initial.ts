import { expect } from 'chai';
import { DataTypes as T } from 'sequelize';
import { load, modelsOn, run, tables } from '../migration/support';
import { catalogOf, structureOf } from '../support/catalog';
import { useDatabases } from '../support/databases';
import { json, quiet } from '../support/schemas';

const defineCycle = tables(
  { Team: { kind: T.STRING }, Player: { kind: { type: T.ENUM('a', 'b'), allowNull: false } } },
  ({ Team, Player }) => [Player.belongsTo(Team, { onDelete: 'RESTRICT' }), Team.belongsTo(Player, { as: 'captain' })],
);

export function suite(dialect) {
  describe('the migration of getSources', () => {
    const open = useDatabases(dialect);
    const sourceFor = (define) => {
      const document = json(quiet().getDocument(modelsOn(dialect, define), { lossless: true }));
      return quiet().getSources(document, { migration: true })['migrations/00000000000000-create-tables.js'];
    };

    it('is undone with rows stored, beside a model with an ENUM, and on one connection', async () => {
      const [source, sequelize] = [sourceFor(defineCycle), await open({ pool: { max: 1, acquire: 20_000 } })];
      defineCycle(sequelize);
      await run(source, 'up', sequelize);
      const team = await sequelize.models.Team.create();
      await team.createCaptain({ kind: 'a', TeamId: team.id });
      await run(source, 'down', sequelize);
      expect(await catalogOf(sequelize)).to.deep.equal([]);
    });

    it('runs on Sequelize 5, and so does a later migration', async () => {
      const Old = require('sequelize5');
      const { config } = await open();
      const sequelize = new Old({ ...config, dialect, logging: false, pool: {} });
      const later = tables({ Team: { kind: { type: T.ENUM('x'), unique: true } }, Player: {} });
      const migrations = [
        sourceFor(defineCycle),
        quiet().getMigration(modelsOn(dialect, defineCycle), modelsOn(dialect, later), { allowDrop: true }).source,
      ].map(load);
      try {
        for (const { up } of migrations) await up(sequelize.getQueryInterface(), Old);
        const synced = await open();
        later(synced);
        expect(await structureOf(sequelize)).to.deep.equal(await structureOf(await synced.sync()));
        for (const { down } of migrations.reverse()) await down(sequelize.getQueryInterface(), Old);
        expect(await catalogOf(sequelize)).to.deep.equal([]);
      } finally {
        await sequelize.close();
      }
    });

    if (dialect === 'postgres' || dialect === 'sqlite') {
      it('leaves nothing behind when it fails', async () => {
        const sequelize = await open();
        const source = sourceFor(
          tables({ A: { kind: T.ENUM('a') }, B: [{}, { indexes: [{ fields: ['id'], name: 'As' }] }] }),
        );
        const failure = await run(source, 'up', sequelize).catch((error) => error);
        expect([failure?.name, await catalogOf(sequelize)]).to.deep.equal(['SequelizeDatabaseError', []]);
      });
    }

    if (dialect === 'postgres') {
      it('creates the schemas, and orders tables of one name by their own keys', async () => {
        const define = tables(
          {
            Post: [{}, { schema: 'a', tableName: 'posts' }],
            A: [{ kind: T.ENUM('x') }, { schema: 'a', tableName: 'users' }],
            B: [{ kind: T.ENUM('y') }, { schema: 'b', tableName: 'users' }],
          },
          ({ Post, A, B }) => [Post.belongsTo(A), B.belongsTo(Post)],
        );
        const [synced, migrated] = [await open(), await open()];
        define(synced);
        await synced.query('CREATE SCHEMA a; CREATE SCHEMA b');
        await run(sourceFor(define), 'up', migrated);
        expect(await catalogOf(migrated)).to.deep.equal(await catalogOf(await synced.sync()));
        await run(sourceFor(define), 'down', migrated);
        expect(await catalogOf(migrated)).to.deep.equal([]);
      });
    }
  });
}
