import { expect } from 'chai';
import fc from 'fast-check';
import { isValid, storeAndFetch, useDatabases } from '../support/databases';
import { bodyFor, defineFromPlan, modelPlan } from '../support/random-models';
import { STRATEGY_NAMES, compile, json, quiet } from '../support/schemas';

export function suite(dialect) {
  describe('random models and rows', () => {
    const open = useDatabases(dialect);

    it('stores every body that passes, refuses what the model refuses, and describes every row', async () => {
      const sequelize = await open();
      const counts = { models: 0, stored: 0, refused: 0 };
      const cases = modelPlan.chain((plan) =>
        fc.tuple(
          fc.constant(plan),
          fc.array(bodyFor(plan), { minLength: 12, maxLength: 12 }),
          fc.constantFrom(...STRATEGY_NAMES),
        ),
      );
      await fc.assert(
        fc.asyncProperty(cases, async ([plan, bodies, strategy]) => {
          const model = await defineFromPlan(sequelize, `R${counts.models++}`, plan).sync();
          const generator = quiet({ strategy }).getSchemaGenerator(model);
          const [read, validator] = [compile(generator.getSchema(), strategy), generator.getValidator('create')];
          for (const body of bodies) {
            const { value } = validator.validate(body);
            if (!(await isValid(model, body))) expect(value).to.equal(undefined);
            counts[value ? 'stored' : 'refused']++;
            if (value) {
              expect(read(json(await storeAndFetch(model, value))), JSON.stringify(read.errors)).to.equal(true);
            }
          }
        }),
        { seed: 20261221, numRuns: 60 },
      );
      expect(Math.min(counts.stored, counts.refused)).to.be.greaterThan(100);
    });
  });
}
