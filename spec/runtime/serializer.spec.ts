import { expect } from 'chai';
import fc from 'fast-check';
import { DataTypes as T } from 'sequelize';
import { offline } from '../support/databases';
import { expectError, quiet } from '../support/schemas';

describe('getSerializer', () => {
  const sequelize = offline();
  const model = sequelize.define(
    'User',
    {
      name: {
        type: T.STRING,
        get() {
          return this.getDataValue('name').toUpperCase();
        },
      },
      password: {
        type: T.VIRTUAL,
        set(value) {
          this.setDataValue('password', value);
        },
      },
      seen: { type: T.DATE, defaultValue: sequelize.fn('now') },
      meta: T.JSON,
    },
    { timestamps: false, getterMethods: { greeting: () => 'Hi' } },
  );
  const serialize = quiet({ virtualProperties: { User: { postCount: { type: 'INTEGER' } } } })
    .getSchemaGenerator(model)
    .getSerializer();

  it('runs getters and adds virtual properties, but shows no write-only value or pending SQL', () => {
    const row: any = model.build({ id: 1, name: 'ann', password: 'hush', meta: { a: [1] } });
    row.setDataValue('postCount', '3');
    const result = serialize(row);
    expect(result).to.deep.equal({ id: 1, name: 'ANN', meta: { a: [1] }, greeting: 'Hi', postCount: 3 });
    expect(result.meta).not.to.equal(row.meta);
    expect(serialize({ id: 1, name: 'bob', other: 1, postCount: 2 })).to.deep.equal({
      id: 1,
      name: 'BOB',
      greeting: 'Hi',
      postCount: 2,
    });
  });

  it('writes any date as JSON.stringify does', () => {
    const serializeEvent = quiet()
      .getSchemaGenerator(offline().define('Event', { at: T.DATE }))
      .getSerializer();
    const usual = fc.noBias(fc.date({ min: new Date('1969-01-01'), max: new Date('+010001-01-01') }));
    const edges = [-1, 0, 86_399_999, Date.UTC(2024, 1, 29), Date.UTC(10_000, 0) - 1, Date.UTC(10_000, 0)];
    fc.assert(
      fc.property(fc.oneof(usual, fc.date()), (at) => {
        expect(serializeEvent({ at })).to.deep.equal({ at: at.toJSON() });
      }),
      { seed: 3, numRuns: 3000, examples: edges.map((time) => [new Date(time)]) as any },
    );
  });

  it('says what is not a row', () => {
    for (const value of [null, []]) expectError(() => serialize(value), 'not-a-model', 'Expected a row');
  });
});
