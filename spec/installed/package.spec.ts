import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { ROOT, writeTree } from '../support/scratch';
import { installInto, packedInstallation } from './installation';

const BOTH_WAYS = `
  const factory = new SchemaFactory({ strategy: 'draft-07' });
  const sequelize = new Sequelize({ dialect: 'postgres', dialectModule: {} });
  const Pet = factory.getModelBuilder({ title: 'Pet', properties: { mail: { type: 'string', format: 'email', pattern: '\\\\@' } } }).define(sequelize);
  const { issues } = factory.getSchemaGenerator(Pet).getValidator('create').validate({ mail: 'a@' });
  console.log(JSON.stringify([issues[0].message, Classic === SchemaFactory, typeof sequelizer]));`;

function expectBothWays(app) {
  writeTree(app, {
    'use.cjs': `const { SchemaFactory, sequelizer } = require('sequelize-schema-factory'), Classic = require('sequelize-schema-factory/classic');
      const { Sequelize } = require('sequelize'); ${BOTH_WAYS}`,
    'use.mjs': `import { SchemaFactory, sequelizer } from 'sequelize-schema-factory'; import Classic from 'sequelize-schema-factory/classic';
      import { Sequelize } from 'sequelize'; ${BOTH_WAYS}`,
  });
  for (const file of ['use.cjs', 'use.mjs']) {
    expect(JSON.parse(execFileSync(process.execPath, [file], { cwd: app, encoding: 'utf8' }))).to.deep.equal([
      'mail must be a valid email',
      true,
      'function',
    ]);
  }
}

function expectToPass(tool, ...args) {
  const command = join(ROOT, 'spec/extras/node_modules/.bin', tool);
  const { status, error, stdout, stderr } = spawnSync(command, args, { encoding: 'utf8' });
  expect(status, error?.message ?? stdout + stderr).to.equal(0);
}

describe('the installed package', function () {
  this.timeout(900_000);

  it('converts in both directions from a tarball, through require and import', () =>
    expectBothWays(packedInstallation().app));

  it('does so from a git URL too', () => expectBothWays(installInto('from-git', `git+${pathToFileURL(ROOT)}`)));

  it('passes publint and @arethetypeswrong/cli', () => {
    expectToPass('publint', '--strict', packedInstallation().tarball);
    expectToPass('attw', packedInstallation().tarball);
  });

  it('loads no other package until it needs one', () => {
    const script =
      "require('sequelize-schema-factory'); console.log(Object.keys(require.cache).filter((path) => !path.includes('/sequelize-schema-factory/dist/')).join())";
    expect(
      execFileSync(process.execPath, ['-e', script], { cwd: packedInstallation().app, encoding: 'utf8' }).trim(),
    ).to.equal('');
  });
});
