import { expect } from 'chai';
import fc from 'fast-check';
import { DataTypes as T } from 'sequelize';
import { SchemaFactory, SchemaGenerator } from '../../lib';
import { useDatabases } from '../support/databases';
import { compile, expectVerdicts } from '../support/schemas';

const [SECRET, PUBLIC] = ['marked-secret', 'marked-public'];
const WAYS = ['hidden', 'writeOnly', 'customSchema', 'scope', 'toJSON', 'subclass'] as const;

const applications = fc.record({
  // The last model joins the first two.
  ways: fc.array(fc.constantFrom(...WAYS), { minLength: 4, maxLength: 4 }),
  links: fc.array(fc.tuple(fc.nat(2), fc.nat(2), fc.constantFrom('belongsTo', 'hasOne', 'hasMany')), {
    minLength: 1,
    maxLength: 3,
  }),
  copies: fc.boolean(),
  naming: fc.constantFrom(undefined, 'snake_case', 'camelCase'),
  associations: fc.constantFrom('rel', 'inline'),
});

function defineModel(sequelize, name, way, copies) {
  const included = (row) => Object.keys(row.constructor.associations).flatMap((as) => row[as] ?? []);
  const jsonSchema = { properties: { list: { items: { properties: { key: { writeOnly: true } } } } } };
  const model = sequelize.define(
    name,
    {
      id: { type: T.INTEGER, primaryKey: true },
      shownText: T.TEXT,
      privateText: { type: T.TEXT, allowNull: false, ...(way === 'writeOnly' && { jsonSchema: { writeOnly: true } }) },
      data: { type: T.JSON, jsonSchema },
      others: {
        type: T.VIRTUAL,
        get() {
          return included(this).map((row) => (copies ? { ...row.dataValues } : row));
        },
      },
    },
    { timestamps: false, ...(way === 'scope' && { defaultScope: { attributes: { exclude: ['privateText'] } } }) },
  );
  if (way === 'toJSON') {
    model.prototype.toJSON = function toJSON() {
      return { ...this.get(), privateText: undefined };
    };
  }
  return model;
}

function factoryFor({ ways, naming, associations }, models) {
  const namesOf = (way) => models.filter((_, index) => ways[index] === way).map(({ name }) => name);
  const tableOf = (way, entry) => Object.fromEntries(namesOf(way).map((name) => [name, entry]));
  class Generator extends SchemaGenerator<any> {
    describeProperties(variant) {
      return super.describeProperties(variant).filter(({ attribute }) => attribute?.name !== 'privateText');
    }
  }
  class Factory extends SchemaFactory {
    createSchemaGenerator(model, options) {
      return new (namesOf('subclass').includes(model.name) ? Generator : SchemaGenerator)(model, options);
    }
  }
  const [hidden, customSchema] = [
    tableOf('hidden', ['privateText']),
    tableOf('customSchema', { privateText: { writeOnly: true } }),
  ];
  return new Factory({ strategy: 'draft-07', naming, associations, hidden, customSchema, onWarning() {} });
}

export function suite(dialect) {
  describe('a marked value in a hidden place', () => {
    const open = useDatabases(dialect);

    it('appears in no output, over random models', async () => {
      const sequelize = await open();
      let run = 0;
      const property = fc.asyncProperty(applications, async (application) => {
        run++;
        const models = application.ways.map((way, index) =>
          defineModel(sequelize, `M${run}x${index}`, way, application.copies),
        );
        const row = {
          id: 1,
          shownText: PUBLIC,
          privateText: SECRET,
          data: { list: [{ key: SECRET }] },
          leftId: 1,
          rightId: 1,
        };
        for (const [index, [from, to, kind]] of application.links.entries()) {
          models[from][kind](models[to], { as: `link${index}`, foreignKey: `key${index}`, constraints: false });
          row[`key${index}`] = 1;
        }
        const keys = { foreignKey: 'leftId', otherKey: 'rightId', constraints: false };
        models[0].belongsToMany(models[1], { as: 'joined', through: models[3], ...keys });
        for (const model of models) await (await model.sync()).create(row);

        const factory = factoryFor(application, models);
        const everything = (model, depth) =>
          Object.values<any>(model.associations).map((association) => ({
            association,
            model: association.target.unscoped(),
            ...(association.through && { through: { attributes: ['id', 'shownText', 'privateText', 'data'] } }),
            include: depth > 0 ? everything(association.target, depth - 1) : [],
          }));
        const viewOf = (model, depth): any => {
          const included = depth > 0 ? Object.values<any>(model.associations) : [];
          const include = Object.fromEntries(included.map(({ as, target }) => [as, viewOf(target, depth - 1)]));
          return factory.getSchemaGenerator(model).getView('View', { include });
        };
        for (const model of models.slice(0, 3)) {
          const generator = factory.getSchemaGenerator(model, { customSchema: {} });
          const find = (options) => model.unscoped().findOne({ include: everything(model, 1), ...options });
          const rows = [await find({}), await find({ raw: true }), await find({ raw: true, nest: true })];
          expect(JSON.stringify(rows[1])).to.contain(SECRET);
          const view = viewOf(model, 2);
          const [shown, viewed] = [
            rows.map(generator.getSerializer()),
            view.serialize(await model.findOne(view.getFindOptions())),
          ];
          for (const output of [...shown, viewed, ...rows.map(view.serialize)]) {
            expect(JSON.stringify(output)).to.contain(PUBLIC).and.not.contain(SECRET);
          }
          expectVerdicts(compile(generator.getSchema()), { accepts: shown });
        }
      });
      await fc.assert(property, { seed: 11, numRuns: dialect === 'sqlite' ? 8 : 15, endOnFailure: true });
    });
  });
}
