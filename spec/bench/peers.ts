import { deepStrictEqual } from 'node:assert';
import mapValues from 'lodash/mapValues';
import { SchemaFactory, getSequelizeSchema, sequelizer } from '../../dist';
import { reportSpeed } from './measure';
import { linkedModels, objectSchema, richAttributes } from './workloads';

const toSnakeCase = (name) => name.replace(/(?<=[a-z])[A-Z\d]/g, '_$&').toLowerCase();

/** That package has no mapper and no `customSchema`, so its users rename and merge afterwards. */
function renameAndMerge(schema, model, custom) {
  const properties = {};
  for (const [name, property] of Object.entries<any>(schema.properties)) {
    properties[name in model.associations ? name : toSnakeCase(name)] = Object.assign(property, custom[name]);
  }
  return { ...schema, properties, required: schema.required.map(toSnakeCase) };
}

async function besideAlt3() {
  const { JsonSchemaManager, JsonSchema7Strategy } = require('@alt3/sequelize-to-json-schemas');
  const sequelize = linkedModels(1000, 20, 1, richAttributes);
  const customSchema = mapValues(sequelize.models, ({ name }) => ({
    column0: { description: `The name of a ${name}`, examples: ['Ann'] },
    column1: { examples: [7] },
  }));

  const ours = (): any =>
    new SchemaFactory({
      strategy: 'draft-07',
      associations: 'rel',
      strict: true,
      jsonAttributeMapper: toSnakeCase,
      customSchema,
    }).getDocument(sequelize, { variants: ['read'] });
  const theirsAlone = () => {
    const [manager, strategy] = [new JsonSchemaManager(), new JsonSchema7Strategy()];
    return mapValues(sequelize.models, (model) => manager.generate(model, strategy));
  };
  const theirs = () =>
    mapValues(theirsAlone(), (schema, name) => renameAndMerge(schema, sequelize.models[name], customSchema[name]));

  // Only our schemas hold the validators, the comments and the limits of each type, so the rest is compared.
  const outline = (schemas) =>
    mapValues(schemas, ({ properties }) =>
      mapValues(properties, (property) => [property.examples, property.default, property.items]),
    );
  deepStrictEqual(outline(ours().definitions), outline(theirs()));
  await reportSpeed('getDocument, beside @alt3/sequelize-to-json-schemas', 1, ours, theirs);
  await reportSpeed('  beside it with no renaming and no merging', undefined, ours, theirsAlone);
}

async function besideSequelizeJsonSchema() {
  const sequelize = linkedModels(1000);
  const ours = () => getSequelizeSchema(sequelize);
  const theirs = () => require('sequelize-json-schema').getSequelizeSchema(sequelize);
  // That package leaves null out of the values of a nullable ENUM.
  const comparable = (schema) =>
    JSON.parse(JSON.stringify(schema), (key, value) => (key === 'enum' ? value.filter((one) => one !== null) : value));
  deepStrictEqual(comparable(ours()), comparable(theirs()));
  await reportSpeed('getSequelizeSchema, beside sequelize-json-schema', 1.5, ours, theirs);
}

async function besideJsonSequelize() {
  const [schema, theirs] = [objectSchema(200), await import('json-sequelize')];
  const fiftyTimes = (convert) => () => Array.from({ length: 50 }, () => convert(schema));
  deepStrictEqual(sequelizer(schema), theirs.sequelizer(schema));
  await reportSpeed('sequelizer ×50, beside json-sequelize', 15, fiftyTimes(sequelizer), fiftyTimes(theirs.sequelizer));
}

export async function run() {
  await besideAlt3();
  await besideSequelizeJsonSchema();
  await besideJsonSequelize();
}
