import { builtModels } from './built-models';
import { includedRows } from './included-rows';
import { randomRows } from './random-rows';
import { realDescriptions } from './real-descriptions';
import { roundTrip } from './round-trip';
import { types } from './types';
import { validators } from './validators';

/** All that is proved on a real database. */
export function describeDatabase(dialect) {
  describe(`on ${dialect}`, () => {
    for (const suite of [types, validators, randomRows, includedRows, builtModels, roundTrip]) suite(dialect);
    realDescriptions(dialect, dialect === 'sqlite' || dialect === 'postgres');
  });
}
