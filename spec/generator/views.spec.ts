import { expect } from 'chai';
import { DataTypes as T } from 'sequelize';
import { defineBlog } from '../support/blog';
import { offline, storeAndFetch, useDatabases } from '../support/databases';
import { compile, expectError, expectVerdicts, quiet, recording } from '../support/schemas';

describe('getView', () => {
  const { User, Post, Tag } = defineBlog(offline());
  const viewOf = (model, options, name = 'V') =>
    quiet({ hidden: ['settings'] })
      .getSchemaGenerator(model)
      .getView(name, options) as any;

  it('says what is wrong with its options, and what to do instead', () => {
    const create = { variant: 'create' };
    for (const [model, options, code, message] of [
      [User, { attributes: ['emial'] }, 'unknown-name', '"email"'],
      [User, { attributes: ['settings'] }, 'invalid-option', 'hidden'],
      [User, { attributes: ['secret'] }, 'invalid-option', 'scope: null'],
      [User, { attributes: ['pin'] }, 'invalid-option', 'read variant'],
      [User, { attributes: ['posts'] }, 'invalid-option', 'under include'],
      [User, { ...create, attributes: ['id'] }, 'invalid-option', 'create variant'],
      [User, { provided: ['email'] }, 'invalid-option', 'V.provided'],
      [User, { include: { post: viewOf(Post, {}) } }, 'unknown-name', '"posts"'],
      [User, { include: { posts: {} } }, 'invalid-option', 'a view from getView'],
      [User, { include: { posts: viewOf(Tag, {}) } }, 'invalid-option', 'no view of Post'],
      [User, { include: { posts: viewOf(Post, {}).page } }, 'invalid-option', 'no view of Post'],
      [User, { include: { posts: viewOf(Post, create) } }, 'invalid-option', 'only read views'],
      [
        User,
        { variant: 'update', include: { posts: viewOf(Post, { variant: 'update' }) } },
        'invalid-option',
        'routes',
      ],
      [Post, { ...create, include: { User: viewOf(User, create) } }, 'invalid-option', 'foreign key'],
      [Post, { ...create, include: { Tags: viewOf(Tag, create) } }, 'invalid-option', 'join model'],
    ] as any) {
      expectError(() => viewOf(model, options), code, message);
    }
    expectError(() => viewOf(User, {}).serialize(null), 'not-a-model', 'found one');
    expectError(() => viewOf(User, {}).page.serialize([]), 'not-a-model', 'findAndCountAll');
  });

  it("misses no input that is provided, nor a child's key to its parent", () => {
    const sequelize = offline();
    const needed = () => ({ type: T.INTEGER, allowNull: false });
    const [Order, Line] = [
      sequelize.define('Order', { userId: needed() }),
      sequelize.define('Line', { orderId: needed(), count: needed() }),
    ];
    Order.hasMany(Line, { as: 'lines', foreignKey: 'orderId' });
    const { factory, warnings } = recording({ customSchema: { Order: { lines: { minItems: 1 } } } });
    const lines = factory.getSchemaGenerator(Line).getView('NewLine', { variant: 'create', attributes: ['count'] });
    const orders = factory.getSchemaGenerator(Order);
    const newOrder = orders.getView('NewOrder', { variant: 'create', provided: ['userId'], include: { lines } });
    expectVerdicts(compile(newOrder.getSchema()), {
      accepts: [{ lines: [{ count: 1 }] }],
      refuses: [{}, { lines: [] }],
    });
    expect(warnings).to.deep.equal([]);
    lines.getSchema();
    orders.getView('Partial', { variant: 'create', exclude: ['userId'] });
    expect(warnings.map(({ code, path }) => `${code} ${path}`)).to.deep.equal([
      'missing-input Line.orderId',
      'missing-input Order.userId',
    ]);
  });

  it('fetches every column for a getter whose needs it cannot tell', () => {
    const describeRow = (row) => row.a;
    const virtual = (get, fields?) => ({ type: new T.VIRTUAL(T.TEXT, fields), get });
    function opaque(this: any) {
      return describeRow(this);
    }
    function indirect(this: any) {
      return this.get('declared');
    }
    const model = offline().define(
      'M',
      { a: T.TEXT, b: T.TEXT, opaque: virtual(opaque), declared: virtual(opaque, ['a']), indirect: virtual(indirect) },
      { timestamps: false },
    );
    const fetched = (name) =>
      (
        quiet()
          .getSchemaGenerator(model)
          .getView('V', { attributes: [name] }) as any
      ).getFindOptions().attributes;
    expect(fetched('opaque')).to.deep.equal(['id', 'a', 'b', 'opaque']);
    expect(fetched('indirect')).to.deep.equal(['id', 'a', 'declared', 'indirect']);
  });
});

describe('naming', () => {
  const { User, Post } = defineBlog(offline());

  it('names attributes, associations and join rows, unless a mapper changes the name', () => {
    const jsonAttributeMapper = (name) => (name === 'title' ? 'Heading' : name);
    const propertiesOf = (naming) =>
      quiet({ naming, jsonAttributeMapper, associations: 'inline' })
        .getSchemaGenerator(Post)
        .getProperties({ variant: 'read' });
    expect(propertiesOf('snake_case')).to.include.keys('Heading', 'written_at', 'user_id', 'user', 'tags');
    expect(propertiesOf('snake_case').tags.items.properties.post_tag.properties).to.include.keys('tag_label');
    expect(propertiesOf('camelCase').tags.items.properties.postTag.properties).to.include.keys('tagLabel');
    const validator = quiet({ naming: 'snake_case' }).getSchemaGenerator(User).getValidator();
    expect(validator.validate({ full_name: 'Ann' })).to.deep.equal({ value: { fullName: 'Ann' } });
  });
});

describe("nulls: 'omit'", () => {
  const open = useDatabases('sqlite');

  it('leaves a null out unless the source schema allows it', async () => {
    const source = {
      title: 'Pet',
      properties: { status: { type: 'string', enum: ['sold'] }, note: { type: ['string', 'null'] } },
    };
    const Pet = await quiet()
      .getModelBuilder(source)
      .define(await open())
      .sync();
    const row = await storeAndFetch(Pet, {});
    const pets = quiet().getSchemaGenerator(Pet);
    const view = pets.getView('V', { nulls: 'omit' });
    expect(pets.getSerializer()(row)).to.deep.equal({ id: 1, status: null, note: null });
    for (const shown of [pets.getSerializer({ nulls: 'omit' })(row), view.serialize(row)]) {
      expect(shown).to.deep.equal({ id: 1, note: null });
      for (const schema of [source, view.getSchema()]) {
        expectVerdicts(compile(schema), { accepts: [shown], refuses: [{ ...shown, status: null }] });
      }
    }
  });
});
