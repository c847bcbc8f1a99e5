import { expect } from 'chai';
import { DataTypes as T } from 'sequelize';
import { SchemaFactory } from '../../lib';
import { offline, useDatabases } from '../support/databases';
import { compile, expectError, expectVerdicts, json, quiet, recording } from '../support/schemas';

const keysOf = (generator, variant, options = {}) => Object.keys(generator.getProperties({ variant, ...options }));
const writeOnly = { writeOnly: true };

describe('hiding', () => {
  const open = useDatabases('sqlite');

  /** A user with a manager and a post, fetched with both. */
  async function setUp(attributes, options: any = {}, values = {}) {
    const sequelize = await open();
    const User = sequelize.define('User', { name: T.TEXT, ...attributes }, { timestamps: false, ...options });
    const Post = sequelize.define('Post', options.post ?? {}, { timestamps: false });
    if (options.toJSON) User.prototype.toJSON = options.toJSON;
    User.belongsTo(User, { as: 'manager' });
    Post.belongsTo(User, { as: 'author' });
    await sequelize.sync();
    await User.create({ name: 'Boss', ...values });
    await User.create({ name: 'Ann', managerId: 1, ...values });
    await Post.create({ authorId: 2 });
    const [user, post] = [await User.findByPk(2, { include: 'manager' }), await Post.findOne({ include: 'author' })];
    return { sequelize, User, Post, user, post };
  }

  /** The row's JSON, which must pass `read` and hold no secret. */
  function shown(model, row, options = {}, selection = {}) {
    const generator = quiet({ strategy: 'draft-07', associations: 'rel', ...options }).getSchemaGenerator(model);
    const result: any = generator.getSerializer(selection)(row);
    expectVerdicts(compile(generator.getSchema(selection)), { accepts: [result] });
    expect(JSON.stringify(result)).not.to.contain('hush');
    return result;
  }

  const digest = { digest: { type: T.TEXT, allowNull: false } };

  it('takes a hidden attribute out of every variant and output, and adds the names of a call', async () => {
    const { sequelize, User, Post, post } = await setUp(
      { ...digest, pin: T.TEXT },
      {},
      { digest: 'hush', pin: 'hush' },
    );
    for (const hidden of [['digest'], { User: ['digest'] }, { Users: ['digest'] }]) {
      const factory = quiet({ hidden });
      const users = factory.getSchemaGenerator(User, { hidden: { User: ['pin'] } });
      for (const variant of [undefined, 'read', 'create', 'update']) {
        expect(keysOf(users, variant)).to.include('name').and.not.include('digest').and.not.include('pin');
      }
      expect(users.getValidator('update').validate({ digest: 'x' }).issues[0].message).to.contain('not a known');
      expect(JSON.stringify(factory.getDocument(sequelize))).not.to.contain('digest');
      expectError(() => users.getAttributeSchema('digest'), 'unknown-name', 'hidden');
    }
    expect(shown(Post, post, { hidden: ['digest', 'pin'] }).author).to.have.keys('id', 'name', 'managerId');
    expect(shown(Post, post, { hidden: ['author'] })).to.have.keys('id', 'authorId');
  });

  it('refuses a hidden name that matches nothing', async () => {
    const { sequelize, Post } = await setUp({ digest: T.TEXT });
    for (const [hidden, message] of [
      [['digets'], '"digest"'],
      [{ Usr: ['digest'] }, '"User"'],
      [{ Post: ['digest'] }, 'hidden.Post'],
    ] as any) {
      expectError(() => quiet({ hidden }).getSchemaGenerator(Post).getSerializer(), 'unknown-name', message);
      expectError(() => quiet().getDocument(sequelize, { hidden }), 'unknown-name', message);
    }
  });

  const TO_JSON = {
    'deletes it'(this: any) {
      const values = { ...this.get() };
      delete values.digest;
      return values;
    },
    'picks the others'(this: any) {
      return { id: this.id, name: this.name };
    },
    'sets it to undefined'(this: any) {
      return { ...this.get(), digest: undefined };
    },
    'deletes it for some rows'(this: any) {
      const { digest, ...others } = this.get();
      return this.open ? { digest, ...others } : others;
    },
    'deletes it, and cannot run on made-up values'(this: any) {
      const values = { ...this.get(), size: this.name === 'Ann' || this.name === 'Boss' ? 1 : JSON.parse('') };
      delete values.digest;
      return values;
    },
  };
  for (const [how, toJSON] of Object.entries(TO_JSON)) {
    it(`follows a toJSON that ${how}`, async () => {
      const { User, Post, user, post } = await setUp({ ...digest, open: T.BOOLEAN }, { toJSON }, { digest: 'hush' });
      expect(shown(Post, post).author).to.include({ name: 'Ann' });
      const users = quiet({ strategy: 'draft-07' }).getSchemaGenerator(User);
      expectVerdicts(compile(users.getSchema()), { accepts: [json(user)] });
      expect(users.getSerializer({ attributes: ['digest'] })(user)).to.deep.equal({ digest: 'hush' });
      expect(keysOf(users, 'create')).to.include('digest');
    });
  }

  it('warns of a toJSON only where it cannot tell what that does', async () => {
    const warningsOf = async (toJSON, options = {}) => {
      const { User } = await setUp({ digest: T.TEXT }, { toJSON });
      const { factory, warnings } = recording({ strict: true, ...options });
      factory.getSchemaGenerator(User).getSerializer();
      return warnings.map(({ code, message }) => `${code} ${/hidden option/.test(message)}`);
    };
    function masks(this: any) {
      return { ...this.get(), digest: '***' };
    }
    expect(await warningsOf(TO_JSON['deletes it'])).to.deep.equal([]);
    expect(await warningsOf(masks)).to.deep.equal(['accessor true']);
    expect(await warningsOf(() => JSON.parse(''))).to.deep.equal(['accessor true']);
    expect(await warningsOf(masks, { hidden: ['digest'] })).to.deep.equal([]);
  });

  it('keeps an attribute that toJSON only renames', async () => {
    function toJSON(this: any) {
      return { id: this.id, label: this.name };
    }
    const { User, user } = await setUp({}, { toJSON });
    expect(shown(User, user)).to.deep.equal({ id: 2, name: 'Ann' });
  });

  it('runs the getterMethods of a column, and drops a getter that gives nothing or a function', async () => {
    const attributes = {
      card: { type: T.TEXT, validate: { len: [4, 4] } },
      salt: { type: T.TEXT, allowNull: false, get: () => undefined },
      key: {
        type: T.TEXT,
        allowNull: false,
        get(this: any) {
          return () => this.getDataValue('key');
        },
      },
    };
    const values = { card: 'hush', salt: 'hush', key: 'hush' };
    const { User, user } = await setUp(attributes, { getterMethods: { card: () => '***' } }, values);
    expect(shown(User, user).manager).to.deep.equal({ id: 1, name: 'Boss', card: '***', managerId: null });
    expect(shown(User, await User.findByPk(1, { raw: true }))).to.include({ card: '***' });
  });

  it('hides within a row, or a copy of one, that a getter returns', async () => {
    const virtual = (read) => ({
      type: T.VIRTUAL,
      get() {
        return read(this);
      },
    });
    const post = {
      row: virtual((row) => row.author),
      deep: virtual((row) => ({ list: [row.author] })),
      copy: virtual((row) => row.author?.toJSON()),
      spread: virtual((row) => ({ ...row.author?.dataValues, extra: 1 })),
    };
    const made = await setUp({ password: { type: T.TEXT, jsonSchema: writeOnly } }, { post }, { password: 'hush' });
    const author = { id: 2, name: 'Ann', managerId: 1 };
    expect(shown(made.Post, made.post, { associations: {} })).to.deep.include({
      row: author,
      deep: { list: [author] },
      copy: author,
      spread: { ...author, extra: 1 },
    });
  });

  it("lets a getter show its own row's hidden attributes, but not by copying the row", async () => {
    const virtual = (get) => ({ type: T.VIRTUAL, get });
    const attributes = {
      lat: T.INTEGER,
      pin: T.TEXT,
      location: virtual(function (this: any) {
        return { lat: this.lat };
      }),
      copy: virtual(function (this: any) {
        return { ...this.dataValues };
      }),
    };
    const jsonSchema = { examples: [{ id: 1, pin: 'hush' }] };
    const { User, user } = await setUp(attributes, { jsonSchema }, { lat: 5, pin: 'hush' });
    const hidden = ['lat', 'pin'];
    expect(shown(User, user, { hidden }))
      .to.deep.include({ location: { lat: 5 } })
      .and.nested.include({ 'copy.name': 'Ann' });
    expect(quiet({ hidden }).getSchemaGenerator(User).getSchema({ variant: 'read' }).examples).to.deep.equal([
      { id: 1 },
    ]);
  });

  it('hides the writeOnly parts of a JSON column, however its schema reaches them', async () => {
    const account = { properties: { token: { type: 'string', ...writeOnly }, user: {} }, required: ['token', 'user'] };
    const jsonSchema = {
      type: 'object',
      properties: {
        one: account,
        list: { items: { $ref: '#/$defs/Account' } },
        map: { additionalProperties: { allOf: [{ $ref: '#/$defs/Account' }] } },
        either: { anyOf: [{ type: 'string' }, account] },
      },
      $defs: { Account: account },
    };
    const [given, kept] = [{ token: 'hush', user: 'u' }, { user: 'u' }];
    const shape = (value) => ({ one: value, list: [value], map: { a: value }, either: value });
    const attributes = {
      settings: { type: T.JSON, jsonSchema, defaultValue: { one: given } },
      alias: {
        type: T.VIRTUAL,
        get(this: any) {
          return this.settings;
        },
      },
    };
    const { User, user } = await setUp(attributes, {}, { settings: shape(given) });
    expect(shown(User, user).manager).to.deep.include({ settings: shape(kept), alias: shape(kept) });
    expect(shown(User, await User.findByPk(1, { raw: true })).settings).to.deep.equal(shape(kept));
    const users = quiet().getSchemaGenerator(User);
    expect(JSON.stringify(users.getSchema({ variant: 'read' }))).not.to.contain('hush');
    expect(users.getValidator().validate({ settings: shape(given) }).issues).to.equal(undefined);
    expect(users.getValidator().validate({ settings: { list: [kept] } }).issues).to.have.length(1);
  });

  it('leaves what a call excludes out wherever that model appears', async () => {
    const { User, Post } = await setUp(digest, {}, { digest: 'hush' });
    User.hasMany(Post, { as: 'posts', foreignKey: 'authorId' });
    const user = await User.findByPk(2, { include: ['manager', { association: 'posts', include: 'author' }] });
    for (const options of [{}, { associations: 'inline' }, { hrefBase: 'https://a.example' }]) {
      expect(shown(User, user, options, { exclude: ['digest'] }).manager).to.include({ name: 'Boss' });
    }
  });

  it("keeps the factory's writeOnly and readOnly until a call sets them to false", async () => {
    const values = { digest: 'hush', data: { key: 'hush', size: 1 } };
    const { User, user } = await setUp({ ...digest, data: T.JSON }, {}, values);
    const flags = { digest: writeOnly, name: { readOnly: true }, data: { properties: { key: writeOnly } } };
    const factory = quiet({ customSchema: { User: flags } });
    for (const customSchema of [
      {},
      { Users: { digest: { title: 'D' } } },
      { User: { data: { properties: { size: {} } } } },
    ]) {
      const users = factory.getSchemaGenerator(User, { customSchema });
      expect(users.getSerializer()(user)).to.deep.equal({ id: 2, name: 'Ann', data: { size: 1 }, managerId: 1 });
      expect(keysOf(users, 'update')).not.to.include('name');
    }
    const shows = factory.getSchemaGenerator(User, { customSchema: { User: { digest: { writeOnly: false } } } });
    expect(keysOf(shows, 'read')).to.include('digest');
  });

  it('says that a scope does not narrow a body', () => {
    const User = offline().define('User', { role: T.TEXT }, { scopes: { public: { attributes: ['id'] } } });
    const { factory, warnings } = recording({ strict: true });
    factory.getSchemaGenerator(User).getValidator('update', { scope: 'public' });
    expect(warnings.map(({ code }) => code)).to.deep.equal(['ignored-scope']);
    expect(warnings[0].message).to.contain('attributes');
  });
});

describe('exposed-secret', () => {
  const SECRETS =
    'password passwordHash password_digest hashedPassword totpSecret refreshToken apiKey APIKey api_key_hash salt ' +
    'resetPasswordToken privateKey recoveryCodes clientSecret accesstoken pwd secretAccessKey pash authHeaderValue codeVerifier';
  const OTHERS =
    'tokenCount passwordChangedAt tokenType secretary keyboard publicKey nextPageToken passport hash code sortKey ' +
    'author value answer pin';
  const flagged = (attributes, options = {}, use: any = (generator) => generator.getSchema({ variant: 'read' })) => {
    const paths = [];
    const onWarning = ({ code, path }) => code === 'exposed-secret' && paths.push(path.slice(2));
    use(
      new SchemaFactory({ strict: true, onWarning, ...options }).getSchemaGenerator(offline().define('M', attributes)),
    );
    return paths;
  };

  it('goes by the name and the type, in schemas, serializers and views, and never throws', () => {
    const texts = Object.fromEntries(`${SECRETS} ${OTHERS}`.split(' ').map((name) => [name, T.TEXT]));
    const attributes = { ...texts, hasPassword: T.BOOLEAN, maxTokens: T.INTEGER, lastToken: T.DATE };
    for (const use of [undefined, (generator) => generator.getSerializer(), (generator) => generator.getView('V')]) {
      expect(flagged(attributes, {}, use)).to.deep.equal(SECRETS.split(' '));
    }
  });

  it("goes by the model's name too, for a name that says little alone", () => {
    const sequelize = offline();
    for (const name of ['api_keys', 'SecurityAnswer', 'AdminUser', 'Setting', 'TokenUsage']) {
      sequelize.define(name, { hash: T.TEXT, value: T.TEXT, name: T.TEXT });
    }
    const { factory, warnings } = recording();
    factory.getDocument(sequelize);
    expect(warnings.map(({ path }) => path).join(' ')).to.equal(
      'api_keys.hash api_keys.value SecurityAnswer.hash SecurityAnswer.value AdminUser.hash',
    );
  });

  it('is settled by hidden, writeOnly or writeOnly: false', () => {
    const marked = (flag) => ({ type: T.TEXT, jsonSchema: { writeOnly: flag } });
    expect(
      flagged({ password: T.TEXT, token: marked(true), apiKey: marked(false) }, { hidden: ['password'] }),
    ).to.deep.equal([]);
  });
});
