import omit from 'lodash/omit';
import { SchemaFactory } from '../../dist';
import { github } from '../support/descriptions';
import { compare, report } from './measure';
import { instance } from './workloads';

/** Compares `defineModels` with plain calls of `define` and of the associations, for the models that it makes. */
export async function run() {
  const document = github();
  const convert = () => new SchemaFactory({ onWarning() {} }).defineModels(document, instance());
  const recipes = Object.values<any>(Object.values(convert())[0].sequelize.models).map((model) => ({
    name: model.name,
    attributes: Object.entries(model.getAttributes()).map(([name, attribute]) => [
      name,
      omit(attribute as object, 'Model', 'fieldName', '_modelAttribute'),
    ]),
    options: { tableName: model.tableName, timestamps: model.options.timestamps, comment: model.options.comment },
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
  };
  const { first, second, ratio } = await compare(byHand, convert, 9, 1);
  report(
    "defineModels on GitHub's, over Sequelize's own calls",
    ratio,
    { atMost: 2 },
    `${second.toFixed(0)} ms against ${first.toFixed(0)} ms`,
  );
}
