// Both directions, on embedded SQLite: an API description becomes tables, and a model becomes a schema again.
import petstore from '@readme/oas-examples/3.0/json/petstore.json';
import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import { Sequelize } from 'sequelize';
import { SchemaFactory } from 'sequelize-schema-factory';

async function main(): Promise<void> {
  const sequelize = new Sequelize({ dialect: 'sqlite', logging: false });
  const factory = new SchemaFactory({
    strategy: 'draft-07',
    associations: 'inline',
    tables: 'inferred',
    onWarning: ({ path, message }) => console.warn(`warning: ${path}: ${message}`),
  });

  const models = factory.defineModels(petstore, sequelize);
  await sequelize.sync();
  console.log('Tables:', (await sequelize.getQueryInterface().showAllTables()).sort().join(', '));

  const { skipped, relations } = factory.getTablePlan(petstore);
  for (const { schema, reason } of skipped) console.log(`No table for ${schema}: ${reason}`);
  for (const { from, kind, to, reason } of relations) console.log(`${from} ${kind} ${to}: ${reason}`);

  const { Pet } = models;
  const include = ['category', 'tags'];
  const rex = {
    name: 'Rex',
    photoUrls: ['rex.png'],
    status: 'available',
    category: { name: 'Dogs' },
    tags: [{ name: 'good boy' }],
  };
  const { id } = await Pet.create(rex, { include });
  const row = JSON.parse(JSON.stringify(await Pet.findByPk(id, { include })));
  console.log('Fetched:', row);

  const schema = factory.getSchemaGenerator(Pet).getSchema();
  console.log('Generated schema of status:', JSON.stringify(schema.properties.status));

  const ajv = addFormats(new Ajv());
  if (!ajv.validate(schema, row)) throw new Error(`The row fails its schema: ${ajv.errorsText()}`);
  console.log('The fetched row passes the schema generated from its model.');
  await sequelize.close();
}

void main();
