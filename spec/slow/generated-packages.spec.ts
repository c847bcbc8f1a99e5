import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { hasHeader, isUnedited } from '../../lib/source/header';
import { petstore } from '../support/descriptions';
import { quiet } from '../support/schemas';
import { ROOT, runTool, useFolders } from '../support/scratch';

const DOCUMENT = {
  $defs: {
    Owner: { properties: { id: { type: 'integer' }, pets: { type: 'array', items: { $ref: '#/$defs/Pet' } } } },
    Pet: {
      required: ['name'],
      properties: {
        id: { type: 'integer', format: 'int64' },
        name: { type: 'string' },
        mail: { type: 'string', format: 'email' },
        mother: { $ref: '#/$defs/Pet' },
      },
    },
  },
};

/** The manual's sample. */
const CUSTOM = /```typescript\n(.*?)```/s
  .exec(readFileSync(join(ROOT, 'docs/source-files.md'), 'utf8'))[1]
  .replace("'./pet'", "'./pet.js'");

const main = (show) => `
import { Sequelize } from 'sequelize';
import { initModels } from './index.js';

const sequelize = new Sequelize({ dialect: 'sqlite', logging: false });
const { Owner, Pet } = initModels(sequelize);
await sequelize.sync();
await (await Owner.create()).createPet({ name: ' Rex ' });
const owner = await Owner.findOne({ include: 'pets' });
console.log(${show}, await Pet.create({ name: 'Tom', mail: 'no' }).catch(String));`;

describe('generated files in a package', () => {
  const folder = useFolders();
  const ESM = { 'package.json': '{ "type": "module" }' };
  const run = (cwd) => execFileSync(process.execPath, ['main.js'], { cwd, encoding: 'utf8' }).trim();
  const REFUSAL = 'SequelizeValidationError: Validation error: must match format "email"';

  it('compile and run as TypeScript ES modules, with the methods and hooks of a custom file', () => {
    const compilerOptions = { strict: true, noUnusedLocals: true, verbatimModuleSyntax: true, skipLibCheck: true };
    const path = folder({
      ...ESM,
      ...quiet().getSources(DOCUMENT, { module: 'esm', customFiles: ['pet.custom.ts'] }),
      'pet.custom.ts': CUSTOM,
      'main.ts': main('owner?.pets?.[0].mother?.greet() ?? owner?.pets?.[0].greet()'),
      'tsconfig.json': JSON.stringify({ compilerOptions: { ...compilerOptions, module: 'nodenext', types: ['node'] } }),
    });
    runTool('tsc', [], path);
    expect(run(path)).to.equal(`I am Rex ${REFUSAL}`);
  });

  it('run as JavaScript ES modules, beside a migration that is CommonJS', () => {
    const sources = quiet().getSources(DOCUMENT, { language: 'js', module: 'esm', migration: true });
    expect(sources).to.include.keys('migrations/00000000000000-create-tables.cjs');
    expect(run(folder({ ...ESM, ...sources, 'main.js': main('owner.pets[0].id') }))).to.equal(`1 ${REFUSAL}`);
  });

  it('tell an edit from what editors and Git change unasked', () => {
    for (const text of Object.values(quiet().getSources(petstore()))) {
      const saved = [text, text.replaceAll('\n', '\r\n'), `\ufeff${text}`, text.trimEnd(), `${text}\n`];
      const edited = [
        `${text}// Mine\n`,
        `// Mine\n${text}`,
        text.replace('Do not edit', 'Edit'),
        text.replace(';', ''),
      ];
      expect(saved.map(isUnedited)).not.to.include(false);
      expect(edited.map(isUnedited)).not.to.include(true);
      expect([...saved, ...edited].map(hasHeader)).not.to.include(false);
    }
  });
});
