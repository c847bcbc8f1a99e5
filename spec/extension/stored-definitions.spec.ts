import { expect } from 'chai';
import { range } from 'lodash';
import { isValid, offline } from '../support/databases';
import { deepFreeze, expectError, json, quiet } from '../support/schemas';

describe('the definitions that stored checks share', () => {
  /** Every model has a JSON column from which every schema can be reached. */
  function ring(size) {
    const $defs = Object.fromEntries(
      range(size).map((index) => [
        `Link${index}`,
        { properties: { rank: { type: 'integer' }, next: { $ref: `#/$defs/Link${(index + 1) % size}` } } },
      ]),
    );
    const sequelize = offline();
    quiet().defineModels({ $defs }, sequelize);
    return sequelize;
  }
  const stored = (sequelize, options = {}) => json(quiet(options).getDocument(sequelize, { lossless: true }));

  async function expectChecks(Link) {
    expect(await isValid(Link, { next: { next: { next: { rank: 1 } } } })).to.equal(true);
    expect(await isValid(Link, { next: { next: { next: { rank: 'first' } } } })).to.equal(false);
  }

  it('open as they were stored in version 1', async () => {
    await expectChecks(quiet().defineModels(deepFreeze(require('./version-1-shared.json')), offline()).Link0);
  });

  it('make a document that grows with the models, and not with their square', () => {
    const [small, large] = [10, 100].map((size) => JSON.stringify(stored(ring(size))).length);
    expect(large / small).to.be.within(9, 11);
  });

  for (const strategy of ['draft-07', 'draft-2020-12', 'swagger-2.0', 'openapi-3.0', 'openapi-3.1']) {
    it(`travel in a document and in a single schema of ${strategy}`, async () => {
      const [original, rebuilt] = [ring(3), offline()];
      const document = stored(original, { strategy });
      const models = quiet().defineModels(document, rebuilt);
      expect(models).to.have.keys('Link0', 'Link1', 'Link2');
      expect(stored(rebuilt, { strategy })).to.deep.equal(document);
      await expectChecks(models.Link0);

      const schema = quiet({ strategy }).getSchemaGenerator(original.models.Link0).getSchema({ lossless: true });
      await expectChecks(quiet().getModelBuilder(json(schema)).define(offline()));
    });
  }

  it('travel in the files of single models, and serve a part of a document', async () => {
    const original = ring(3);
    const factory = quiet({ strategy: 'draft-2020-12', hrefBase: 'https://example.com/' });
    const files = Object.values(original.models).map((model) =>
      json(factory.getSchemaGenerator(model).getSchema({ lossless: true })),
    );
    await expectChecks(quiet().defineModels(files, offline()).Link1);

    const document = stored(original);
    await expectChecks(quiet().defineModels(document, offline(), { only: ['Link2'] }).Link2);
    await expectChecks(quiet().getModelBuilder(document.definitions.Link2, { document }).define(offline()));
  });

  it('make way for a model of their name', async () => {
    const original = ring(2);
    original.define('StoredDefinitions', {});
    const models = quiet().defineModels(stored(original), offline());
    expect(models).to.have.keys('Link0', 'Link1', 'StoredDefinitions');
    await expectChecks(models.Link0);
  });

  it('are named by the error when they are missing or damaged', () => {
    for (const [damage, code, message] of [
      [(schemas) => delete schemas.StoredDefinitions, 'unresolved-reference', '#/definitions/StoredDefinitions'],
      [(schemas) => delete schemas.StoredDefinitions['x-sequelize'], 'invalid-extension', 'StoredDefinitions'],
      [(schemas) => delete schemas.StoredDefinitions['x-sequelize'].schemas.Link1, 'unresolved-reference', 'Link1'],
      [(schemas) => (schemas.StoredDefinitions['x-sequelize'].schemas.Link1 = '{'), 'invalid-extension', 'not JSON'],
      [(schemas) => (schemas.StoredDefinitions['x-sequelize'].version = 2), 'invalid-extension', 'Upgrade'],
    ] as any) {
      const document = stored(ring(2));
      damage(document.definitions);
      expectError(() => quiet().defineModels(document, offline()), code, message);
    }
  });
});
