import { expect } from 'chai';
import { DataTypes as T, Deferrable, Op, cast, col, fn, literal, where } from 'sequelize';
import { rowsOf, run, tables, useMigrations } from '../migration/support';
import { structureOf } from '../support/catalog';
import { defineCatalogModels } from './round-trip';
import { isMySqlServer } from '../support/databases';

const required = (type, more = {}) => ({ type, allowNull: false, ...more });
const key = (type, more = {}) => ({ type, primaryKey: true, ...more });
const nothing = () => undefined;

export function suite(dialect) {
  const isMysql = dialect === 'mysql' || dialect === 'mariadb';

  describe('a migration', () => {
    const prepare = useMigrations(dialect);
    const authors = (attributes, options = {}, link = {}) =>
      tables({ User: [attributes, options], Post: {} }, ({ User, Post }) =>
        Post.belongsTo(User, { onDelete: 'CASCADE', ...link }),
      );

    it('creates all that a table can have, and drops it', async () => {
      const migration = await prepare(nothing, defineCatalogModels);
      await migration.up();
      await migration.down();
    });

    it('keeps the rows that refer to a table that changes, and does not reuse an id', async () => {
      const migration = await prepare(authors({ name: T.STRING }), authors({ name: required(T.TEXT) }), {
        fill: { 'User.name': "it's" },
      });
      await migration.models.User.bulkCreate([{ name: 'Ann' }, {}, {}]);
      await migration.models.User.destroy({ where: { id: 3 } });
      await migration.models.Post.create({ UserId: 2 });
      const { User, Post } = await migration.up();
      await User.create({ name: 'Cy' });
      expect(await rowsOf(User)).to.deep.equal([
        { id: 1, name: 'Ann' },
        { id: 2, name: "it's" },
        { id: 4, name: 'Cy' },
      ]);
      expect(await rowsOf(Post)).to.deep.equal([{ id: 1, UserId: 2 }]);
      await User.destroy({ where: { id: 2 } });
      expect(await Post.count()).to.equal(0);
    });

    it('renames a model with its join table, and swaps two columns', async () => {
      const people = (name) =>
        tables({ [name]: { a: { type: T.ENUM('x'), unique: true }, b: T.INTEGER }, Tag: {} }, (models) =>
          models[name].belongsToMany(models.Tag, { through: `${name}Tag`, timestamps: false }),
        );
      const members = tables({ Member: { b: { type: T.ENUM('x'), unique: true }, a: T.INTEGER }, Tag: {} }, (models) =>
        models.Member.belongsToMany(models.Tag, { through: 'MemberTag', timestamps: false }),
      );
      const migration = await prepare(people('Person'), members, {
        rename: {
          Person: 'Member',
          PersonTag: 'MemberTag',
          'PersonTag.PersonId': 'MemberId',
          'Person.a': 'b',
          'Member.b': 'a',
        },
      });
      await (await migration.models.Person.create({ a: 'x', b: 5 })).createTag();
      const { Member, MemberTag } = await migration.up();
      expect([await rowsOf(Member), await rowsOf(MemberTag)]).to.deep.equal([
        [{ id: 1, b: 'x', a: 5 }],
        [{ MemberId: 1, TagId: 1 }],
      ]);
      expect(await rowsOf((await migration.down()).Person)).to.deep.equal([{ id: 1, a: 'x', b: 5 }]);
    });

    it('gives the name of a dropped table or column to another', async () => {
      const migration = await prepare(
        tables({ Old: { a: T.ENUM('x') }, New: { a: T.ENUM('y'), b: T.ENUM('z') } }),
        tables({ Old: { a: T.ENUM('z') } }),
        { rename: { New: 'Old', 'New.b': 'a' }, allowDrop: true },
      );
      await migration.models.Old.create({ a: 'x' });
      await migration.models.New.create({ a: 'y', b: 'z' });
      expect(await rowsOf((await migration.up()).Old)).to.deep.equal([{ id: 1, a: 'z' }]);
      expect(await rowsOf((await migration.down()).New)).to.deep.equal([{ id: 1, a: null, b: 'z' }]);
    });

    it('changes the primary key, and numbers the rows of a new one', async () => {
      const migration = await prepare(
        tables({ Line: { a: key(T.INTEGER), b: key(T.STRING(9)) } }),
        tables({ Line: { a: { type: T.INTEGER, unique: 'ab' }, b: { type: T.STRING(9), unique: 'ab' } } }),
      );
      await migration.models.Line.bulkCreate([
        { a: 7, b: 'x' },
        { a: 7, b: 'y' },
      ]);
      const { Line } = await migration.up();
      await Line.create({});
      expect((await rowsOf(Line)).map(({ id, b }) => `${id}${b}`)).to.deep.equal(['1x', '2y', '3null']);
      await migration.refused('down');
      await Line.destroy({ where: { id: 3 } });
      expect(await rowsOf((await migration.down()).Line)).to.have.length(2);
    });

    it('gives a join table an id, and makes the target of a foreign key the primary key', async () => {
      const define = (later) =>
        tables(
          {
            Tag: { code: required(T.STRING(9), { unique: !later, primaryKey: later }) },
            Post: {},
            Link: later ? { id: key(T.INTEGER, { autoIncrement: true }) } : {},
          },
          ({ Tag, Post, Link }) => Post.belongsToMany(Tag, { through: Link, targetKey: 'code' }),
        );
      const migration = await prepare(define(false), define(true), { allowDrop: true });
      await (await migration.models.Post.create()).createTag({ code: 'a' });
      expect(await rowsOf((await migration.up()).Link)).to.deep.equal([{ id: 1, PostId: 1, TagCode: 'a' }]);
      await migration.down();
    });

    it('starts to number a key after its highest value, and keeps a zero', async () => {
      const migration = await prepare(
        authors({ id: key(T.INTEGER) }),
        authors({ id: key(T.BIGINT, { autoIncrement: true }) }),
      );
      await migration.models.User.bulkCreate([{ id: 0 }, { id: 41 }]);
      await migration.models.Post.create({ UserId: 41 });
      const { User } = await migration.up();
      await User.create();
      expect((await rowsOf(User)).map(({ id }) => Number(id))).to.deep.equal([0, 41, 42]);
      await migration.down();
    });

    it('fails before any change on rows that break a new key', async () => {
      const migration = await prepare(
        authors({ name: T.STRING }, {}, { constraints: false, onDelete: undefined }),
        authors(
          { mail: { type: T.STRING, unique: true }, code: required(T.INTEGER) },
          { indexes: [{ fields: ['code'], unique: true }] },
        ),
        { rename: { 'User.name': 'mail' }, fill: { 'User.code': 1 } },
      );
      const { User, Post } = migration.models;
      await User.bulkCreate([{ name: 'a' }, { name: 'a' }]);
      expect(await migration.refused())
        .to.match(/unique/)
        .and.contain('mail');
      await User.update({ name: 'b' }, { where: { id: 2 } });
      await migration.refused();
      await User.destroy({ where: { id: 2 } });
      const orphan = await Post.create({ UserId: 9 });
      await migration.refused();
      await orphan.update({ UserId: 1 });
      await migration.up();
    });

    it('creates, changes and drops tables that refer to each other', async () => {
      const cycle = (type, onDelete) =>
        tables({ A: { id: key(type) }, B: { id: key(type) } }, ({ A, B }) => [
          A.belongsTo(B, { onDelete }),
          B.belongsTo(A),
        ]);
      const store = async ({ A, B }) => {
        const a = await A.create({ id: 1 });
        await B.create({ id: 2, AId: 1 });
        await a.update({ BId: 2 });
      };
      const created = await prepare(nothing, cycle(T.INTEGER, 'RESTRICT'));
      await store(await created.up());
      await created.down();

      const changed = await prepare(cycle(T.INTEGER, 'RESTRICT'), cycle(T.SMALLINT, 'CASCADE'));
      await store(changed.models);
      expect(await rowsOf((await changed.up()).A)).to.deep.equal([{ id: 1, BId: 2 }]);
      await changed.down();
    });

    it('finds keys whose names the database had to shorten', async () => {
      const [long, longer] = ['é'.repeat(22), 'x'.repeat(40)];
      const define = (tableName, field, unique) =>
        tables({
          Item: [
            {
              value: { type: T.INTEGER, field, unique: true },
              other: { type: T.INTEGER, field: `${longer}o`, unique },
            },
            { tableName },
          ],
        });
      const migration = await prepare(define(long, `${longer}a`, true), define(`${long}s`, `${longer}b`, false));
      await migration.up();
      await migration.down();
    });

    it('brings a dropped required column back with an empty value, and says so', async () => {
      const types = [T.STRING, T.ENUM('a'), T.INTEGER, T.BOOLEAN, T.DATE, T.DATEONLY, T.TIME, T.UUID, T.JSON, T.BLOB];
      const columns = Object.fromEntries(types.map((type, index) => [`c${index}`, required(type)]));
      const migration = await prepare(tables({ Item: columns }), tables({ Item: {} }), { allowDrop: true });
      expect(migration.source).to.contain("// - The values of Items.c0. Every row gets ''.");
      await (await migration.up()).Item.create();
      expect((await rowsOf((await migration.down()).Item))[0]).to.include({ c0: '', c1: 'a', c2: 0, c3: false });
    });

    it('brings a dropped unique column back with the values of the primary key', async () => {
      const migration = await prepare(
        tables({ Item: { code: required(T.STRING, { unique: true }) } }),
        tables({ Item: { key: key(T.INTEGER, { autoIncrement: true }) } }),
        { allowDrop: true, rename: { 'Item.id': 'key' } },
      );
      await migration.models.Item.bulkCreate([{ code: 'a' }, { code: 'b' }]);
      await migration.up();
      expect((await rowsOf((await migration.down()).Item)).map(({ code }) => code)).to.deep.equal(['1', '2']);
    });

    it('fills new columns from their defaults, from values and from SQL', async () => {
      const added = {
        note: required(T.TEXT, { defaultValue: 'none' }),
        data: required(T.JSON, { defaultValue: { a: 1 } }),
        seen: required(T.DATE, { defaultValue: literal('CURRENT_TIMESTAMP') }),
        since: required(T.DATE),
        twice: required(T.INTEGER),
      };
      const migration = await prepare(
        tables({ Item: { n: T.INTEGER } }),
        tables({ Item: { n: T.INTEGER, ...added } }),
        {
          fill: { 'Item.since': '2020-01-02T03:04:05Z', 'Item.twice': literal('n * 2') },
        },
      );
      await migration.models.Item.create({ n: 4 });
      const [row] = await rowsOf((await migration.up()).Item);
      expect(row).to.deep.include({ note: 'none', data: { a: 1 }, since: '2020-01-02T03:04:05.000Z', twice: 8 });
      expect(Date.parse(row.seen)).to.be.closeTo(Date.now(), 60_000);
      await migration.down();
    });

    it('keeps any text as text, also where sync() would take it for SQL', async () => {
      const text = 'x\'); DROP TABLE "Items"; -- `${1}` \\ $1 ? :a\n*/ COMMENT PRIMARY KEY REFERENCES \u2028';
      const name = "a'; -- ${1} ?\\";
      const previous = tables({ Item: {} });
      const current = tables({
        Item: {
          [name]: required(T.ENUM('a', "'); -- $$"), { unique: true }),
          note: { type: T.STRING, defaultValue: text, comment: text },
        },
        [name]: [{ [name]: T.ENUM('$$') }, { comment: text }],
      });
      const migration = await prepare(
        previous,
        current,
        { fill: { [`Item.${name}`]: "'); -- $$" } },
        { syncsCurrent: false },
      );
      const { sequelize, source } = migration;
      const before = await structureOf(sequelize);
      await migration.models.Item.create();
      await run(source, 'up', sequelize);
      const select = `SELECT * FROM ${sequelize.getQueryInterface().quoteIdentifier('Items')}`;
      expect(await sequelize.query(select, { type: 'SELECT' })).to.deep.equal([
        { id: 1, [name]: "'); -- $$", note: text },
      ]);
      await run(source, 'down', sequelize);
      expect(await structureOf(sequelize)).to.deep.equal(before);
    });

    it('fails before any change on SQL that fills nothing, and on texts that become one value', async () => {
      const migration = await prepare(
        tables({ Item: { n: T.INTEGER, price: { type: T.STRING, unique: true } } }),
        tables({ Item: { n: T.INTEGER, price: { type: T.DECIMAL(4, 2), unique: true }, twice: required(T.INTEGER) } }),
        { fill: { 'Item.twice': literal('n * 2') } },
      );
      const { Item } = migration.models;
      await Item.bulkCreate([{ n: 1, price: '1.5' }]);
      for (const values of [{ price: '2' }, { n: 2, price: '1.50' }]) {
        const [row] = await Item.bulkCreate([values]);
        await migration.refused();
        await row.destroy();
      }
      await migration.up();
    });

    it('renames a JSON column, and gives its name to a text', async () => {
      const migration = await prepare(tables({ Item: { a: T.JSON } }), tables({ Item: { b: T.JSON, a: T.TEXT } }), {
        rename: { 'Item.a': 'b' },
      });
      await migration.models.Item.bulkCreate([{ a: { n: 1 } }]);
      const { Item } = await migration.up();
      await Item.update({ a: 'no JSON' }, { where: {} });
      expect(await rowsOf(Item)).to.deep.equal([{ id: 1, b: { n: 1 }, a: 'no JSON' }]);
      await migration.down();
    });

    if (!isMysql) {
      it('does not drop what a view or a table without a model needs', async () => {
        const migration = await prepare(
          tables({ Item: { n: { type: T.INTEGER, unique: true } }, Old: {} }),
          tables({ Item: {} }),
          { allowDrop: true },
        );
        const query = (sql) => migration.sequelize.query(sql);
        await query('CREATE VIEW seen AS SELECT n FROM "Items"');
        expect(await migration.refused()).to.match(/view seen|depend on it/);
        await query('DROP VIEW seen');
        await migration.models.Old.create();
        await query('CREATE TABLE own (old INTEGER REFERENCES "Olds" (id))');
        await query('INSERT INTO own VALUES (1)');
        expect(await migration.refused()).to.match(/refer to nothing|depend on it/);
        await query('DROP TABLE own');
        await migration.up();
      });

      it('remakes an index whose condition or expression has a column that changes', async () => {
        const define = (type, length) =>
          tables({
            Item: [
              { state: type, name: T.STRING(length) },
              {
                indexes: [
                  { name: 'open', fields: ['id'], where: { state: { [Op.in]: ['a'] } } },
                  {
                    name: 'lower',
                    fields: [fn('lower', cast(col('name'), 'text'))],
                    where: where(col('id'), Op.gt, 1),
                  },
                ],
              },
            ],
          });
        const migration = await prepare(define(T.ENUM('a', 'b'), 9), define(T.ENUM('c', 'a'), 20));
        await migration.up();
        await migration.down();
      });
    }

    if (dialect === 'sqlite') {
      it('keeps an index, a trigger and a view that no model has, and refuses to lose a column or a check', async () => {
        const migration = await prepare(tables({ Item: { n: T.INTEGER } }), tables({ Item: { n: T.BIGINT } }));
        const { sequelize, source } = migration;
        const select = (sql) => sequelize.query(sql, { type: 'SELECT' });
        await sequelize.query('CREATE INDEX own ON Items (n)');
        await sequelize.query('CREATE VIEW seen AS SELECT n FROM Items');
        await sequelize.query('CREATE TRIGGER bump AFTER INSERT ON items BEGIN UPDATE Items SET n = n + 1; END');
        await sequelize.query('ALTER TABLE Items ADD COLUMN extra');
        await migration.models.Item.create({ n: 1 });
        expect(await migration.refused()).to.contain('no model has, which would be lost: extra');
        await sequelize.query('ALTER TABLE Items ADD COLUMN checked CHECK (n > 0)');
        expect(await migration.refused()).to.contain('has a CHECK that would be lost');
        for (const name of ['extra', 'checked']) await sequelize.query(`ALTER TABLE Items DROP COLUMN ${name}`);
        await run(source, 'up', sequelize);
        await migration.models.Item.create({ n: 5 });
        expect(await select('SELECT n FROM seen ORDER BY n')).to.deep.equal([{ n: 3 }, { n: 6 }]);
        expect(await select("SELECT name FROM pragma_index_list('Items')")).to.deep.equal([{ name: 'own' }]);
        await sequelize.query('DROP VIEW seen');
      });
    }

    if (dialect === 'postgres') {
      it('tells tables of one name in two schemas apart, and moves one', async () => {
        const define = (schema) =>
          tables(
            {
              A: [{ kind: T.ENUM('a') }, { schema, tableName: 'users' }],
              B: [{ kind: T.ENUM('b') }, { schema: 'archive', tableName: 'users' }],
              Post: [{}, { schema: 'shop' }],
            },
            ({ A, Post }) => Post.belongsTo(A),
          );
        const created = await prepare(nothing, define('shop'));
        await created.up();
        const moved = await prepare(define('shop'), define('public'));
        await moved.models.A.create({ kind: 'a' });
        expect(await rowsOf((await moved.up()).A)).to.deep.equal([{ id: 1, kind: 'a' }]);
        await moved.down();
      });

      it('moves a table to a schema in which its name is taken', async () => {
        const define = (first, second) =>
          tables({
            A: [{ kind: { type: T.ENUM('a'), unique: true } }, first],
            B: [{ kind: { type: T.ENUM('b'), unique: true } }, second],
          });
        const [shop, archive] = ['shop', 'archive'].map((schema) => ({ schema, tableName: 'users' }));
        const migration = await prepare(define(shop, archive), define({ ...archive, tableName: 'old_users' }, archive));
        await migration.models.A.create({ kind: 'a' });
        expect(await rowsOf((await migration.up()).A)).to.deep.equal([{ id: 1, kind: 'a' }]);
        await migration.down();
      });

      it('uses a new label at once, fills a deferred key, and turns a serial into an identity', async () => {
        const define = (labels, later) =>
          tables({
            Item: {
              id: key(T.INTEGER, { autoIncrement: true, autoIncrementIdentity: later }),
              state: { type: T.ENUM(...labels), defaultValue: labels.at(-1) },
              flags: { type: T.ARRAY(T.ENUM(...labels)), defaultValue: [labels.at(-1)] },
              parent: {
                type: T.INTEGER,
                allowNull: !later,
                references: { model: 'Items', deferrable: Deferrable.INITIALLY_DEFERRED },
              },
            },
          });
        const migration = await prepare(define(['a'], false), define(['a', 'b'], true), { fill: { 'Item.parent': 1 } });
        await migration.models.Item.create();
        await (await migration.models.Item.create()).destroy();
        const { Item } = await migration.up();
        expect((await Item.create({ parent: 1 })).id).to.equal(3);
        expect((await rowsOf(Item))[0]).to.deep.equal({ id: 1, state: 'a', flags: ['a'], parent: 1 });
        await Item.destroy({ where: { id: 3 } });
        expect((await (await migration.down()).Item.create()).id).to.equal(4);
      });
    }

    if (isMysql) {
      it('keeps the time of the last update when it fills a column', async () => {
        const seen = { type: T.DATE, defaultValue: literal('CURRENT_TIMESTAMP ON UPDATE CURRENT_TIMESTAMP') };
        const migration = await prepare(
          tables({ Item: { seen } }),
          tables({ Item: { seen, n: required(T.INTEGER) } }),
          { fill: { 'Item.n': 1 } },
        );
        await migration.models.Item.create({ seen: '2020-01-02T03:04:05Z' });
        expect(await rowsOf((await migration.up()).Item)).to.deep.equal([
          { id: 1, seen: '2020-01-02T03:04:05.000Z', n: 1 },
        ]);
      });

      it('does not round a number within JSON', async () => {
        const migration = await prepare(tables({ Item: { value: T.TEXT } }), tables({ Item: { value: T.JSON } }));
        const { models, sequelize } = migration;
        const digits = '12345678901234567890123';
        await models.Item.bulkCreate([{ value: `["\\" ${digits}", 9007199254740993, 0.1]` }, { value: `[${digits}]` }]);
        if (await isMySqlServer(sequelize)) {
          expect(await migration.refused()).to.contain('does not fit JSON');
          await models.Item.destroy({ where: { id: 2 } });
        }
        await migration.up();
        const [rows] = await sequelize.query('SELECT CAST(value AS CHAR) AS value FROM Items');
        expect(rows[0].value).to.contain('9007199254740993');
        for (const { value } of rows) expect(value).to.contain(digits);
      });

      it('names the steps that had run when one fails', async () => {
        const { source, sequelize } = await prepare(
          tables({ Item: { a: T.TEXT } }),
          tables({ Item: { b: T.TEXT }, New: {} }),
          { rename: { 'Item.a': 'b' } },
        );
        await sequelize.query('CREATE TABLE News (id INTEGER)');
        const { message } = await run(source, 'up', sequelize).catch((error) => error);
        expect(message).to.match(/already exists.*were not undone:\nALTER TABLE `Items` RENAME COLUMN `a` TO `b`$/s);
      });

      it('changes the collation of a table, unless a character or a unique value would be lost', async () => {
        const define = (options) =>
          tables({ Item: [{ name: { type: T.STRING(9), unique: true }, note: T.TEXT }, options] });
        const migration = await prepare(
          define({ collate: 'utf8mb4_bin' }),
          define({ charset: 'latin1', rowFormat: 'COMPACT' }),
        );
        const { Item } = migration.models;
        await Item.create({ name: 'é' });
        for (const values of [{ name: 'É' }, { note: '😀' }]) {
          const row = await Item.create(values);
          await migration.refused();
          await row.destroy();
        }
        expect(await rowsOf((await migration.up()).Item)).to.deep.equal([{ id: 1, name: 'é', note: null }]);
        await migration.down();
        const plain = await prepare(define({ charset: 'latin1' }), define({}));
        await plain.up();
      });
    }
  });
}
