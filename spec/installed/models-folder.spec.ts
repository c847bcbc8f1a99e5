import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { writeTree } from '../support/scratch';
import { project } from './installation';

const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const body = (name) => ({ description: '', content: { 'application/json': { schema: ref(name) } } });
const collection = (name) => ({
  post: { requestBody: body(name), responses: { 201: body(name), 400: body('Problem') } },
});
const [id, text] = [{ type: 'integer' }, { type: 'string' }];

const api = (pet = {}, others: object = { Toy: { properties: { id } } }) =>
  JSON.stringify({
    openapi: '3.1.0',
    paths: { '/pets': collection('Pet'), '/owners': collection('Owner') },
    components: {
      schemas: {
        Owner: { properties: { id } },
        Pet: { properties: { id, nickName: text, ownerId: id, ...pet } },
        Problem: { properties: { code: id, message: text } },
        ...others,
      },
    },
  });

describe('the folder of sequelize-schema models', function () {
  this.timeout(300_000);

  function generated(flags = '', files = {}) {
    const { cwd, run } = project({ 'api.json': api(), ...files });
    const models = (more = '') => run(`models api.json --out out ${flags} ${more}`.trim().replace(/ +/g, ' '));
    const first = models();
    expect(first.status, first.stderr).to.equal(0);
    const read = (name) => readFileSync(join(cwd, 'out', name), 'utf8');
    return {
      cwd,
      first,
      models,
      read,
      write: (tree) => writeTree(cwd, tree),
      list: () => readdirSync(join(cwd, 'out')),
    };
  }

  it('updates what nobody has edited, whatever its line endings, and reports what is left over', () => {
    const { models, read, write, list } = generated();
    expect(models('--check')).to.include({ status: 0, stdout: '' });
    write({
      'out/pet.ts': read('pet.ts').replaceAll('\n', '\r\n'),
      'out/mine.ts': '',
      'api.json': api({ age: id }, {}),
    });
    expect(models('--check')).to.include({
      status: 1,
      stdout: 'outdated: out/pet.ts\noutdated: out/index.ts\nleft over: out/toy.ts\n',
    });
    expect(read('pet.ts')).not.to.contain('age');
    const { status, stderr } = models();
    expect(status).to.equal(0);
    expect(stderr).to.contain('out/toy.ts is left over').and.not.contain('mine.ts');
    expect(read('pet.ts')).to.contain('declare age');
    expect(list()).to.include('toy.ts');
  });

  it('never loses an edited file', () => {
    const { models, read, write } = generated();
    const [original, owner] = [read('pet.ts'), read('owner.ts')];
    write({ 'out/pet.ts': `${original}// One\n`, 'api.json': api({}, { Owner: { properties: { id, text } } }) });
    expect(models()).to.include({ status: 2 }).and.property('stderr').that.contains('out/pet.ts');
    expect(read('owner.ts')).to.equal(owner);
    expect(models('--force').stderr).to.contain('out/pet.ts.bak');
    write({ 'out/pet.ts': `${original}// Two\n` });
    models('--force');
    expect(['pet.ts', 'pet.ts.bak', 'pet.ts.2.bak'].map(read)).to.deep.equal(
      ['', '// One\n', '// Two\n'].map((edit) => original + edit),
    );
  });

  it('replaces a migration only with --force, and says that it will not run again', () => {
    const { models, write } = generated('--migration');
    write({ 'api.json': api({ age: id }) });
    expect(models()).to.include({ status: 2 }).and.property('stderr').that.contains('sequelize-schema migration');
    expect(models('--force').stderr).to.contain('will not run it again').and.contain('sequelize-schema migration');
    expect(models('--force').stderr).not.to.contain('will not run it again');
  });

  it('writes ES modules into a package of that type, and takes a class from its custom file', () => {
    const { cwd, models, write } = generated('--language js --migration', { 'package.json': '{ "type": "module" }' });
    write({
      'out/pet.custom.js':
        "import * as base from './pet.js';\nexport class Pet extends base.Pet { static sound = 'Woof'; }",
      'main.js': `import { Sequelize } from 'sequelize';
        import { initModels } from './out/index.js';
        console.log(initModels(new Sequelize({ dialect: 'postgres', dialectModule: {} })).Pet.sound);`,
    });
    expect(models().status).to.equal(0);
    expect(execFileSync(process.execPath, ['main.js'], { cwd, encoding: 'utf8' })).to.equal('Woof\n');
    expect(existsSync(join(cwd, 'out/migrations/00000000000000-create-tables.cjs'))).to.equal(true);
  });

  it('chooses tables by its flags and the config module, and suggests inferring them', () => {
    expect(generated().first.stderr).to.contain('--tables inferred');
    expect(generated('--tables all').first.stderr).not.to.contain('--tables inferred');
    const { first, read, list } = generated('--tables inferred --exclude Toy --underscored --config config.js', {
      'config.js': "exports.overrides = { Owner: { tableName: 'people' } };",
    });
    expect(first.stderr).not.to.contain('--tables inferred');
    expect(list()).to.have.members(['helpers.ts', 'index.ts', 'owner.ts', 'pet.ts']);
    expect(read('owner.ts')).to.contain("tableName: 'people'");
    expect(read('pet.ts')).to.contain("tableName: 'pets'").and.contain("model: 'people'");
  });

  it('explains the plan, and writes nothing', () => {
    const { cwd, run } = project({ 'api.json': api() });
    const { status, stdout } = run('models api.json --tables inferred --explain --out out');
    expect([status, existsSync(join(cwd, 'out'))]).to.deep.equal([0, false]);
    expect(stdout)
      .to.match(/^ {2}Pet belongsTo Owner, by ownerId: \w/m)
      .and.match(/^ {2}Problem: \w/m);
    expect(run('models api.json --explain').status).to.equal(0);
    expect(run('models api.json')).to.include({ status: 2 }).and.property('stderr').that.contains('--out');
    expect(run('models api.json --explain --exclude Pets').stderr).to.contain('--exclude').and.contain('"Pet"');
  });

  it('says which Sequelize the files need', () => {
    const old = { 'out/node_modules/sequelize/package.json': '{ "version": "6.3.5" }' };
    expect(generated('', old).first.stderr).to.contain('Sequelize 6.26 or later, and 6.3.5 is installed');
    expect(generated('--language js', old).first.stderr).not.to.contain('6.26');
    expect(generated().first.stderr).not.to.contain('6.26');
  });
});
