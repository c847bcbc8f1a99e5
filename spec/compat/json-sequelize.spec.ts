import { expect } from 'chai';
import { DataTypes as T } from 'sequelize';
import { PASS, SKIP, sequelizer } from '../../lib';
import { storeAndFetch, useDatabases } from '../support/databases';
import { deepFreeze, expectError } from '../support/schemas';

describe('sequelizer', () => {
  const open = useDatabases('sqlite');
  const schema = deepFreeze({
    unique: ['name'],
    required: ['name'],
    properties: {
      id: { type: 'integer', primary: true },
      name: { type: 'string', maxLength: 255 },
      bio: { type: 'string', maxLength: 256 },
      role: { type: 'string', enum: ['admin', 'guest'], default: 'guest' },
      born: { type: 'string', format: 'date' },
      seen: { type: 'string', format: 'date-time' },
      score: { type: 'number' },
      active: { type: 'boolean', default: false },
      tags: { type: 'array' },
      meta: { type: 'object' },
    },
  });

  it("gives that package's attributes, with and without mixins", async () => {
    const theirs = await import('json-sequelize');
    for (const mixins of [
      undefined,
      { selector: 'id', handler: () => ({ type: 'STRING', comment: 'Key' }) },
      [
        { selector: { type: 'string' }, handler: ({ key, SKIP, PASS }) => (key === 'bio' ? SKIP : PASS) },
        { selector: ({ key }) => key === 'tags', handler: ({ DataTypes }) => ({ type: DataTypes.JSON }) },
      ],
      { selector: { key: 'role' }, handler: () => ({ defaultValue: 'admin' }) },
      { handler: () => false },
    ] as any) {
      expect(sequelizer(schema, mixins)).to.deep.equal(theirs.sequelizer(schema, mixins));
    }
  });

  it('makes a model that stores rows', async () => {
    const attributes = sequelizer({
      ...schema,
      properties: { ...schema.properties, createdAt: { type: 'string', format: 'date-time' } },
    });
    expect(attributes.createdAt).to.deep.equal({ type: T.DATE, defaultValue: T.NOW });
    const model = await (await open()).define('User', attributes).sync();
    expect((await storeAndFetch(model, { id: 1, name: 'Ann', tags: ['a'] })).toJSON()).to.deep.include({
      role: 'guest',
      active: false,
      tags: ['a'],
    });
  });

  it('shows each mixin the work of the one before, and matches all pairs of a selector', () => {
    const attributes = sequelizer(
      { properties: { id: {}, a: { type: 'integer', x: 1 }, b: { type: 'integer' }, c: {} } },
      [
        { selector: { type: 'integer', x: 1 }, handler: ({ Sequelize }) => ({ type: Sequelize.BIGINT }) },
        {
          handler: ({ key, definition, attributes }) =>
            key === 'c' ? SKIP : definition === attributes && definition.type ? { comment: definition.type.key } : PASS,
        },
      ],
    );
    expect(attributes).to.deep.equal({
      id: {},
      a: { type: T.BIGINT, comment: 'BIGINT' },
      b: { type: T.INTEGER, comment: 'INTEGER' },
    });
  });

  it('keeps the messages that programs match, and names a property of an unknown type', () => {
    expectError(() => sequelizer(schema, {} as any), 'invalid-mixin', /^Mixin is missing "handler" function$/);
    expectError(
      () => sequelizer(schema, { handler: () => undefined }),
      'invalid-mixin',
      /^"handler" function must return a response$/,
    );
    expectError(() => sequelizer({ properties: { odd: { type: 'text' } } }), 'invalid-schema', '"odd"');
  });
});
