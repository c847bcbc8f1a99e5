import { expect } from 'chai';
import { ValidationError } from 'sequelize';
import { catalogOf } from '../support/catalog';
import { isMySqlServer, isValid, storeAndFetch, useDatabases } from '../support/databases';
import { compile, deepFreeze, json, recording } from '../support/schemas';

const LONG = 'a_name_that_is_much_longer_than_any_database_would_ever_take_for_a_column';
const TRICKY = [
  "it's",
  '"; DROP TABLE x; --',
  '`*/`',
  'back\\',
  '$1 ${x} $$',
  'true story',
  'a PRIMARY KEY b',
  'x REFERENCES y (z)',
  'no COMMENT here',
  'SERIAL',
  'a\nb',
  '😀',
];

/** A property's schema, the key of its type, values that come back equal, and values that are refused. */
const COLUMNS: [any, string, any[], any[]][] = [
  [{ type: 'integer' }, 'INTEGER', [0, -5], [1.5, '5', true]],
  [{ type: 'integer', enum: [1, 2] }, 'INTEGER', [1], [3]],
  [{ type: 'integer', minimum: 0, exclusiveMaximum: 10, multipleOf: 3 }, 'INTEGER', [0, 9], [-3, 12, 4]],
  [{ type: 'integer', format: 'int64' }, 'BIGINT', [5, 2 ** 53 - 1], [1.5, 'x', 1e19]],
  [{ type: 'integer', maximum: 5e9 }, 'BIGINT', [5e9], [5e9 + 1]],
  [{ type: 'number', format: 'double', exclusiveMinimum: 0 }, 'DOUBLE PRECISION', [0.1, 1e300], [0, '1', NaN]],
  [{ type: 'number', multipleOf: 0.01 }, 'DOUBLE PRECISION', [19.99, 1234567.89], [0.001]],
  [{ type: 'boolean' }, 'BOOLEAN', [true, false], ['yes', 2]],
  [{ type: 'string' }, 'TEXT', ['', ...TRICKY], [5, ['x']]],
  [{ type: 'string', maxLength: 10, minLength: 3, pattern: '^a' }, 'STRING', ['abc'], ['zzz', 'ab', 'a'.repeat(11)]],
  [{ maxLength: 10, minLength: 3, pattern: '^a' }, 'STRING', ['abc'], ['zzz']],
  [{ type: 'string', maxLength: 100000 }, 'TEXT', ['x'.repeat(100000)], ['x'.repeat(100001)]],
  [{ type: 'string', pattern: '^[\\w-.]+\\_$' }, 'TEXT', ['a-._'], ['a b_']],
  [{ type: 'string', format: 'email' }, 'TEXT', ['a@example.com'], ['nope']],
  [{ type: 'string', format: 'uuid' }, 'UUID', ['a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11'], ['nope']],
  [{ type: 'string', format: 'date-time' }, 'DATE', ['2020-01-02T03:04:05.678Z'], ['nope']],
  [{ type: 'string', format: 'date' }, 'DATEONLY', ['2020-02-29'], ['2021-02-29']],
  [{ type: 'string', format: 'time' }, 'TEXT', ['10:20:30+01:00'], ['noon']],
  [{ type: 'string', enum: ['a', "it's", ''] }, 'ENUM', ['a', "it's", ''], ['c']],
  [{ oneOf: [{ const: 'a' }, { const: 'b' }] }, 'ENUM', ['b'], ['c']],
  [{ enum: ['a', 1, null] }, 'JSON', ['a', 1, null], ['1']],
  [{ type: ['string', 'null'] }, 'TEXT', [null, 'a'], [1]],
  [{ type: 'string', enum: ['a'], nullable: true }, 'ENUM', [null], ['b']],
  [{ type: 'integer', 'x-nullable': true }, 'INTEGER', [null], ['a']],
  [{ anyOf: [{ type: 'integer' }, { type: 'null' }] }, 'INTEGER', [null, 1], ['a']],
  [{ type: ['string', 'integer'] }, 'JSON', ['5', 5], [true]],
  [{ type: 'array', items: { type: 'string' }, maxItems: 20 }, 'ARRAY', [[], TRICKY], ['a', [1]]],
  [{ type: 'array', items: { type: 'integer', format: 'int64' } }, 'JSON', [[2 ** 40]], [['1']]],
  [
    { type: 'object', required: ['a'], properties: { a: { type: 'integer' } } },
    'JSON',
    [{ a: 1, b: [] }],
    [{}, { a: 'x' }, 'a'],
  ],
  [{}, 'JSON', [null, 0, '', '5', false, [], {}], []],
  [true, 'JSON', ['a'], []],
];

export function suite(dialect) {
  describe('models from schemas', () => {
    const open = useDatabases(dialect);
    const build = async (schemas, options = {}) => {
      const [sequelize, { factory, warnings }] = [await open(options), recording()];
      const models: any = factory.defineModels(deepFreeze({ $defs: schemas }), sequelize);
      await sequelize.sync();
      return { sequelize, factory, models, warnings };
    };
    const ref = (name) => ({ $ref: `#/$defs/${name}` });
    const keyed = (properties, rest = {}) => ({
      type: 'object',
      properties: { id: { type: 'integer' }, ...properties },
      ...rest,
    });

    it('store and return what each kind of property allows, and refuse the rest', async () => {
      const { models, factory } = await build(
        Object.fromEntries(COLUMNS.map(([v], index) => [`C${index}`, { properties: { v }, required: ['v'] }])),
      );
      for (const [index, [schema, key, good, bad]] of COLUMNS.entries()) {
        const [model, label] = [models[`C${index}`], JSON.stringify(schema)];
        expect(model.getAttributes().v.type.key, label).to.equal(
          dialect === 'postgres' ? key.replace('JSON', 'JSONB') : key.replace('ARRAY', 'JSON'),
        );
        const read = compile(factory.getSchemaGenerator(model).getSchema({ variant: 'read' }));
        for (const v of good) {
          const row = json(await storeAndFetch(model, { v }));
          expect(row.v, label).to.deep.equal(v);
          expect(read(row), label).to.equal(true);
        }
        for (const v of bad) {
          expect(await model.create({ v }).catch((error) => error), `${label} ${v}`).to.be.instanceOf(ValidationError);
        }
      }
    });

    it('keep a BIGINT exact past 2^53', async () => {
      const { models } = await build({ Big: { properties: { v: { type: 'integer', format: 'int64' } } } });
      expect((await storeAndFetch(models.Big, { v: '9007199254740993' })).v).to.equal(
        dialect === 'sqlite' ? 2 ** 53 : '9007199254740993',
      );
    });

    it('give a DECIMAL as a number where the schema says so, and refuse text that a column cannot hold', async () => {
      const price = { type: 'number', minimum: 0, 'x-sequelize': { type: 'DECIMAL(10, 2)' } };
      const { models } = await build({ Item: { properties: { price, note: { type: 'string' } } } });
      const row = await storeAndFetch(models.Item, { price: 19.9 });
      expect(row.toJSON().price).to.equal(19.9);
      await row.validate();
      expect(await isValid(models.Item, { price: -1 })).to.equal(false);

      const stored = await storeAndFetch(models.Item, { note: 'x'.repeat(70_000) }).catch((error) => error);
      if (dialect === 'sqlite' || dialect === 'postgres') expect(stored.note).to.have.length(70_000);
      else expect(stored).to.be.instanceOf(ValidationError);
    });

    it('keep the aliases of an include whole, or warn with a remedy that works', async () => {
      const [left, right] = ['OrganizationMembershipOne', 'RepositoryPermissionTwos'];
      const schemas = {
        [left]: keyed({ permissions: { type: 'array', items: ref(right) } }),
        [right]: keyed({ memberships: { type: 'array', items: ref(left) } }),
      };
      expect((await build(schemas)).warnings.map(({ code }) => code)).to.deep.equal(
        dialect === 'postgres' ? ['advice'] : [],
      );
      const { models, warnings } = await build(schemas, { minifyAliases: dialect === 'postgres' });
      const row = json(await storeAndFetch(models[left], { permissions: [{}] }, { include: 'permissions' }));
      expect(row.permissions[0][left + right]).to.deep.equal({
        organizationMembershipOneId: 1,
        repositoryPermissionTwosId: 1,
      });
      expect(warnings).to.deep.equal([]);
    });

    it('keep defaults, labels and descriptions as text', async () => {
      const properties = Object.fromEntries(
        TRICKY.flatMap((text, index) => [
          [`s${index}`, { type: 'string', maxLength: 50, default: text, description: text }],
          [`e${index}`, { type: 'string', enum: ['(a)', text], default: text, description: text.repeat(600) }],
          [`j${index}`, { type: 'array', items: { type: 'string' }, default: [text] }],
        ]),
      );
      Object.assign(properties, {
        at: { type: 'string', format: 'date-time', default: '2020-01-02T03:04:05.000Z' },
        p: { type: 'string', enum: ['(a)'], default: '(a)' },
      });
      const { models } = await build({ Text: { description: TRICKY.join(' ').repeat(30), properties } });
      const row = json(await storeAndFetch(models.Text, {}));
      expect(row).to.deep.equal({
        id: 1,
        ...Object.fromEntries(Object.entries<any>(properties).map(([name, schema]) => [name, schema.default])),
      });
    });

    it('take any names, and give the original ones back', async () => {
      const names = [
        'a.b',
        'a_b',
        'A_B',
        'it\'s "x" `y`',
        '$ref',
        '$1',
        '',
        ' ',
        'update',
        'set',
        'previous',
        'changed',
        'dataValues',
        'toJSON',
        'length',
        'name',
        'constructor',
        '__proto__',
        'xmin',
        '+1',
        '-1',
        '200',
        'select',
        'first name',
        '@type',
        'größe',
        '😀',
        '?',
        ':x',
        'a->b',
        'DEFAULT true',
        `${LONG}1`,
        `${LONG}2`,
      ];
      const properties = Object.fromEntries(
        names.map((name, index) => [name, { type: 'string', enum: [`v${index}`] }]),
      );
      const schemas = Object.fromEntries(
        ['io.k8s/Pod Spec', 'person', 'Person', 'People', 'sqlite_master', 'constructor', LONG].map((name) => [
          name,
          { properties },
        ]),
      );
      const { models, factory, warnings } = await build(schemas);
      expect(models).to.have.keys(Object.keys(schemas));
      expect(warnings.filter(({ code }) => code === 'renamed').map(({ path }) => path))
        .to.include('#/$defs/person/properties/a.b')
        .and.not.include('#/$defs/person/properties/a_b');
      const body = Object.fromEntries(names.map((name, index) => [name, `v${index}`]));
      for (const model of Object.values<any>(models)) {
        const generator = factory.getSchemaGenerator(model);
        expect(Object.keys(generator.getSchema({ variant: 'create' }).properties)).to.have.members(names);
        const row = await storeAndFetch(model, generator.getValidator('create').validate(body).value);
        expect(generator.getSerializer()(row)).to.deep.equal({ id: 1, ...body });
      }
    });

    it('take labels that no ENUM can, and keys and unique columns of unbounded text', async () => {
      const { models } = await build({
        Odd: {
          properties: {
            id: { type: 'string' },
            code: { type: 'string', 'x-unique': true },
            a: { enum: [LONG] },
            b: { enum: ['x', 'X', 'y '] },
          },
        },
        Child: keyed({ odd: ref('Odd'), serial: ref('SERIAL_REFERENCES') }),
        SERIAL_REFERENCES: keyed({}),
      });
      const row = { id: 'k', code: 'c', a: LONG, b: 'X' };
      expect(json(await storeAndFetch(models.Odd, row))).to.deep.equal(row);
      expect(await isValid(models.Odd, { b: 'Y' })).to.equal(false);
      expect(await models.Odd.create({ code: 'c' }).catch(({ name }) => name)).to.equal(
        'SequelizeUniqueConstraintError',
      );
    });

    it('fit many long strings into one row', async function () {
      // The manual gives the lower limit of MySQL 8.
      if (await isMySqlServer(await open())) this.skip();
      const properties = Object.fromEntries(
        Array.from({ length: 200 }, (_, index) => [
          `p${index}`,
          { type: 'string', maxLength: index % 2 ? 60 : 1000, description: 'd'.repeat(900) },
        ]),
      );
      const { models } = await build({ Wide: { properties } });
      expect((await storeAndFetch(models.Wide, { p0: 'x'.repeat(1000) })).p0).to.have.length(1000);
      expect(await isValid(models.Wide, { p1: 'x'.repeat(61) })).to.equal(false);
    });

    for (const define of [{}, { underscored: true, freezeTableName: true }]) {
      it(`are associated, under the defaults ${JSON.stringify(define)}`, async () => {
        const {
          models: { Author, Book },
          sequelize,
        } = await build(
          {
            Author: keyed({
              books: { type: 'array', items: ref('Book') },
              address: ref('Address'),
              mentor: ref('Author'),
            }),
            Book: keyed(
              { author: ref('Author'), author_id: { type: 'integer' }, genres: { type: 'array', items: ref('Genre') } },
              { required: ['author'] },
            ),
            Genre: {
              properties: { id: { type: 'string', format: 'uuid' }, books: { type: 'array', items: ref('Book') } },
            },
            Address: { properties: { city: { type: 'string' } }, required: ['city'] },
          },
          { define },
        );
        const kinds = (model) =>
          Object.values<any>(model.associations).map(
            ({ as, associationType, foreignKey }) => `${as} ${associationType} ${foreignKey}`,
          );
        expect(kinds(Author)).to.deep.equal(['books HasMany author_id', 'mentor BelongsTo mentorId']);
        expect(kinds(Book)).to.deep.equal(['author BelongsTo author_id', 'genres BelongsToMany bookId']);

        const include = ['mentor', { association: 'books', include: ['genres'] }];
        const row = await storeAndFetch(
          Author,
          { address: { city: 'Oslo' }, mentor: {}, books: [{ genres: [{}] }] },
          { include },
        );
        expect(json(row))
          .to.deep.include({ address: { city: 'Oslo' } })
          .and.nested.include({ 'mentor.id': 1, 'books[0].genres[0].BookGenre.bookId': 1 });
        expect(await isValid(Author, { address: {} })).to.equal(false);
        expect(await Book.create({ author_id: 99 }).catch(({ name }) => name)).to.equal(
          'SequelizeForeignKeyConstraintError',
        );
        const catalog = await catalogOf(sequelize);
        await sequelize.sync();
        expect(await catalogOf(sequelize)).to.deep.equal(catalog);
      });
    }

    it('sync and store rows though their references form cycles', async () => {
      const described = { state: { type: 'string', enum: ['a'], description: 'NOT NULL UNIQUE' } };
      const { models, warnings } = await build({
        A: keyed({ b: ref('B'), ...described }, { required: ['b'] }),
        B: keyed({ a: ref('A'), b: ref('B') }, { required: ['a', 'b'] }),
      });
      expect(warnings.map(({ code }) => code)).to.have.members(['renamed', 'unconstrained-key']);
      const b = await models.B.create({});
      await b.setA(await models.A.create({ bId: b.id }));
      expect(json(await models.B.findByPk(b.id, { include: { all: true } }))).to.nested.include({ 'a.bId': b.id });
    });
  });
}
