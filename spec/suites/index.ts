import { readdirSync } from 'node:fs';

/** All that is proved on a real database. A file in this folder adds a suite by exporting `suite(dialect)`. */
export function describeDatabase(dialect) {
  describe(`on ${dialect}`, () => {
    for (const file of readdirSync(__dirname).sort()) require(`./${file}`).suite?.(dialect);
  });
}
