import { expect } from 'chai';
import Fastify from 'fastify';
import { DataTypes as T } from 'sequelize';
import { offline, storeAndFetch, useDatabases } from '../support/databases';
import { compile, expectError, expectVerdicts, json, quiet, recording } from '../support/schemas';

describe("a model's own code and scopes", () => {
  const open = useDatabases('sqlite');
  const define = async (attributes, options = {}) =>
    (await open()).define('M', attributes, { timestamps: false, ...options }).sync();
  const check = (model, variant, options = {}) =>
    compile(quiet(options).getSchemaGenerator(model).getSchema({ variant }));
  const warningsOf = (model, variant) => {
    const { factory, warnings } = recording();
    factory.getSchemaGenerator(model).getSchema({ variant });
    return warnings.map(({ code, path, paths = [path] }) => `${code} ${paths}`);
  };
  const converted = (name, type, get, set?, rest = {}) => ({
    [name]: {
      type,
      ...rest,
      get(this: any) {
        return get(this.getDataValue(name));
      },
      set(this: any, value) {
        this.setDataValue(name, set ? set(value) : value);
      },
    },
  });

  it('loosen a schema only as far as a getter and a setter convert the value', async () => {
    const model = await define({
      ...converted('data', T.TEXT, JSON.parse, JSON.stringify),
      ...converted(
        'list',
        T.STRING,
        (text) => text.split(';'),
        (list) => list.join(';'),
      ),
      ...converted(
        'price',
        T.INTEGER,
        (cents) => cents / 100,
        (price) => price * 100,
      ),
      ...converted('loud', T.STRING, (text) => text.toUpperCase(), undefined, { validate: { is: /^[a-z]*$/ } }),
      ...converted(
        'trimmed',
        T.STRING(5),
        (text) => text,
        (text) => text.trim(),
      ),
    });
    const body = { data: { a: [1] }, list: ['a', 'b'], price: 1.5, loud: 'hi', trimmed: ' a ' };
    const { value } = quiet().getSchemaGenerator(model).getValidator().validate(body);
    const row = json(await storeAndFetch(model, value));
    expect(row).to.deep.equal({ ...body, id: 1, loud: 'HI', trimmed: 'a' });
    expectVerdicts(check(model, 'read'), {
      accepts: [row],
      refuses: [
        { ...row, loud: 1 },
        { ...row, trimmed: 'too long' },
      ],
    });
    expectVerdicts(check(model, 'create'), {
      refuses: [{ trimmed: 5 }, { trimmed: 'too long' }, { loud: 'HI' }, { price: 'x' }],
    });
  });

  it('try a getter on the form in which the database returns a number', () => {
    const model = offline('postgres').define(
      'M',
      { ...converted('big', T.BIGINT, Number), ...converted('same', T.BIGINT, (text) => text) },
      { timestamps: false },
    );
    expectVerdicts(check(model, 'read'), { accepts: [{ id: 1, big: 5, same: '5' }], refuses: [{ id: 1, same: 5 }] });
  });

  it('give one warning for each cause, with all its places', () => {
    const names = Array.from({ length: 30 }, (_, index) => `a${index}`);
    const isOdd = () => undefined;
    const model = offline().define(
      'M',
      Object.fromEntries(names.map((name) => [name, { type: T.TEXT, set() {}, validate: { isOdd } }])),
    );
    const places = names.map((name) => `M.${name}`);
    expect(warningsOf(model, 'create')).to.deep.equal([`accessor ${places}`, `custom-validator ${places}`]);
  });

  it('accept what a hook stores after the validators, or say that they may not', async () => {
    const hash = (row) => (row.code = 'x'.repeat(60));
    const attributes = () => ({ code: { type: T.STRING, validate: { len: [5, 25] } } });
    const model = await define(attributes(), { hooks: { beforeCreate: hash } });
    expectVerdicts(check(model, 'read'), { accepts: [json(await storeAndFetch(model, { code: 'hello' }))] });
    expectVerdicts(check(model, 'create'), { refuses: [{ code: 'x'.repeat(60) }] });
    expect(warningsOf(model, 'read')).to.deep.equal([]);
    const decorated = Object.assign(await define(attributes()), { hash });
    decorated.beforeCreate(decorated.hash.bind(decorated));
    expect(warningsOf(decorated, 'read')).to.deep.equal([]);
    expect(warningsOf(await define(attributes(), { hooks: { beforeSave: (row) => hash(row) } }), 'read')).to.deep.equal(
      ['hook M.code'],
    );
  });

  it('say when a required attribute is filled in, and the remedy ends the warning', async () => {
    const needed = { type: T.TEXT, allowNull: false };
    const beforeValidate = (row) => {
      row.title = row.title.trim();
      row.slug = row.title.toLowerCase();
    };
    const plain = {
      type: T.VIRTUAL,
      set(this: any, value) {
        this.setDataValue('coded', `#${value}`);
      },
    };
    const modelWith = (extra) =>
      define(
        { title: { ...needed }, slug: { ...needed, ...extra }, coded: { ...needed, ...extra }, plain },
        { hooks: { beforeValidate } },
      );
    expect(warningsOf(await modelWith({}), 'create')).to.deep.equal(['hook M.slug,M.coded']);
    const model = await modelWith({ jsonSchema: { readOnly: true } });
    expect(warningsOf(model, 'create')).to.deep.equal([]);
    const { value } = quiet().getSchemaGenerator(model).getValidator().validate({ title: 'A', plain: 'b' });
    expect(json(await storeAndFetch(model, value))).to.include({ slug: 'a', coded: '#b' });
  });

  it('leave out a getter whose columns were not fetched', async () => {
    function full(this: any) {
      return `${this.first} ${this.last ?? ''}`;
    }
    function loud(this: any) {
      return this.first.toUpperCase();
    }
    const model = await define(
      { first: T.TEXT, last: T.TEXT, full: { type: T.VIRTUAL, get: full } },
      { getterMethods: { loud } },
    );
    const serialize = quiet().getSchemaGenerator(model).getSerializer();
    expect(serialize(await model.create({ first: 'a' }))).to.include({ full: 'a ', loud: 'A' });
    for (const options of [{ attributes: ['id'] }, { attributes: ['id'], raw: true }, { attributes: ['id', 'full'] }]) {
      expect(serialize(await model.findOne(options))).to.deep.equal({ id: 1 });
    }
    expect(serialize(await model.findOne({ raw: true }))).to.include({ full: 'a ', loud: 'A' });
    expectError(() => serialize(model.findOne()), 'not-a-model', 'promise');
    const found = await model.findAndCountAll();
    expectError(() => serialize(found), 'not-a-model', 'findAndCountAll');
  });

  it('describe the rows that a scope includes as it fetches them', async () => {
    const sequelize = await open();
    const needed = () => ({ type: T.TEXT, allowNull: false, defaultValue: 'x' });
    const [Team, User, Post] = ['Team', 'User', 'Post'].map((name) =>
      sequelize.define(name, { name: needed(), note: needed() }),
    );
    User.belongsTo(Team, { as: 'team' });
    Post.belongsTo(User);
    const team = { association: 'team', attributes: { exclude: ['note'] } };
    Post.addScope(
      'defaultScope',
      { include: [{ model: User, attributes: ['id', 'name'], include: [team] }] },
      { override: true },
    );
    await sequelize.sync();
    await Post.create({ User: { team: {} } }, { include: { model: User, include: 'team' } });
    const row = await Post.findOne();
    for (const associations of ['rel', 'inline']) {
      const refused = { ...json(row), User: { id: 1 } };
      expectVerdicts(check(Post, 'read', { associations }), { accepts: [json(row)], refuses: [refused] });
      expect(quiet({ associations }).getSchemaGenerator(Post).getSerializer()(row)).to.deep.equal(json(row));
    }
    const { factory, warnings } = recording({ strict: true });
    factory.getSchemaGenerator(Post).getSerializer();
    expect(warnings.map(({ code, path }) => `${code} ${path}`)).to.deep.equal(['dropped-include Post.User']);
  });

  it('take the shape under `schema`, as @alt3/sequelize-to-json-schemas spells it', async () => {
    const jsonSchema = { description: 'D', schema: { type: 'object', properties: { a: { type: 'integer' } } } };
    const model = await define({ data: { type: T.JSON, jsonSchema } });
    expectVerdicts(check(model, 'create'), { accepts: [{ data: { a: 1 } }], refuses: [{ data: { a: 'x' } }] });
  });

  describe('with a many-to-many', () => {
    async function setUp() {
      const sequelize = await open();
      const [User, Role, UserRoles] = ['User', 'Role', 'UserRoles'].map((name) =>
        sequelize.define(name, { name: T.TEXT }, { timestamps: false }),
      );
      User.belongsToMany(Role, { through: UserRoles });
      Role.belongsToMany(User, { through: UserRoles });
      User.belongsToMany(User, { through: 'Friendship', as: 'friends' });
      await sequelize.sync();
      const user = await User.create({ name: 'a' });
      await Promise.all([user.createRole({ name: 'r' }), user.createFriend({ name: 'f' })]);
      const row = await User.findByPk(1, { include: [{ model: Role, include: User }, 'friends'] });
      return { sequelize, User, Role, UserRoles, row };
    }

    it('tell a join row from an association of the same name', async () => {
      const { User, Role, UserRoles, row } = await setUp();
      Role.hasMany(UserRoles);
      const role = await Role.findOne({ include: UserRoles });
      for (const associations of ['rel', 'inline']) {
        for (const [model, found] of [
          [User, row],
          [Role, role],
        ]) {
          expectVerdicts(check(model, 'read', { associations }), { accepts: [json(found)] });
          expect(quiet({ associations }).getSchemaGenerator(model).getSerializer()(found)).to.deep.equal(json(found));
        }
      }
    });

    it('make a response schema with which Fastify starts, and @fastify/swagger has no dangling reference', async () => {
      const { sequelize, User, row } = await setUp();
      const factory = quiet({ strategy: 'draft-07', associations: 'rel' });
      const answer = async (app, schema) => {
        app.get('/', { schema: { response: { 200: schema } } }, () => json(row));
        expect((await app.inject('/')).json()).to.deep.equal(json(row));
      };
      await answer(Fastify(), factory.getSchemaGenerator(User).getSchema());

      const app: any = await Fastify().register(require('@fastify/swagger'), { openapi: { openapi: '3.1.0' } });
      await answer(app.addSchema({ $id: 'models', ...factory.getDocument(sequelize) }), {
        $ref: 'models#/definitions/User',
      });
      const names = [...JSON.stringify(app.swagger()).matchAll(/"\$ref":"#\/components\/schemas\/([^"]+)/g)].map(
        ([, name]) => name,
      );
      expect(names).to.have.length.above(3);
      expect(app.swagger().components.schemas).to.include.keys([...new Set(names)]);
    });
  });
});
