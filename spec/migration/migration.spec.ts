import { expect } from 'chai';
import { DataTypes as T, Sequelize, cast, fn, literal } from 'sequelize';
import { ModelBuilder, SchemaFactory, SchemaGenerator } from '../../lib';
import { offline, useDatabases } from '../support/databases';
import { expectError, json, quiet } from '../support/schemas';
import { defineShop } from './shop';
import { modelsOn, run, tables } from './support';

const between = (previous, current, options = {}, dialect = 'postgres') =>
  quiet().getMigration(modelsOn(dialect, tables(previous)), modelsOn(dialect, tables(current)), options);
const messagesOf = ({ changes }) => changes.map(({ message }) => message);
const required = (type, more = {}) => ({ type, allowNull: false, ...more });

describe('getMigration', () => {
  const open = useDatabases('sqlite');

  it('finds no change between two spellings of one table', () => {
    const link = (more) => ({ type: T.INTEGER, references: { model: 'Items' }, ...more });
    const SPELLINGS: any[] = [
      [T.STRING, 'varchar (255)'],
      [T.STRING, { type: T.STRING(255), defaultValue: null, validate: { isEmail: true }, get: () => 1 }],
      [T.UUID, { type: T.UUID, defaultValue: T.UUIDV4 }],
      [T.ENUM('a'), { type: T.ENUM, values: ['a'] }],
      [
        { type: T.DECIMAL(4, 2), defaultValue: 1.5 },
        { type: T.DECIMAL(4, 2), defaultValue: '1.50' },
      ],
      [
        { type: T.BOOLEAN, defaultValue: true },
        { type: T.BOOLEAN, defaultValue: 'true' },
      ],
      [link({ onDelete: 'cascade' }), link({ onDelete: 'CASCADE', references: { model: 'Items', key: 'id' } })],
      [T.FLOAT, T.DOUBLE, 'postgres'],
      [T.DECIMAL(10), 'numeric(10, 0)', 'postgres mysql'],
      [T.INTEGER, 'int(11)', 'mysql'],
      [T.TEXT, { type: T.TEXT, defaultValue: 'ignored' }, 'mysql'],
      [T.TEXT, { type: T.TEXT, comment: 'ignored' }, 'sqlite'],
      [link({}), link({ onUpdate: 'NO ACTION' }), 'postgres sqlite'],
    ];
    for (const [first, second, dialects = 'postgres mysql sqlite'] of SPELLINGS) {
      for (const dialect of dialects.split(' ')) {
        const migration = between(
          { Item: [{ value: first, other: T.TEXT }, { indexes: [{ fields: ['value'] }] }] },
          {
            Thing: [
              {
                other: T.TEXT,
                renamed: { ...(second.type ? second : { type: second }), field: 'value' },
                shown: T.VIRTUAL,
              },
              {
                tableName: 'Items',
                indexes: [{ name: 'items_value', using: 'btree', fields: [{ name: 'value', order: 'ASC' }] }],
              },
            ],
          },
          {},
          dialect,
        );
        expect([migration.changes, migration.source], dialect).to.deep.equal([[], undefined]);
      }
    }
  });

  it('lists each loss and both ways out, and guesses no rename', () => {
    const [previous, current] = [
      { User: { mail: T.TEXT }, Person: {} },
      { User: { email: T.TEXT }, Member: {} },
    ];
    for (const part of ['User.mail', 'Person', 'rename', 'allowDrop']) {
      expectError(() => between(previous, current), 'destructive-change', part);
    }
    expect(between(previous, current, { rename: { 'User.mail': 'email', Person: 'Member' } }).changes).to.deep.equal([
      { kind: 'rename-column', path: 'User.email', message: 'Rename the column Users.mail to email' },
      { kind: 'rename-table', path: 'Member', message: 'Rename the table People to Members' },
    ]);
    expect(between(previous, current, { allowDrop: true }).source)
      .to.contain('// - The rows of People. The table comes back empty.')
      .and.contain('// - The values of Users.mail. Every row gets NULL.');
  });

  it('refuses a rename that names nothing, or one thing twice', () => {
    const rename = (names) => () =>
      between({ User: { mail: T.TEXT, b: T.TEXT } }, { User: { email: T.TEXT } }, { rename: names });
    expectError(rename({ 'User.male': 'email' }), 'unknown-name', '"mail"');
    expectError(rename({ 'User.mail': 'emial' }), 'unknown-name', '"email"');
    expectError(rename({ Usr: 'User' }), 'unknown-name', '"User"');
    expectError(rename({ 'User.mail': 'email', 'User.b': 'email' }), 'invalid-option', 'rename.User.b');
  });

  it('asks for a value for existing rows, which must fit', () => {
    const fill = (type, values?) => () =>
      between({ User: { a: type } }, { User: { a: required(type), b: required(type) } }, { fill: values });
    expectError(fill(T.TEXT), 'invalid-option', 'User.b, User.a');
    expectError(fill(T.TEXT, { 'User.c': '' }), 'unknown-name', 'fill.User.c');
    for (const [type, value] of [
      [T.STRING(2), 'abc'],
      [T.TEXT, null],
      [T.INTEGER, 1.5],
      [T.SMALLINT, 40000],
      [T.DECIMAL(4, 2), '1.005'],
      [T.ENUM('a'), 'b'],
      [T.DATEONLY, '2021-02-29'],
      [T.BOOLEAN, 'yes'],
    ]) {
      expectError(fill(type, { 'User.a': value, 'User.b': value }), 'invalid-option', 'cannot hold');
    }
  });

  it('names a change that it cannot write', () => {
    const retype = (from, to, dialect?) => () => between({ User: { a: from } }, { User: { a: to } }, { dialect });
    expectError(retype(T.INTEGER, T.UUID), 'unsupported-change', 'User.a');
    expectError(retype(T.TEXT, T.ARRAY(T.TEXT)), 'unsupported-change', 'User.a');
    for (const dialect of ['postgres', 'mysql', 'sqlite']) {
      expectError(retype(T.INTEGER, 'INTEGER GENERATED ALWAYS AS (1) STORED', dialect), 'unsupported-change', 'User.a');
    }
    expectError(retype(T.STRING, T.TEXT, 'mssql'), 'unsupported-change', 'User.a');
    const Post = { userId: { type: T.INTEGER, references: { model: 'Users' } } };
    expectError(() => between({ User: {}, Post }, { Post }, { allowDrop: true }), 'unsupported-change', 'Users.id');
  });

  it('refuses tables on which MySQL would stop halfway', () => {
    const to =
      (id, userId, options = {}) =>
      () =>
        between(
          {},
          {
            User: { id: { type: id, primaryKey: true } },
            Post: [{ userId: { references: { model: 'Users' }, ...userId } }, options],
          },
          {},
          'mysql',
        );
    const link = { type: T.INTEGER };
    expectError(to(T.BIGINT, link), 'invalid-model', 'the type of Users.id, which is BIGINT');
    expectError(to(T.INTEGER.UNSIGNED, link), 'invalid-model', 'Post.userId');
    expectError(to(T.INTEGER, required(T.INTEGER, { onDelete: 'SET NULL' })), 'invalid-model', 'cannot SET NULL');
    expectError(
      to(T.INTEGER, link, { indexes: [{ name: 'x'.repeat(65), fields: ['id'] }] }),
      'invalid-model',
      'Shorten',
    );
    expect(to('int(5)', link)().changes).to.have.length(2);
  });

  it('refuses what is no state of tables, and a document without a dialect', () => {
    const { Customer } = modelsOn('postgres', defineShop).models;
    expectError(() => quiet().getMigration(undefined, [Customer]), 'not-a-model', 'null for an empty database');
    expectError(() => quiet().getMigration(null, Customer), 'not-a-model', 'in a list');
    expectError(() => quiet().getMigration(null, { $defs: {} }), 'invalid-option', 'dialect');
    const damaged = { ...quiet().getMigration(null, [Customer]).snapshot, $defs: { Customer: { 'x-sequelize': {} } } };
    expectError(() => quiet().getMigration(damaged, [Customer]), 'invalid-extension', 'Customer');
  });

  it('takes the relatives of listed models too, and leaves out the log of Umzug', () => {
    const sequelize = modelsOn('postgres', defineShop);
    const fromList = quiet().getMigration(null, [sequelize.models.Customer]);
    sequelize.define('SequelizeMeta', { name: T.STRING });
    expect(fromList.changes).to.have.length(3);
    expect(quiet().getMigration(null, sequelize)).to.deep.equal(fromList);
  });

  it('migrates from one description to the next, through the builder hook', async () => {
    class Builder extends ModelBuilder {
      protected describeModel() {
        const model = super.describeModel();
        return { ...model, tableName: `app_${model.tableName}` };
      }
    }
    class Factory extends SchemaFactory {
      protected createModelBuilder(schema, options) {
        return new Builder(schema, options);
      }
    }
    const factory = new Factory({ dialect: 'sqlite', underscored: true, onWarning() {} });
    const describing = (properties) => ({
      $defs: {
        Owner: { type: 'object', properties: { id: { type: 'integer' } } },
        PetType: { type: 'object', properties: { id: { type: 'integer' }, ...properties } },
      },
    });
    const [first, second] = [
      describing({}),
      describing({ legCount: { type: 'integer' }, owner: { $ref: '#/$defs/Owner' } }),
    ];
    const initial = factory.getMigration(null, first);
    const next = factory.getMigration(json(initial.snapshot), second);
    expect(messagesOf(next)).to.include('Add the column app_pet_types.leg_count');
    expect(factory.getMigration(first, second)).to.deep.equal(next);

    const [migrated, synced] = [await open(), await open()];
    for (const { source } of [initial, next]) await run(source, 'up', migrated);
    factory.defineModels(second, synced);
    await synced.sync();
    expect(factory.getMigration(next.snapshot, synced).changes).to.deep.equal([]);
    const describe = (sequelize) => sequelize.getQueryInterface().describeTable('app_pet_types');
    expect(await describe(migrated)).to.deep.equal(await describe(synced));
  });

  it('gives a file that refuses another database', async () => {
    const error = await run(between({}, { User: {} }).source, 'up', await open()).catch((thrown) => thrown);
    expect(error.message).to.contain('written for postgres');
  });
});

describe('a snapshot', () => {
  it('of the first release still opens, and equals its models', () => {
    const snapshot = require('./version-1-snapshot.json');
    expect(quiet().getMigration(snapshot, modelsOn('postgres', defineShop)).changes).to.deep.equal([]);
    const later = modelsOn('postgres', (sequelize) => {
      defineShop(sequelize);
      sequelize.models.Product.belongsTo(sequelize.models.Product, { as: 'set' });
    });
    expect(messagesOf(quiet().getMigration(snapshot, later))).to.deep.equal([
      'Add the column shop.Products.setCode',
      'Add the foreign key on shop.Products (setCode) to shop.Products',
    ]);
  });

  it('is a lossless document of the tables, whatever the options do to schemas', () => {
    class Generator extends SchemaGenerator<any> {
      protected describeProperties() {
        return [];
      }
    }
    class Factory extends SchemaFactory {
      protected createSchemaGenerator(model, options) {
        return new Generator(model, options);
      }
    }
    const sequelize = modelsOn('postgres', defineShop);
    const plain = quiet().getMigration(null, sequelize);
    const factory = new Factory({ hidden: ['passwordHash'], naming: 'snake_case', strict: true, underscored: true });
    expect(factory.getMigration(null, sequelize)).to.deep.equal(plain);
    expect(factory.getMigration(plain.snapshot, sequelize).changes).to.deep.equal([]);

    const rebuilt = offline();
    quiet({ allowRawSql: true }).defineModels(json(plain.snapshot), rebuilt);
    expect(quiet().getMigration(sequelize, rebuilt).changes).to.deep.equal([]);
    expect(rebuilt.models.Customer.associations).to.have.keys('Products', 'referrer');
  });

  it("holds the models' own SQL, which a current document needs allowRawSql for", () => {
    class Money extends (T as any).ABSTRACT.prototype.constructor {
      key = 'MONEY';
      toSql = () => 'MONEY';
    }
    const sequelize = modelsOn(
      'postgres',
      tables({
        'It"s `$1`': [
          {
            price: new Money(),
            "a'b": { type: T.TEXT, defaultValue: fn('lower', cast(literal('1'), 'text')) },
            at: { type: T.DATE, defaultValue: () => 1 },
          },
          { indexes: [{ name: 'json', fields: [Sequelize.json('a.b')], where: { 'data.x::integer': 1 } }] },
        ],
      }),
    );
    const snapshot = json(quiet().getMigration(null, sequelize).snapshot);
    expect(quiet().getMigration(snapshot, sequelize).changes).to.deep.equal([]);
    expectError(
      () => quiet().getMigration(null, require('./version-1-snapshot.json'), { dialect: 'postgres' }),
      'raw-sql',
      'allowRawSql',
    );
  });
});
