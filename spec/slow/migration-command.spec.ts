import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { Umzug, SequelizeStorage } from 'umzug';
import { useApplications } from '../cli/command';
import { useDatabases } from '../support/databases';
import { runTool, writeTree } from '../support/scratch';

const models = (attributes) => ({
  'models/user.cjs': `module.exports = (sequelize, T) => sequelize.define('User', { ${attributes} }, { timestamps: false });`,
});
const FIRST = models('mail: T.STRING');
const SECOND = models('email: T.STRING, phone: { type: T.STRING, allowNull: false }');
const COMMAND = 'migration models --out migrations --dialect sqlite';
const DECISIONS = '--rename User.mail=email --fill User.phone="a=b"';

const filesIn = (cwd) => {
  const folder = join(cwd, 'migrations');
  return Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]));
};

describe('the migration command', () => {
  const application = useApplications();
  const open = useDatabases('sqlite');
  const succeed = async (run, line) => {
    const { status, stderr } = await run(line);
    expect(status, stderr).to.equal(0);
    return stderr;
  };

  for (const [type, extension] of [
    ['commonjs', 'js'],
    ['module', 'cjs'],
  ]) {
    it(`writes files that sequelize-cli and Umzug run in a ${type} package`, async () => {
      const { cwd, run } = application({ ...FIRST, 'package.json': JSON.stringify({ type }) });
      await succeed(run, COMMAND);
      const [first] = Object.entries(filesIn(cwd));
      writeTree(cwd, SECOND);
      await succeed(run, `${COMMAND} ${DECISIONS} --name ../add/phone`);
      const names = Object.keys(filesIn(cwd)).map((name) => name.replace(/^\d{14}/, ''));
      expect(names).to.deep.equal([`-create-tables.${extension}`, `-add-phone.${extension}`, 'snapshot.json']);
      expect(Object.entries(filesIn(cwd))[0]).to.deep.equal(first);

      const storage = join(cwd, 'cli.sqlite');
      const cli = (...args) => runTool('sequelize', [...args, '--url', `sqlite://${storage}`], cwd);
      const [byCli, byUmzug] = [await open({ storage }), await open({ storage: join(cwd, 'umzug.sqlite') })];
      const umzug = new Umzug({
        migrations: { glob: [`migrations/*.${extension}`, { cwd }] },
        context: byUmzug.getQueryInterface(),
        storage: new SequelizeStorage({ sequelize: byUmzug }),
        logger: undefined,
      });
      for (const [sequelize, upToFirst, up, down] of [
        [byCli, () => cli('db:migrate', '--to', first[0]), () => cli('db:migrate'), () => cli('db:migrate:undo')],
        [byUmzug, () => umzug.up({ step: 1 }), () => umzug.up(), () => umzug.down()],
      ]) {
        const rows = () => sequelize.query('SELECT * FROM Users', { type: 'SELECT' });
        await upToFirst();
        await sequelize.query("INSERT INTO Users (mail) VALUES ('a@b.c')");
        await up();
        expect(await rows()).to.deep.equal([{ id: 1, email: 'a@b.c', phone: 'a=b' }]);
        await down();
        expect(await rows()).to.deep.equal([{ id: 1, mail: 'a@b.c' }]);
      }
    });
  }

  it('writes nothing under --check, without a change, or without a decision', async () => {
    const { cwd, run } = application(FIRST);
    expect([(await run(`${COMMAND} --check`)).status, existsSync(join(cwd, 'migrations'))]).to.deep.equal([1, false]);
    await succeed(run, `${COMMAND} --baseline`);
    const files = filesIn(cwd);
    expect(files).to.have.keys('snapshot.json');
    await succeed(run, `${COMMAND} --check`);
    expect(await succeed(run, COMMAND)).to.contain('have not changed');

    writeTree(cwd, SECOND);
    for (const [flags, status, text] of [
      [' --check', 1, 'User.mail'],
      ['', 2, '--allow-drop'],
      [' --allow-drop', 2, '--fill User.phone=json'],
      [' --fill User.phone=x', 2, 'Expected name=json'],
      [' --rename User.mail', 2, 'Expected old=new'],
    ]) {
      const result = await run(COMMAND + flags);
      expect([result.status, result.stderr.includes(text)], result.stderr).to.deep.equal([status, true]);
    }
    expect(filesIn(cwd)).to.deep.equal(files);
  });

  it('sorts a new file last, and writes it with the snapshot or not at all', async () => {
    const { cwd, run, failure } = application({ ...FIRST, 'migrations/29991231235959-own.js': '' });
    expect(await succeed(run, COMMAND)).to.contain('If the earlier migrations make these tables');
    expect(readdirSync(join(cwd, 'migrations'))).to.include('30000101000000-create-tables.js');

    writeTree(cwd, { 'migrations/snapshot.json': '{}', 'other/snapshot.json/file': '' });
    expect(await failure(COMMAND)).to.contain('not a snapshot');
    await failure('migration models --out other --dialect sqlite');
    expect(readdirSync(join(cwd, 'other'))).to.deep.equal(['snapshot.json']);
    expect(await failure('migration models --out third')).to.contain('--dialect');
  });

  it('goes on from the migration of the models command, once it has a baseline', async () => {
    const describing = (properties) => ({
      'api.yaml': `openapi: 3.1.0\ninfo: { title: T, version: '1' }\ncomponents:\n  schemas:\n    Pet: { type: object, properties: { id: { type: integer }${properties} } }`,
    });
    const { cwd, run, failure } = application(describing(''));
    const flags = 'api.yaml --dialect sqlite --underscored';
    await succeed(run, `models ${flags} --out . --migration`);
    expect(await failure(`migration ${flags} --out migrations`)).to.contain('--baseline');
    await succeed(run, `migration ${flags} --out migrations --baseline`);
    writeTree(cwd, describing(', legCount: { type: integer }'));
    expect(await succeed(run, `migration ${flags} --out migrations`)).to.contain('add-the-column-pets-leg_count.js');
    const storage = join(cwd, 'db.sqlite');
    runTool('sequelize', ['db:migrate', '--url', `sqlite://${storage}`], cwd);
    expect(await (await open({ storage })).getQueryInterface().describeTable('pets')).to.include.keys('leg_count');
  });
});
