import { expect } from 'chai';
import { convert } from '../suites/real-descriptions';
import { useDatabases } from './databases';
import { github } from './descriptions';

/** This is not in spec/suites, which `npm test` runs, as the description is not in the default install. */
export function describeGitHub(dialect) {
  describe(`GitHub's description on ${dialect}`, () => {
    const open = useDatabases(dialect);

    it('syncs, and its examples are read back equal', async function () {
      this.timeout(600_000);
      const totals = await convert(github(), open);
      this.test.title += ` ${JSON.stringify(totals)}`;
      expect(totals.examples).to.be.greaterThan(300);
    });
  });
}
