import { deepStrictEqual } from 'node:assert';
import mapValues from 'lodash/mapValues';
import omit from 'lodash/omit';
import pick from 'lodash/pick';
import { SchemaFactory } from '../../dist';
import { github } from '../support/descriptions';
import { compare, report } from './measure';
import { instance } from './workloads';

const sequelizeOf = (models) => Object.values<any>(models)[0].sequelize;

/** A function that makes the same models again, with plain calls of `define` and of the associations. */
function plainCallsFor(models) {
  const recipes = Object.values<any>(sequelizeOf(models).models).map((model) => ({
    name: model.name,
    attributes: Object.entries(model.getAttributes()).map(([name, attribute]) => [
      name,
      omit(attribute as object, 'Model', 'fieldName', '_modelAttribute'),
    ]),
    options: {
      ...pick(model.options, 'timestamps', 'createdAt', 'updatedAt', 'comment', 'indexes'),
      tableName: model.tableName,
    },
    associations: Object.values<any>(model.associations).map(
      ({ associationType, target, as, foreignKey, otherKey, through, options }) => [
        associationType.replace(/^./, (letter) => letter.toLowerCase()),
        target.name,
        { as, foreignKey, otherKey, through: through?.model.name, constraints: options.constraints },
      ],
    ),
  }));

  const byHand = () => {
    const sequelize = instance();
    for (const { name, attributes, options } of recipes) {
      sequelize.define(
        name,
        Object.fromEntries(attributes.map(([key, attribute]) => [key, { ...attribute }])),
        options,
      );
    }
    for (const { name, associations } of recipes) {
      for (const [kind, target, options] of associations) {
        sequelize.models[name][kind](sequelize.models[target], { ...options });
      }
    }
    return sequelize;
  };
  const outline = (sequelize) =>
    mapValues(sequelize.models, (model) => [
      Object.keys(model.getAttributes()).sort(),
      Object.keys(model.associations).sort(),
    ]);
  deepStrictEqual(outline(byHand()), outline(sequelizeOf(models)));
  return byHand;
}

async function reportTime(name, atMost, ours, other) {
  const { first, second, ratio } = await compare(other, ours, 9, 1);
  report(name, ratio, { atMost }, `${second.toFixed(0)} ms against ${first.toFixed(0)} ms`);
}

export async function run() {
  const document = github();
  const factory = () => new SchemaFactory({ onWarning() {} });
  const defineAll = () => factory().defineModels(document, instance());
  await reportTime("defineModels, over Sequelize's own calls", 2, defineAll, plainCallsFor(defineAll()));

  const plan = () => factory().getTablePlan(document, { tables: 'inferred' });
  const define = () => factory().defineModels(document, instance(), { tables: 'inferred' });
  const planned = plan().tables.map(({ name }) => name);
  deepStrictEqual(planned.sort(), Object.keys(define()).sort());
  await reportTime('getTablePlan, over defineModels, both inferred', 1, plan, define);
  await reportTime("  over Sequelize's own calls for those models", undefined, plan, plainCallsFor(define()));
}
