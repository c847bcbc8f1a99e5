import { expect } from 'chai';
import fc from 'fast-check';
import { defineSide, mustFail, optionsFor, randomPair, storeRows, storedAndExpected } from '../migration/random-pairs';
import { useMigrations } from '../migration/support';

/** Set these for a longer search: `MIGRATION_RUNS=500 MIGRATION_SEED=7`. */
const { MIGRATION_RUNS = 40, MIGRATION_SEED = 20261221 } = process.env;

export function suite(dialect) {
  describe('a migration between random models', () => {
    const prepare = useMigrations(dialect);

    it('gives the catalog of sync() and keeps the rows, both ways, or fails and changes nothing', async function () {
      this.timeout(Number(MIGRATION_RUNS) * 10_000);
      const outcomes = { migrated: 0, refused: 0 };
      await fc.assert(
        fc.asyncProperty(randomPair, async (tables) => {
          const [previous, current] = [0, 1].map((side) => (sequelize) => defineSide(tables, side, sequelize));
          const migration = await prepare(previous, current, optionsFor(tables));
          await storeRows(tables, migration.models);
          if (mustFail(tables)) {
            outcomes.refused++;
            await migration.refused();
            return;
          }
          outcomes.migrated++;
          for (const side of [1, 0]) {
            const [stored, expected] = await storedAndExpected(
              tables,
              side,
              await (side ? migration.up() : migration.down()),
            );
            expect(stored, migration.source).to.deep.equal(expected);
          }
        }),
        { seed: Number(MIGRATION_SEED), numRuns: Number(MIGRATION_RUNS), endOnFailure: true },
      );
      expect(Math.min(outcomes.migrated, outcomes.refused)).to.be.above(0);
    });
  });
}
