import { join } from 'node:path';
import { expect } from 'chai';
import fc from 'fast-check';
import { DataTypes as T, Deferrable, Op, Sequelize, literal } from 'sequelize';
import { defineBlog } from '../support/blog';
import { catalogOf } from '../support/catalog';
import { useDatabases } from '../support/databases';
import { defineFromPlan, modelPlan } from '../support/random-models';
import { STRATEGY_NAMES, json, quiet } from '../support/schemas';
import { useFolders } from '../support/scratch';
import { TYPE_CASES } from './type-cases';

/** Models that use all that a table can have. */
export function defineCatalogModels(sequelize) {
  const dialect = sequelize.getDialect();
  const collate = dialect.startsWith('m') ? 'utf8mb4_bin' : undefined;
  defineBlog(sequelize);
  const types = TYPE_CASES.filter(
    ([name, , , , dialects]) => (!dialects || dialects.includes(dialect)) && !/HSTORE|CITEXT/.test(name),
  );
  sequelize.define('AllTypes', Object.fromEntries(types.map(([, type], index) => [`c${index}`, type()])));
  const Country = sequelize.define(
    'Country',
    { code: { type: T.CHAR(2), unique: true, allowNull: false, field: 'iso_code' } },
    { tableName: 'lands', timestamps: false, collate },
  );
  const Line = sequelize.define(
    'Order Line/v2',
    {
      order: { type: T.INTEGER, primaryKey: true },
      position: { type: T.SMALLINT, primaryKey: true },
      sku: { type: T.STRING(20), unique: 'sku_batch', comment: "The seller's `code`" },
      batch: { type: T.INTEGER, unique: 'sku_batch', defaultValue: null },
      serial: {
        type: T.STRING(20),
        unique: { args: true, msg: 'Taken' },
        validate: { is: /^\w+$/i, len: { args: [1, 9], msg: 'Short' } },
      },
      seen: { type: T.DATE, defaultValue: literal('CURRENT_TIMESTAMP') },
      since: { type: T.DATE, defaultValue: new Date('2020-01-02T03:04:05Z') },
      token: { type: T.UUID, defaultValue: T.UUIDV4 },
      tags: { type: T.JSON, defaultValue: { $ref: ['[x]'], '[date]': 1 } },
      ownerId: {
        type: T.INTEGER,
        references: {
          model: 'users',
          key: 'id',
          ...(dialect === 'postgres' && { deferrable: Deferrable.INITIALLY_DEFERRED }),
        },
        onDelete: 'restrict',
      },
    },
    {
      tableName: 'order_lines',
      comment: 'Lines of orders',
      updatedAt: false,
      collate,
      indexes: [
        { fields: ['sku', { name: 'batch', order: 'DESC' }] },
        { name: 'recent', unique: true, fields: ['seen'], where: { batch: { [Op.gt]: 5 } } },
      ],
    },
  );
  Line.belongsTo(Country, { foreignKey: { name: 'land', allowNull: false }, targetKey: 'code', onUpdate: 'RESTRICT' });
  sequelize.define('Log', { text: T.TEXT }).removeAttribute('id');
}

export function suite(dialect) {
  describe('the round trip', () => {
    const open = useDatabases(dialect);
    const folder = useFolders();
    const synced = async (define, options = {}) => {
      const sequelize = await open(options);
      define(sequelize);
      await sequelize.sync().catch(({ message, sql }) => expect.fail(`${message} in ${sql}`));
      return { sequelize, catalog: await catalogOf(sequelize) };
    };
    const factory = quiet({ allowRawSql: true });

    it('gives the same catalog through a lossless document of any strategy', async () => {
      const original = await synced(defineCatalogModels);
      expect(original.catalog.join()).to.contain('order_lines').and.contain('Friendship');
      for (const [index, strategy] of STRATEGY_NAMES.entries()) {
        const document = json(
          factory.getDocument(original.sequelize, {
            strategy,
            lossless: true,
            associations: ([undefined, 'rel', 'inline'] as const)[index % 3],
          }),
        );
        // The defaults of the instance must not show.
        const rebuilt = await synced((sequelize) => factory.defineModels(document, sequelize), {
          define: { underscored: index % 2 === 0, paranoid: true },
        });
        expect(rebuilt.catalog, strategy).to.deep.equal(original.catalog);
      }
    });

    it('gives the same catalog from generated files, and from their migration, which can be undone', async () => {
      const original = await synced(defineCatalogModels);
      const sources = factory.getSources(json(factory.getDocument(original.sequelize, { lossless: true })), {
        language: 'js',
        dialect,
        migration: true,
      });
      const path = folder(sources);
      expect((await synced(require(path).initModels)).catalog).to.deep.equal(original.catalog);

      const migration = require(
        join(
          path,
          Object.keys(sources).find((name) => name.startsWith('migrations/')),
        ),
      );
      const sequelize = await open();
      await migration.up(sequelize.getQueryInterface(), Sequelize);
      expect(await catalogOf(sequelize)).to.deep.equal(original.catalog);
      await migration.down(sequelize.getQueryInterface(), Sequelize);
      expect(await catalogOf(sequelize)).to.deep.equal([]);
    });

    it('rebuilds associations that store and fetch rows, join rows with timestamps among them', async () => {
      const document = json(factory.getDocument((await synced(defineBlog)).sequelize, { lossless: true }));
      const fromFiles = require(folder(factory.getSources(document, { language: 'js', dialect }))).initModels;
      for (const define of [(sequelize) => factory.defineModels(document, sequelize), fromFiles]) {
        const { User, Post } = (await synced(define)).sequelize.models;
        const ann = await User.create({ fullName: 'Ann', posts: [{ title: 'One' }] }, { include: 'posts' });
        await ann.addFriend(await User.create({ fullName: 'Bob' }));
        const post = await Post.findOne({ include: { model: User, as: 'User', include: 'friends' } });
        expect(json(post)).to.nested.include({ version: 0, 'User.friends[0].fullName': 'Bob' });
      }
    });

    it('rebuilds a hasMany that has the name of a join model', async () => {
      const original = await synced((sequelize) => {
        const [User, Role, UserRoles] = ['User', 'Role', 'UserRoles'].map((name) => sequelize.define(name, {}));
        User.belongsToMany(Role, { through: UserRoles });
        Role.belongsToMany(User, { through: UserRoles });
        for (const model of [User, Role]) model.hasMany(UserRoles);
      });
      const document = json(factory.getDocument(original.sequelize, { lossless: true }));
      const fromFiles = require(folder(factory.getSources(document, { language: 'js', dialect }))).initModels;
      for (const define of [(sequelize) => factory.defineModels(document, sequelize), fromFiles]) {
        const { sequelize, catalog } = await synced(define);
        expect(catalog).to.deep.equal(original.catalog);
        const { User, Role, UserRoles } = sequelize.models;
        await (await User.create()).addRole(await Role.create());
        expect(json(await Role.findOne({ include: UserRoles }))).to.nested.include({ 'UserRoles[0].UserId': 1 });
      }
    });

    it('gives generated models the tables of their migration under any define', async () => {
      const date = { type: 'string', format: 'date-time' };
      const $defs = {
        Shelf: {
          properties: { id: { type: 'integer' }, roomName: { type: 'string' }, createdAt: date, updatedAt: date },
        },
        BookCopy: { properties: { id: { type: 'integer' }, homeShelf: { $ref: '#/$defs/Shelf' } } },
      };
      const path = folder(factory.getSources({ $defs }, { language: 'js', dialect, migration: true }));
      const migrated = await open();
      await require(join(path, 'migrations/00000000000000-create-tables.js')).up(
        migrated.getQueryInterface(),
        Sequelize,
      );
      for (const define of [
        { underscored: true, freezeTableName: true, paranoid: true, version: true },
        { schema: 'other', createdAt: 'born', updatedAt: false, timestamps: false },
      ]) {
        expect((await synced(require(path).initModels, { define })).catalog).to.deep.equal(await catalogOf(migrated));
      }
    });

    if (dialect === 'postgres') {
      it('keeps schemas, identity columns, kinds of index and the default of an array of ENUM', async () => {
        const inSchema = async (work) => {
          const sequelize = await open();
          await sequelize.createSchema('shop');
          await work(sequelize);
          return { sequelize, catalog: await catalogOf(sequelize) };
        };
        const original = await inSchema((sequelize) => {
          const id = { type: T.INTEGER, primaryKey: true, autoIncrement: true, autoIncrementIdentity: true };
          const A = sequelize.define(
            'A',
            {
              id,
              data: { type: T.JSONB, index: true },
              flags: { type: T.ARRAY(T.ENUM('p', 'q')), defaultValue: ['p'] },
            },
            { schema: 'shop' },
          );
          const B = sequelize.define('B', {}, { schema: 'shop', indexes: [{ fields: ['AId'], using: 'hash' }] });
          B.belongsTo(A);
          A.belongsToMany(B, { through: sequelize.define('Join', { id: { ...id } }, { schema: 'shop' }) });
          return sequelize.sync();
        });
        const document = json(factory.getDocument(original.sequelize, { lossless: true }));
        const migration = require(
          join(
            folder(factory.getSources(document, { dialect, migration: true })),
            'migrations/00000000000000-create-tables.js',
          ),
        );
        for (const work of [
          (sequelize) => factory.defineModels(document, sequelize).A.sequelize.sync(),
          (sequelize) => migration.up(sequelize.getQueryInterface(), Sequelize),
        ]) {
          expect((await inSchema(work)).catalog).to.deep.equal(original.catalog);
        }
      });
    }

    it('migrates tables that refer to each other', async () => {
      const original = await synced((sequelize) => {
        const [A, B] = ['A', 'B'].map((name) => sequelize.define(name, {}, { timestamps: false }));
        A.belongsTo(B, { onDelete: 'CASCADE' });
        B.belongsTo(A);
      });
      const document = factory.getDocument(original.sequelize, { lossless: true });
      const migration = require(
        join(
          folder(factory.getSources(document, { language: 'js', migration: true })),
          'migrations/00000000000000-create-tables.js',
        ),
      );
      const sequelize = await open();
      await migration.up(sequelize.getQueryInterface(), Sequelize);
      const withoutIndexNames = (lines) => lines.map((line) => line.replace(/"index_name":"\w+"/i, '')).sort();
      expect(withoutIndexNames(await catalogOf(sequelize))).to.deep.equal(withoutIndexNames(original.catalog));
      await migration.down(sequelize.getQueryInterface(), Sequelize);
      expect(await catalogOf(sequelize)).to.deep.equal([]);
    });

    it('gives the same catalog for random models', async () => {
      const link = fc.record({
        kind: fc.constantFrom('belongsTo', 'hasOne', 'hasMany', 'belongsToMany'),
        from: fc.nat(3),
        to: fc.nat(3),
        onDelete: fc.constantFrom(undefined, 'CASCADE', 'RESTRICT'),
        constraints: fc.boolean(),
      });
      await fc.assert(
        fc.asyncProperty(
          fc.array(modelPlan, { minLength: 4, maxLength: 4 }),
          fc.array(link, { maxLength: 5 }),
          async (plans, links) => {
            const original = await synced((sequelize) => {
              const models = plans.map((plan, index) => defineFromPlan(sequelize, `ModelNo${index}`, plan, true));
              for (const [index, { kind, from, to, ...options }] of links.entries()) {
                // Keys point to earlier models, as sync() fails on cycles of tables with comments or enums.
                const [parent, child] = [models[Math.min(from, to)], models[Math.max(from, to)]];
                const [source, target] = kind === 'belongsTo' ? [child, parent] : [parent, child];
                source[kind](target, {
                  ...options,
                  as: `link${index}s`,
                  foreignKey: `key${index}`,
                  ...(kind === 'belongsToMany' && { through: `Join${index}`, otherKey: 'other' }),
                });
              }
            });
            const document = json(factory.getDocument(original.sequelize, { lossless: true }));
            expect((await synced((sequelize) => quiet().defineModels(document, sequelize))).catalog).to.deep.equal(
              original.catalog,
            );
            await open.dropAll();
          },
        ),
        { seed: 20261221, numRuns: 15 },
      );
    });
  });
}
