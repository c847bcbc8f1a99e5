import { join } from 'node:path';
import { expect } from 'chai';
import { defineCatalogModels } from '../suites/round-trip';
import { catalogOf } from '../support/catalog';
import { isValid, offline, storeAndFetch, useDatabases } from '../support/databases';
import { oasExamples, petstore } from '../support/descriptions';
import { json, quiet, recording } from '../support/schemas';
import { runTool, typeCheck, useFolders } from '../support/scratch';

const TEXT = '*/ \'"` ${x} \\ \n \u2028 </script> «x»';
const ODD = {
  $defs: {
    Model: {
      description: TEXT,
      properties: {
        id: { type: 'integer', format: 'int64' },
        [TEXT]: { type: 'string', description: TEXT, default: TEXT },
        choice: { enum: [TEXT, 'b'] },
        slash: { type: 'string', pattern: '^a/\\p{L}\n?$', minLength: 1 },
        token: { type: 'string', format: 'uuid' },
        cents: { type: 'number', multipleOf: 0.01 },
        shape: {
          type: 'object',
          properties: { [TEXT]: { const: TEXT }, deep: { $ref: '#/$defs/Value' } },
          default: { a: 'PRIMARY KEY' },
        },
        sealed: { $ref: '#/$defs/Value', unevaluatedProperties: false },
        'odd link': { $ref: '#/$defs/1 index' },
        others: { type: 'array', items: { $ref: '#/$defs/1 index' } },
      },
    },
    '1 index': { properties: { id: { type: 'integer' }, models: { type: 'array', items: { $ref: '#/$defs/Model' } } } },
    index: {
      properties: { a: { type: 'integer' }, b: { type: 'integer' } },
      oneOf: [{ required: ['a'] }, { required: ['b'] }],
    },
    Value: { type: 'object', properties: { n: { type: 'integer' }, next: { $ref: '#/$defs/Value' } } },
  },
};

const VALUES = [
  null,
  0,
  1,
  1.5,
  19.99,
  0.001,
  2 ** 40,
  '',
  'b',
  'a/é',
  TEXT,
  '5',
  true,
  [],
  {},
  { n: 1 },
  { n: 'x' },
  { x: 1 },
  { deep: { next: { n: 'x' } } },
  'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11',
];

const messagesOf = (model, values) =>
  model
    .build(values)
    .validate()
    .then(
      () => [],
      ({ errors }) => errors.map(({ message }) => message),
    );

describe('generated source', () => {
  const [open, folder] = [useDatabases('sqlite'), useFolders()];
  const under = (prefix, files) =>
    Object.fromEntries(Object.entries(files).map(([name, text]) => [`${prefix}/${name}`, text]));

  it('passes tsc --strict for every example, for odd names and for stored models', () => {
    const stored = offline();
    defineCatalogModels(stored);
    const documents = [
      ODD,
      json(quiet().getDocument(stored, { lossless: true })),
      ...oasExamples().map(([, document]) => document),
    ];
    const files = Object.assign(
      { 'alone.ts': quiet().getModelBuilder(ODD.$defs.Model, { document: ODD }).toSource() },
      ...documents.map((document, index) =>
        under(`d${index}`, quiet({ allowRawSql: true }).getSources(document, { dialect: 'postgres' })),
      ),
      under('pets', quiet().getSources(petstore())),
      {
        'use.ts': `
        import { Pet } from './pets';
        export async function use(): Promise<string | null | undefined> {
          const pet = await Pet.create({ name: 'Rex', photoUrls: ['a'] });
          // @ts-expect-error
          pet.status = 'lost';
          // @ts-expect-error
          await Pet.create({ photoUrls: [] });
          await pet.addTag(1);
          if ((await pet.countTags()) > 1 && (await pet.hasTag(1))) await pet.removeTags([1]);
          return (await pet.getCategory())?.name ?? pet.tags?.[0]?.name;
        }`,
      },
    );
    typeCheck(folder(files), Object.keys(files), ['--noUncheckedIndexedAccess']);
  });

  for (const language of ['ts', 'js'] as const) {
    it(`behaves in ${language} as the live models do`, async () => {
      const [live, generated] = [await open(), await open()];
      const expected = quiet().defineModels(ODD, live);
      const path = folder(quiet().getSources(ODD, { language, dialect: 'sqlite' }));
      const models = require(path).initModels(generated);
      await Promise.all([live.sync(), generated.sync()]);
      expect(await catalogOf(generated)).to.deep.equal(await catalogOf(live));
      expect(models).to.have.keys(Object.keys(expected));

      const verdicts = new Set();
      for (const [name, model] of Object.entries<any>(expected)) {
        expect(Object.keys(models[name].associations)).to.deep.equal(Object.keys(model.associations));
        for (const row of Object.keys(model.getAttributes()).flatMap((attribute) =>
          VALUES.map((value) => ({ [attribute]: value })),
        )) {
          verdicts.add(await isValid(model, row));
          expect(await isValid(models[name], row), `${name} ${JSON.stringify(row)}`).to.equal(
            await isValid(model, row),
          );
          expect(await messagesOf(models[name], row)).to.deep.equal(await messagesOf(model, row));
        }
      }
      expect(verdicts.size).to.equal(2);
      expect(await messagesOf(models.Model, { cents: 0.001, shape: { deep: { next: { n: 'x' } } } })).to.deep.equal([
        'must be a multiple of 0.01',
        '/deep/next/n must be integer',
      ]);
      const row = await storeAndFetch(models.Model, {});
      expect(quiet().getSchemaGenerator(models.Model).getSerializer()(row)).to.deep.include({
        id: 1,
        [TEXT]: TEXT,
        shape: { a: 'PRIMARY KEY' },
      });
    });
  }

  it('stands alone from toSource', async () => {
    const source = quiet().getModelBuilder(ODD.$defs.Value, { document: ODD }).toSource({ language: 'js' });
    const model = await require(join(folder({ 'value.js': source }), 'value.js'))
      .Value.initModel(await open())
      .sync();
    expect(json(await storeAndFetch(model, { next: { n: 1 } }))).to.deep.equal({ id: 1, n: null, next: { n: 1 } });
    expect(await isValid(model, { next: { n: 'x' } })).to.equal(false);
  });

  it('has a migration that sequelize-cli runs and undoes', async () => {
    const path = folder(quiet().getSources(petstore(), { language: 'js', migration: true }));
    const storage = join(path, 'pets.sqlite');
    const [synced, migrated] = [await open(), await open({ storage })];
    await require(path).initModels(synced).Pet.sequelize.sync();
    runTool('sequelize', ['db:migrate', '--url', `sqlite://${storage}`], path);
    expect(await catalogOf(migrated)).to.deep.equal(await catalogOf(synced));
    runTool('sequelize', ['db:migrate:undo', '--url', `sqlite://${storage}`], path);
    expect(await catalogOf(migrated)).to.deep.equal([]);
  });

  it("warns of a mixin's functions", () => {
    const { factory, codes } = recording({
      mixins: { handler: () => ({ get() {}, defaultValue: () => 1, validate: { odd() {} } }) },
    });
    expect(factory.getModelBuilder({ title: 'M', properties: { a: {} } }).toSource()).not.to.contain('odd');
    expect(codes()).to.deep.equal(['function-lost', 'function-lost', 'function-lost']);
  });
});
