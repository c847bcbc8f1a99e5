// Puts each schema of json-schema-org/JSON-Schema-Test-Suite in a required column, and compares verdicts.
// Usage: npm run conformance -- <its tests/draft2020-12 folder>
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import Ajv2020 from 'ajv/dist/2020';
import { isValid, offline } from '../support/databases';
import { quiet } from '../support/schemas';

const NEEDS_ROOT = /"\$(ref|dynamicRef|id|anchor|dynamicAnchor|defs|vocabulary)":|localhost/;
const LEAST_AGREEMENT = 0.99;

function attempt(work) {
  try {
    return work();
  } catch {
    return undefined;
  }
}

async function main(folder) {
  const groups = readdirSync(folder)
    .filter((name) => name.endsWith('.json'))
    .flatMap((name) => JSON.parse(readFileSync(join(folder, name), 'utf8')))
    .filter(({ schema }) => !NEEDS_ROOT.test(JSON.stringify(schema)));
  for (const dialect of ['sqlite', 'postgres', 'mysql']) {
    const counts = { cases: 0, agreed: 0 };
    for (const { description, schema, tests } of groups) {
      const ajv = attempt(() => new Ajv2020({ strict: false, logger: false }).compile(schema));
      const model = quiet()
        .getModelBuilder({ properties: { v: schema }, required: ['v'] }, { name: 'M' })
        .define(offline(dialect));
      for (const test of tests.filter(({ data, valid }) => attempt(() => ajv(data)) === valid)) {
        counts.cases++;
        if ((await isValid(model, { v: test.data })) === test.valid) counts.agreed++;
        else console.log(`  differs: ${description}: ${test.description}`);
      }
    }
    console.log(`${dialect}: ${counts.agreed} of the ${counts.cases} cases that Ajv gets right`);
    if (!(counts.agreed / counts.cases >= LEAST_AGREEMENT)) process.exitCode = 1;
  }
}

void main(process.argv[2]);
