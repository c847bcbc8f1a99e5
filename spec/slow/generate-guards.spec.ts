import { readFileSync, readdirSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect } from 'chai';
import { Sequelize } from 'sequelize';
import { INSTANCE, useApplications } from '../cli/command';

describe('sequelize-schema generate, with an application that acts as it loads', () => {
  const application = useApplications();
  let connections = 0;
  const server = createServer((socket) => {
    connections++;
    socket.destroy();
  });
  const address = () => `host: '127.0.0.1', port: ${(server.address() as any).port}`;
  before((done) => void server.listen(0, '127.0.0.1', done));
  after(() => server.close());
  afterEach(() => expect(connections).to.equal(0));

  it('opens no connection through any version of Sequelize, or through a driver', async () => {
    const { models } = application({
      'db.js': `const quit = () => process.exit(1);
        const { Sequelize } = require('sequelize');
        const sequelize = new Sequelize({ dialect: 'postgres', ${address()} });
        const old = new (require('sequelize5'))({ dialect: 'mysql', ${address()} });
        const next = new (require('@sequelize/core').Sequelize)({ dialect: require('@sequelize/postgres').PostgresDialect, ${address()} });
        for (const instance of [sequelize, old, next]) {
          const User = instance.define('User', {});
          instance.authenticate().then(() => instance.sync({ force: true })).then(() => User.create()).catch(quit);
          instance.transaction(() => User.destroy({ where: {} })).catch(quit);
        }
        new (require('pg').Client)({ ${address()} }).connect().catch(quit);
        require('mysql2').createConnection({ ${address()} }).query('SELECT 1', quit);
        module.exports = sequelize;`,
    });
    expect(await models('db.js')).to.deep.equal({ User: [] });
  });

  it('goes on after a top-level await of the database, and leaves its file as it was', async () => {
    const { cwd, run } = application({
      'db.mjs': `import { DataTypes, Sequelize } from 'sequelize';
        import pg from 'pg';
        import sqlite3 from 'sqlite3';
        export const sequelize = new Sequelize({ dialect: 'sqlite', storage: 'app.db' });
        const User = sequelize.define('User', { name: DataTypes.STRING });
        await sequelize.authenticate();
        await sequelize.sync({ force: true });
        await User.sync({ alter: true });
        const [rows] = await sequelize.query('DELETE FROM Users');
        await User.findOrCreate({ where: { name: 'admin' } });
        for (let count = await User.count(); count < 300; count++) await User.create({ name: 'more' });
        await User.bulkCreate([{ name: 'a' }]);
        await User.update({ name: 'b' }, { where: {} });
        await sequelize.transaction((transaction) => User.destroy({ where: {}, transaction }));
        await new Promise((resolve) => new sqlite3.Database('app.db').run('CREATE TABLE marker (a)', resolve));
        await new pg.Client({ ${address()} }).connect().catch(() => undefined);
        sequelize.define('Late', {});`,
    });
    const real = new Sequelize({ dialect: 'sqlite', storage: join(cwd, 'app.db'), logging: false });
    await real.define('User', {}).sync();
    await real.models.User.create();
    await real.close();
    const before = readFileSync(join(cwd, 'app.db'));

    const { stdout, stderr } = await run('generate db.mjs --variants read');
    expect(stderr).to.match(/^note: db.mjs:9: The application waits for a query.*\n$/, stderr);
    expect(JSON.parse(stdout).components.schemas).to.have.keys('User', 'Late');
    expect(readFileSync(join(cwd, 'app.db')).equals(before)).to.equal(true);
  });

  it('guards the config module too, and runs no other program and no server', async () => {
    const { cwd, run } = application({
      'm.js': "module.exports = (sequelize) => sequelize.define('M', {});",
      'job.js': "require('fs').writeFileSync('ran', '');",
      'config.mjs': `import { exec, execSync, fork, spawnSync } from 'node:child_process';
        import { connect, createServer } from 'node:net';
        import { once } from 'node:events';
        connect({ ${address()} }).write('hello');
        execSync('node job.js').toString();
        spawnSync('node', ['job.js']);
        await Promise.all([once(exec('node job.js'), 'close'), once(fork('job.js'), 'close')]);
        // The port is taken, so a real server would fail.
        await new Promise((resolve) => createServer().listen({ ${address()} }, resolve));
        process.chdir('..');
        export default { base: { info: { title: execSync('git --version', { encoding: 'utf8' }), version: '1' } } };`,
    });
    const { status, stderr } = await run('generate m.js --config config.mjs --out api.json');
    expect([status, stderr.match(/was not run/g)?.length], stderr).to.deep.equal([0, 4]);
    expect(readdirSync(cwd)).not.to.include('ran');
    expect(require(join(cwd, 'api.json')).info.title).to.contain('git version');
  });

  it("runs none of a folder's servers and scripts", async () => {
    const MARK = "require('fs').writeFileSync('ran', '');";
    const { cwd, run } = application({
      'src/db.js': `const { Sequelize } = require('sequelize'); module.exports = ${INSTANCE};`,
      'src/users/user.js': "module.exports = require('../db').define('User', {});",
      'src/index.js': `${MARK} const app = require('http').createServer(); const start = () => app.listen(0, '127.0.0.1');
        require('./db').sync().then(start); module.exports = app;`,
      'src/users/controller.js': `${MARK} exports.list = () => require('./user').findAll();`,
      'src/models/cleanup.js': MARK,
      'src/router.js': `${MARK} exports.start = (app) => { app.init(); app.init(false); return app.sequelize; };`,
      'src/boot.js': `${MARK} exports.start = (db) => require('./tables').initModels(db);`,
      'src/editor.js': `${MARK} exports.theme = (Style) => Style.define([]);`,
      'src/types.ts': `${MARK} export interface Row extends Model {} export class Store<T extends Model> {}`,
      'src/main.js': `${MARK} const { Sequelize } = require('sequelize'); ${INSTANCE}.sync();`,
      'src/providers.js': `${MARK} exports.providers = [{ useFactory: () => new Sequelize() }];`,
      'src/cli.js': `#!/usr/bin/env node\n${MARK} exports.db = new Sequelize();`,
      'src/seed.js': `${MARK} const User = require('./users/user'); User.hasMany(User);
        async function main() { await User.create(); } main();`,
      'src/db/2024-users.js': `${MARK} exports.up = (queryInterface, Sequelize) => queryInterface.addColumn('a', 'b', Sequelize.TEXT);`,
    });
    const { stdout, stderr } = await run('generate src --variants read');
    expect(JSON.parse(stdout).components.schemas).to.have.keys('User');
    expect(stderr).to.contain('note: src/seed.js was not run');
    expect(readdirSync(cwd)).not.to.include('ran');
  });

  it('says how to leave out a file that it took for a model', async () => {
    const { failure } = application({
      'src/models/user.js': "module.exports = (sequelize) => sequelize.define('User', {});",
      'src/snippets/column.js': 'name: { type: DataTypes.TEXT },',
    });
    expect(await failure('generate src')).to.contain('If the models do not need src/snippets/column.js, pass only');
  });

  it('describes the models of a server that is named, though it exports none', async () => {
    const { models } = application({
      'server.js': `const { Sequelize } = require('sequelize'); const sequelize = ${INSTANCE};
        sequelize.define('User', {});
        sequelize.sync().then(() => require('http').createServer().listen({ ${address()} }));`,
    });
    expect(await models('server.js')).to.deep.equal({ User: [] });
  });

  it('keeps what a logger writes to descriptor 1 out of the result, and reports a crash', async () => {
    const { document, failure } = application({
      'm.js': "require('fs').writeSync(1, 'Log'); module.exports = (sequelize) => sequelize.define('M', {});",
      'crash.js': "process.kill(process.pid, 'SIGKILL');",
    });
    expect(await document('m.js')).to.have.property('openapi');
    expect(await failure('generate crash.js')).to.contain('crash.js: It was stopped by SIGKILL');
  });

  it('names the place and the cause of each failure', async () => {
    const cases = {
      'caught.js': ['try {\nprocess.exit(0); } catch {}', 'caught.js:2: It failed to load: it called process.exit(0).'],
      'timer.mjs': [
        "setTimeout(() => {\nthrow new Error('Late'); });\nawait new Promise(() => {});",
        'timer.mjs:2: It failed to load: Late.',
      ],
      'empty.js': ['throw new TypeError();', 'empty.js:1: It failed to load: it threw TypeError without a message.'],
      'many.js': ["throw Object.assign(new AggregateError([new Error('Inner')]), { code: 'E1' });", '(E1 Inner.)'],
      'value.js': ['throw { status: 7 };', 'value.js: It failed to load: it threw { status: 7 }.'],
      'outer.ts': ["import './value';", 'value.js: It failed to load'],
      'nothing.js': ['throw undefined;', 'nothing.js: It failed to load: it threw undefined.'],
      'missing.ts': [
        "type A = 1;\n\nimport { a } from '@/nope';\na();",
        "missing.ts:3: It failed to load: Cannot find module '@/nope'. Check the path",
      ],
      'native.js': ["require('./build/addon.node');", 'A native package is not built for this version of Node.'],
      'syntax.js': ['\nconst = 1;', 'syntax.js:2: It failed to load'],
      'column.ts': [
        `import { Column, Model, Table } from 'sequelize-typescript';
        interface Shape { a: 1 }
        @Table
        export class M extends Model {
          @Column shape: Shape;
        }`,
        "column.ts:5: It failed to load: Specified type of property 'shape'",
      ],
      'factory.ts': [
        "type A = 1;\nexport default (sequelize: any) =>\n  sequelize.define('M', { a: { type: null } });",
        'factory.ts:3: Setting up its model failed',
      ],
      'connect.mjs': [
        `import pg from 'pg';\nawait new pg.Client({ ${address()} }).connect();`,
        'connect.mjs:2: It failed to load: it waits for a connection',
      ],
      'forever.mjs': ['await new Promise(() => {});', 'forever.mjs: It failed to load: it was still waiting'],
    };
    const { failure } = application(Object.fromEntries(Object.entries(cases).map(([name, [code]]) => [name, code])));
    for (const [name, [, message]] of Object.entries(cases)) {
      expect(await failure(`generate ${name}`)).to.contain(message);
    }
  });
});
