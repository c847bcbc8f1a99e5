import { expect } from 'chai';
import fc from 'fast-check';
import { DataTypes as T } from 'sequelize';
import { TYPE_CASES } from '../suites/type-cases';
import { VALIDATOR_CASES } from '../suites/validator-cases';
import { offline } from '../support/databases';
import { STRATEGY_NAMES, quiet, recording } from '../support/schemas';

const check = () => undefined;

/** Types and options, many of which are a near miss of another. */
const BASES: (() => any)[] = [
  ...TYPE_CASES.map(([, type]) => () => ({ type: type() })),
  ...VALIDATOR_CASES.map((known) => () => ({ type: known.type, validate: known.validate })),
  ...[undefined, T.INTEGER, T.TEXT].map((type) => () => ({ type: new T.VIRTUAL(type) })),
  ...[['a'], ['b'], ['a', 'b']].map((values) => () => ({ type: T.ENUM, values })),
  ...['BOOLEAN', T.BOOLEAN, 'TEXT', T.TEXT, 'MONEY'].map((type) => () => ({ type })),
  ...[{ is: /a/ }, { is: /a/i }, { is: '/a/' }, { len: [1, 2] }, { len: [[1], 2] }, { check }, { other: check }].map(
    (validate) => () => ({ type: T.STRING, validate }),
  ),
];

const EXTRAS = [
  {},
  { allowNull: false },
  { comment: 'One' },
  { comment: 'Another' },
  { comment: undefined },
  { unique: true },
  { primaryKey: true },
  { get: check },
  { set: check },
  { propertyName: 'renamed' },
  ...[null, 0, '0', 'a', false, [], {}, { a: [1] }, T.NOW, T.UUIDV4, check].map((defaultValue) => ({ defaultValue })),
  ...[{ readOnly: true }, { writeOnly: true }, { description: 'Own' }].map((jsonSchema) => ({ jsonSchema })),
];

const OPTIONS = [
  {},
  { paranoid: true, version: true },
  { timestamps: false, comment: 'A table' },
  { createdAt: 'c0' },
  { validate: { check } },
  { defaultScope: { attributes: { exclude: ['c1'] } } },
  { jsonSchema: { required: ['c1'] } },
  { getterMethods: { extra: check } },
];

/** Models that draw on the same few neighbouring bases. */
const applications = fc.record({
  dialect: fc.constantFrom('sqlite', 'postgres', 'mysql'),
  strategy: fc.constantFrom(...STRATEGY_NAMES),
  associations: fc.constantFrom(undefined, 'rel', 'inline'),
  first: fc.noBias(fc.nat(BASES.length - 1)),
  models: fc.array(
    fc.record({
      options: fc.constantFrom(...OPTIONS),
      columns: fc.array(fc.tuple(fc.nat(2), fc.array(fc.constantFrom(...EXTRAS), { maxLength: 2 })), { minLength: 4 }),
    }),
    { minLength: 2, maxLength: 4 },
  ),
});

function define({ dialect, first, models }) {
  const sequelize = offline(dialect);
  for (const [index, { options, columns }] of models.entries()) {
    const attributes = columns.map(([offset, extras], place) => [
      `c${place}`,
      Object.assign(BASES[(first + offset) % BASES.length](), ...extras),
    ]);
    const model = sequelize.define(`M${index}`, Object.fromEntries(attributes), options);
    if (index > 0) model.belongsTo(sequelize.models.M0, { foreignKey: `to${index}` });
  }
  return sequelize;
}

function outcome(sequelize, options) {
  const { factory, warnings } = recording(options);
  try {
    const document = factory.getDocument(sequelize);
    return { text: JSON.stringify(document), warnings: warnings.map((warning) => JSON.stringify(warning)).sort() };
  } catch (error) {
    return { error: error.message };
  }
}

describe('columns that are alike', () => {
  it('get the same schemas and warnings with an option that changes nothing', () => {
    const property = fc.property(applications, (application) => {
      const { strategy, associations } = application;
      let sequelize;
      try {
        sequelize = define(application);
      } catch {
        fc.pre(false);
      }
      expect(outcome(sequelize, { strategy, associations })).to.deep.equal(
        outcome(sequelize, { strategy, associations, customSchema: {} }),
      );
    });
    fc.assert(property, { seed: 7, numRuns: 100 });
  });

  it('share no object, so that editing one schema changes no other', () => {
    const sequelize = offline();
    for (const name of ['A', 'B']) {
      const types = { a: T.TEXT, b: T.INTEGER, c: T.ENUM('x'), d: T.BLOB, e: T.BIGINT, f: T.DATE, g: T.STRING };
      const withLists = {
        h: { type: T.JSON, defaultValue: { list: [] } },
        i: { type: T.JSON, defaultValue: [{ list: [] }] },
        j: { type: T.STRING, validate: { notIn: [['x']] } },
      };
      sequelize.define(name, { ...types, ...withLists });
    }
    const seen = [];
    JSON.stringify(quiet().getDocument(sequelize), (_, value) => {
      if (typeof value === 'object' && value !== null) seen.push(value);
      return value;
    });
    expect(new Set(seen).size).to.equal(seen.length);
  });
});
