import { SchemaFactory, getSequelizeSchema, sequelizer } from '../../dist';
import { compare, report } from './measure';
import { attributes, body, instance, linkedModels, objectSchema, richAttributes } from './workloads';

async function beside(name, atLeast, ours, theirs) {
  const { first, second, ratio } = await compare(ours, theirs);
  report(name, ratio, { atLeast }, `${first.toFixed(1)} ms against ${second.toFixed(1)} ms`);
}

const repeated = (count, work) => () => {
  for (let index = 0; index < count; index++) work();
};

export async function peers() {
  const sequelize = linkedModels(1000);
  const jsonSchema = require('sequelize-json-schema');
  await beside(
    'getSequelizeSchema, beside sequelize-json-schema',
    1.5,
    () => getSequelizeSchema(sequelize),
    () => jsonSchema.getSequelizeSchema(sequelize),
  );
  const text = JSON.stringify(jsonSchema.getSequelizeSchema(sequelize));
  await beside(
    'getSequelizeSchema, beside JSON.parse of its output',
    undefined,
    () => getSequelizeSchema(sequelize),
    () => JSON.parse(text),
  );

  const { JsonSchemaManager, JsonSchema7Strategy } = require('@alt3/sequelize-to-json-schemas');
  const documents = (name, atLeast, source, options = {}) =>
    beside(
      name,
      atLeast,
      () =>
        new SchemaFactory({ strategy: 'draft-07', associations: 'rel', strict: true, ...options }).getDocument(source, {
          variants: ['read'],
        }),
      () => {
        const [manager, strategy] = [new JsonSchemaManager(), new JsonSchema7Strategy()];
        return Object.values(source.models).map((model) => manager.generate(model, strategy));
      },
    );
  await documents('getDocument, beside @alt3/sequelize-to-json-schemas', 1.5, sequelize);
  await documents('  with validators, defaults and comments', undefined, linkedModels(1000, 20, 1, richAttributes));
  await documents('  with a jsonAttributeMapper', undefined, sequelize, { jsonAttributeMapper: (name) => name });

  const [schema, theirs] = [objectSchema(200), await import('json-sequelize')];
  await beside(
    'sequelizer ×50, beside json-sequelize',
    5,
    repeated(50, () => sequelizer(schema)),
    repeated(50, () => theirs.sequelizer(schema)),
  );

  const model = instance().define('Row', attributes(20));
  const generator = new SchemaFactory().getSchemaGenerator(model);
  const [{ validate }, values] = [generator.getValidator('create'), JSON.parse(JSON.stringify(body(20)))];
  if (validate(values).issues) throw new Error('The body must be valid.');
  await beside(
    'validate ×2,000, beside Model.build(body).validate()',
    25,
    repeated(2000, () => validate(values)),
    async () => {
      for (let index = 0; index < 2000; index++) await model.build(values).validate();
    },
  );

  const now = Date.now();
  const fetched = (id) => ({
    ...values,
    id,
    column3: new Date(now - id),
    column13: new Date(now + id),
    createdAt: new Date(now),
    updatedAt: new Date(now),
  });
  const rows = model.bulkBuild(
    Array.from({ length: 10_000 }, (_, id) => fetched(id)),
    { raw: true, isNewRecord: false },
  );
  const serialize = generator.getSerializer();
  await beside(
    'serializer, beside JSON.stringify(rows)',
    2,
    () => JSON.stringify(rows.map(serialize)),
    () => JSON.stringify(rows),
  );
}
