import { expect } from 'chai';
import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import { examplesOf, github, oasExamples } from '../support/descriptions';
import { useDatabases } from '../support/databases';
import { json, quiet } from '../support/schemas';

/** Tells, without this package, whether an example passes its own schema. Many do not. */
function oracleFor(document) {
  const schemas = JSON.parse(JSON.stringify(document.components?.schemas ?? document.definitions ?? {}), (_, node) => {
    if (node?.nullable !== true && node?.nullable !== false) return node;
    const { nullable, ...rest } = node;
    return nullable ? { anyOf: [rest, { type: 'null' }] } : rest;
  });
  const ajv = addFormats(new Ajv({ strict: false, logger: false, validateSchema: false, code: { optimize: false } }));
  ajv.addSchema({ components: { schemas }, definitions: schemas }, 'document');
  return (name, value) => {
    try {
      return ajv.validate(`document#/components/schemas/${encodeURIComponent(name)}`, value);
    } catch {
      return false;
    }
  };
}

/** Stores the valid examples of a description, and counts those that came back equal. */
async function storeExamples(document, models, sequelize) {
  const isValid = oracleFor(document);
  // An example's nested rows are those of other examples, under the same keys, so only its own columns are stored.
  if (sequelize.getDialect() === 'sqlite') await sequelize.query('PRAGMA foreign_keys = OFF');
  else {
    await sequelize.query(
      sequelize.getDialect() === 'postgres' ? 'SET session_replication_role = replica' : 'SET foreign_key_checks = 0',
    );
  }

  const examples = examplesOf(document).filter(([name, value]) => models[name] && isValid(name, value));
  let tooWide = 0;
  for (const [name, example] of examples) {
    const model = models[name];
    const attributes = Object.values<any>(model.getAttributes());
    const values = Object.fromEntries(
      attributes
        .map(({ fieldName, propertyName = fieldName }) => [fieldName, example[propertyName]])
        .filter(([, value]) => value !== undefined),
    );
    for (const { associationType, foreignKey, as, options, target } of Object.values<any>(model.associations)) {
      const nested = example[options.propertyName ?? as];
      if (associationType === 'BelongsTo' && nested) values[foreignKey] ??= nested[target.primaryKeyAttribute] ?? 1;
    }
    // A bare integer is an INTEGER, which has 32 bits on the servers.
    if (
      sequelize.getDialect() !== 'sqlite' &&
      attributes.some(({ fieldName, type }) => type.key === 'INTEGER' && values[fieldName] >= 2 ** 31)
    ) {
      tooWide++;
      continue;
    }
    await model.destroy({ where: {}, force: true });
    await model
      .create(values, { silent: true })
      .catch((error) =>
        expect.fail(`${name}: ${error.message} ${JSON.stringify(error.errors?.map(({ path }) => path))}`),
      );
    const row = json(await model.findOne());
    for (const { fieldName, type } of attributes.filter(({ fieldName }) => fieldName in values)) {
      const value = values[fieldName];
      expect(row[fieldName], `${name}.${fieldName}`).to.deep.equal(
        type.key === 'DATE' && value ? new Date(value).toISOString() : value,
      );
    }
  }
  return { examples: examples.length - tooWide, tooWide };
}

/** Defines and syncs the models of a description in a new database, and stores its examples there. */
export async function convert(document, open) {
  const sequelize = await open({ pool: { max: 1, idle: 600_000 } });
  const models = quiet().defineModels(document, sequelize);
  const schemas = Object.entries<any>(document.components?.schemas ?? document.definitions ?? {});
  const objects = schemas.filter(
    ([, { type = 'object', properties = {} }]) => type === 'object' && Object.keys(properties).length > 0,
  );
  expect(Object.keys(models)).to.include.members(objects.map(([name]) => name));
  await sequelize.sync();
  return { models: Object.keys(models).length, ...(await storeExamples(document, models, sequelize)) };
}

export function suite(dialect) {
  describe('real descriptions', () => {
    const open = useDatabases(dialect);

    it('syncs every one of @readme/oas-examples, and reads their examples back equal', async function () {
      const totals = { documents: 0, models: 0, examples: 0 };
      for (const [name, document] of oasExamples()) {
        const { models, examples } = await convert(document, open).catch((error) =>
          expect.fail(`${name}: ${error.stack}`),
        );
        Object.assign(totals, {
          documents: totals.documents + 1,
          models: totals.models + models,
          examples: totals.examples + examples,
        });
        await open.dropAll();
      }
      this.test.title += ` ${JSON.stringify(totals)}`;
      expect(totals.examples).to.be.greaterThan(10);
    });
  });
}

/** Too slow for `npm test`, and GitHub's description is not in the default install. */
export function describeInferredTables(dialect) {
  describe(`real descriptions under tables: 'inferred', on ${dialect}`, () => {
    const open = useDatabases(dialect);
    const sync = async (name, document) => {
      const sequelize = await open();
      const models = quiet({ tables: 'inferred' }).defineModels(document, sequelize);
      await sequelize.sync().catch((error) => expect.fail(`${name}: ${error.message}`));
      await open.dropAll();
      return Object.keys(models).length;
    };

    it('syncs every one of @readme/oas-examples', async () => {
      let tables = 0;
      for (const [name, document] of oasExamples()) tables += await sync(name, document);
      expect(tables).to.be.greaterThan(40);
    });

    it("syncs GitHub's", async function () {
      this.timeout(600_000);
      expect(await sync('GitHub', github())).to.be.greaterThan(50);
    });
  });
}
