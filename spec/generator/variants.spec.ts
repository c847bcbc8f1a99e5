import { expect } from 'chai';
import { DataTypes as T, fn, literal } from 'sequelize';
import { defineBlog } from '../support/blog';
import { offline } from '../support/databases';
import { STRATEGY_NAMES, compile, expectError, expectVerdicts, quiet, recording } from '../support/schemas';

const schemaOf = (model, options, factoryOptions = {}) =>
  quiet(factoryOptions).getSchemaGenerator(model).getSchema(options);
const modelOf = (attributes, options = {}) => offline().define('M', attributes, { timestamps: false, ...options });

describe('variants', () => {
  const { User, Post, PostTag, Tag } = defineBlog(offline());
  const outline = (model, options) => {
    const { properties, required = [], additionalProperties = true } = schemaOf(model, options);
    return (
      Object.keys(properties)
        .map((key) => key + (required.includes(key) ? '!' : ''))
        .join(' ') + (additionalProperties ? ' …' : '')
    );
  };

  it('leave out, require and close as designed', () => {
    expect(outline(User, { variant: 'read' })).to.equal(
      'id! fullName! email role! active settings initial createdAt! updatedAt! …',
    );
    expect(outline(User, { variant: 'create' })).to.equal('fullName! email secret pin role active settings');
    expect(outline(Post, { variant: 'read' })).to.equal(
      'id! title! writtenAt! updatedAt! deletedAt version! UserId editorId …',
    );
    expect(outline(Post, { variant: 'update' })).to.equal('title UserId editorId');
    expect(outline(Tag, { variant: 'create' })).to.equal('label!');
    expect(outline(PostTag, { variant: 'create' })).to.equal('weight note PostId! TagLabel!');
    expect(outline(PostTag, { variant: 'update' })).to.equal('weight note');
  });

  it('follow scopes, attributes and exclude', () => {
    expect(outline(User, { variant: 'read', scope: 'brief' })).to.equal('id! fullName! …');
    expect(outline(User.scope('brief'), { variant: 'read' })).to.equal('id! fullName! …');
    expect(outline(User, { variant: 'read', scope: null })).to.contain('secret');
    expect(outline(User, { variant: 'read', scope: { attributes: ['id', [literal('1'), 'one']] } })).to.equal(
      'id! one …',
    );
    expect(outline(User, { variant: 'create', attributes: ['fullName', 'email'], exclude: ['email'] })).to.equal(
      'fullName!',
    );
  });

  it('show a default that is data, but not in update, and call no function', () => {
    const generated = [T.UUIDV4, T.NOW, fn('now'), literal('1'), () => expect.fail('called')].map(
      (defaultValue, index) => [`g${index}`, { type: T.TEXT, allowNull: false, defaultValue }],
    );
    const model = modelOf({
      n: { type: T.INTEGER, allowNull: false, defaultValue: 5 },
      ...Object.fromEntries(generated),
    });
    const [read, create, update] = ['read', 'create', 'update'].map((variant) => schemaOf(model, { variant }));
    expect(create).not.to.have.property('required');
    expect(Object.values<any>(create.properties).map((property) => property.default)).to.deep.equal([
      5,
      ...generated.map(() => undefined),
    ]);
    expect(read.required).to.include.members(['n', 'g4']);
    expect(update.properties.n).not.to.have.property('default');
  });

  it('describe virtuals by their return type, and hide one that only has a setter', () => {
    const model = modelOf({
      any: T.VIRTUAL,
      list: new T.VIRTUAL(T.ARRAY(T.STRING)),
      choice: new T.VIRTUAL(T.ENUM('a', null)),
      password: { type: T.VIRTUAL, set() {} },
    });
    expectVerdicts(compile(schemaOf(model, { variant: 'read' })), {
      accepts: [
        { id: 1, any: [1], list: ['a'.repeat(300)], choice: null },
        { id: 1, choice: 'a' },
      ],
      refuses: [
        { id: 1, list: [1] },
        { id: 1, choice: 'b' },
      ],
    });
    expect(outline(model, { variant: 'read' })).not.to.contain('password');
    expect(outline(model, { variant: 'create' })).to.contain('password');
  });

  it('keep null out of a NOT NULL JSON column', () => {
    expectVerdicts(compile(schemaOf(modelOf({ v: { type: T.JSON, allowNull: false } }), { variant: 'create' })), {
      accepts: [{ v: 0 }],
      refuses: [{ v: null }],
    });
  });

  it('are the safe union on a database that was not measured', () => {
    const model = offline('mssql').define(
      'M',
      { big: T.BIGINT, price: T.DECIMAL(5, 2), tiny: T.TINYINT },
      { timestamps: false },
    );
    expectVerdicts(compile(schemaOf(model, { variant: 'read' })), {
      accepts: [
        { id: 1, big: 5, price: 1.5, tiny: 255 },
        { id: 1, big: '5', price: '1.50', tiny: -1 },
      ],
      refuses: [{ id: 1, big: true }],
    });
    expect(schemaOf(model, { variant: 'read' }, { dialect: 'postgres' }).properties.big.type).to.deep.equal([
      'string',
      'null',
    ]);
  });
});

describe('annotations', () => {
  it('give a JSON column its shape, or null, under every strategy', () => {
    const shape = {
      type: 'object',
      properties: { next: { $ref: '#/definitions/Step' } },
      definitions: { Step: { type: 'integer', nullable: true } },
    };
    const model = modelOf({ v: { type: T.JSON, jsonSchema: shape }, open: T.JSON });
    for (const strategy of STRATEGY_NAMES) {
      expectVerdicts(compile(schemaOf(model, { variant: 'create' }, { strategy }), strategy), {
        accepts: [{ v: null, open: null }, { v: { next: 1 }, open: [] }, { v: { next: null } }],
        refuses: [{ v: 5 }, { v: { next: 'x' } }],
      });
    }
  });

  it("rank customSchema over the model's, and the model's over the attribute's", () => {
    const attribute = {
      type: T.TEXT,
      comment: 'comment',
      jsonSchema: { title: 'attribute', format: 'email', maxLength: 1 },
    };
    const model = modelOf(
      { a: attribute, title: T.TEXT },
      { jsonSchema: { title: 'Thing', a: { title: 'model', maxLength: 2 }, properties: { title: { minLength: 3 } } } },
    );
    const schema = schemaOf(model, { variant: 'read' }, { customSchema: { M: { a: { maxLength: 4 } } } });
    expect(schema.properties.a).to.include({ title: 'model', format: 'email', maxLength: 4, description: 'comment' });
    expect(schema).to.include({ title: 'Thing' }).and.nested.include({ 'properties.title.minLength': 3 });
  });

  it("do not pass to a join model that Sequelize makes from the source's options", () => {
    const model = modelOf({}, { jsonSchema: { description: 'Mine' } });
    model.belongsToMany(model, { as: 'others', through: 'Link' });
    expect(schemaOf(model.sequelize.models.Link, { variant: 'read' })).not.to.have.property('description');
  });

  it('answer the warnings of getters, toJSON and unknown types', () => {
    class Money extends (T.ABSTRACT as any).prototype.constructor {
      key = 'MONEY';
    }
    const codesOf = (jsonSchema) => {
      const model = modelOf(
        { a: { type: T.ENUM('x'), get: () => [1], jsonSchema }, b: { type: new Money(), jsonSchema } },
        { jsonSchema: jsonSchema && {} },
      );
      model.prototype.toJSON = () => ({});
      const { factory, warnings } = recording({ strategy: 'draft-07' });
      expectVerdicts(compile(factory.getSchemaGenerator(model).getSchema()), {
        accepts: [{ id: 1, a: jsonSchema ? [1] : 'x', b: [2] }],
      });
      return warnings.map(({ code, path }) => `${code} ${path}`);
    };
    expect(codesOf(undefined)).to.deep.equal(['accessor M.a', 'unknown-type M.b', 'accessor M']);
    expect(codesOf({ type: 'array' })).to.deep.equal([]);
  });

  it('warn where a body cannot fill a row', () => {
    const { factory, warnings } = recording();
    factory
      .getSchemaGenerator(modelOf({ owner: { type: T.TEXT, allowNull: false, jsonSchema: { readOnly: true } } }))
      .getSchema({ variant: 'create' });
    expect(warnings.map(({ code, path }) => `${code} ${path}`)).to.deep.equal(['missing-input M.owner']);
  });
});

describe('validators that Sequelize misreads', () => {
  it('are left out with a warning', () => {
    for (const validate of [
      { min: { args: 0 } },
      { isIn: [5, 6] },
      { notIn: ['a'] },
      { isUUID: true },
      { equals: 5 },
      { contains: '' },
      { len: { msg: 'm' } },
    ]) {
      const { factory, codes } = recording();
      expect(
        factory
          .getSchemaGenerator(modelOf({ v: { type: T.TEXT, validate } }))
          .getAttributeSchema('v', { variant: 'create' }),
      ).to.deep.equal({ type: ['string', 'null'] });
      expect(codes()).to.deep.equal(['misread-validator']);
    }
  });
});

describe('names and inlining', () => {
  it('refuse two properties of one JSON name', () => {
    expectError(
      () =>
        schemaOf(
          modelOf({ a: T.TEXT, A: T.TEXT }),
          { variant: 'read' },
          { jsonAttributeMapper: (name) => name.toLowerCase() },
        ),
      'name-clash',
      'M.A',
    );
  });

  it('keep 50 models that are all linked to each other small', () => {
    const sequelize = offline();
    const models = Array.from({ length: 50 }, (_, index) =>
      sequelize.define(`M${index}`, { name: T.TEXT }, { timestamps: false }),
    );
    for (const model of models) {
      for (const [index, other] of models.entries()) {
        model.hasMany(other, { as: `to${index}`, foreignKey: 'ownerId', constraints: false });
      }
    }
    const schema = schemaOf(models[0], { variant: 'read' }, { associations: 'inline' });
    expect(schema.properties.to1.items.properties.to0.items).to.deep.equal({ $ref: '#/definitions/M0' });
    expect(JSON.stringify(schema)).to.have.length.below(250_000);
    expect(JSON.stringify(quiet({ associations: 'inline' }).getDocument(sequelize))).to.have.length.below(1_500_000);
    expectVerdicts(compile(schema), {
      accepts: [{ id: 1, to49: [{ id: 2, to7: [{ id: 3 }] }] }],
      refuses: [{ id: 1, to49: [{ id: 2, to7: [{}] }] }],
    });
  });
});
