import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { parse } from 'yaml';
import { petstore } from '../support/descriptions';
import { compile, createAjv, expectVerdicts } from '../support/schemas';
import { writeTree } from '../support/scratch';
import { installInto, npm, packedInstallation, project } from './installation';

const INSTANCE = "new Sequelize({ dialect: 'postgres', dialectModule: {} })";
const FACTORIES = {
  'models/user.js':
    "module.exports = (sequelize, DataTypes) => sequelize.define('User', { name: DataTypes.STRING(9), visits: DataTypes.BIGINT });",
  'models/post.js': `module.exports = (sequelize) => {
    const Post = sequelize.define('Post', {});
    Post.associate = ({ User }) => Post.belongsTo(User);
    return Post;
  };`,
};

/** The same two models, in each way that applications export them. */
const APPLICATIONS = {
  'a folder of factories with associate': [
    'models',
    {
      ...FACTORIES,
      'models/helper.js': 'module.exports = (x) => { throw new Error(x); };',
      'models/user.test.js': 'throw 1;',
    },
  ],
  'a sequelize-cli index that prints and stays open': [
    'models',
    {
      ...FACTORIES,
      'models/index.js': `
    const Sequelize = require('sequelize');
    const sequelize = ${INSTANCE};
    const db = { User: require('./user')(sequelize, Sequelize), Post: require('./post')(sequelize, Sequelize) };
    db.Post.associate(db);
    console.log('Connecting');
    Promise.reject(new Error('No database'));
    setInterval(() => {}, 1000);
    module.exports = { ...db, sequelize, Sequelize };`,
    },
  ],
  'classes with static init': [
    'models',
    {
      'models/user.mjs': `import { DataTypes, Model } from 'sequelize';
      export default class User extends Model { static init(sequelize) { return super.init({ name: DataTypes.STRING(9) }, { sequelize }); } }`,
      'models/post.cjs': `module.exports = class Post extends require('sequelize').Model {
      static init(sequelize) { return super.init({}, { sequelize }); }
      static associate({ User }) { this.belongsTo(User); }
    };`,
    },
  ],
  'classes on an imported instance, by name and as a default map': [
    'src/all.ts',
    {
      'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }',
      'src/db.ts': `import { Sequelize } from 'sequelize'; export const sequelize: Sequelize = ${INSTANCE};`,
      'src/all.ts': `import { DataTypes, Model } from 'sequelize'; import { sequelize } from '@/db';
      export class User extends Model { declare name: string; }
      class Post extends Model {}
      User.init({ name: DataTypes.STRING(9) }, { sequelize });
      Post.init({}, { sequelize }).belongsTo(User);
      export default { Post };`,
    },
  ],
  'sequelize-typescript classes with inherited columns': [
    'models',
    {
      'models/named.ts': `import { Column, DataType, Model } from 'sequelize-typescript';
      export abstract class Named extends Model {
        @Column(DataType.STRING(9)) name!: string;
      }`,
      'models/user.ts': `import { Table } from 'sequelize-typescript'; import { Named } from './named';
      @Table export class User extends Named {}`,
      'models/post.ts': `import { BelongsTo, Column, ForeignKey, Model, Table } from 'sequelize-typescript'; import { User } from './user';
      @Table export default class Post extends Model {
        @ForeignKey(() => User) @Column declare UserId: number;
        @BelongsTo(() => User) declare User: User;
      }`,
    },
  ],
};

describe('sequelize-schema generate', function () {
  this.timeout(300_000);

  for (const [name, [path, files]] of Object.entries<any>(APPLICATIONS)) {
    it(`reads ${name}`, () => {
      const { status, stdout, stderr } = project(files).run(`generate ${path} --associations rel --variants read`);
      expect(status, stderr).to.equal(0);
      const { openapi, components } = JSON.parse(stdout);
      expect([openapi, Object.keys(components.schemas).sort()]).to.deep.equal(['3.1.1', ['Post', 'User']]);
      const row = { id: 1, createdAt: '2020-01-01T00:00:00Z', updatedAt: '2020-01-01T00:00:00Z' };
      expectVerdicts(compile({ $ref: '#/components/schemas/Post', components }, 'openapi-3.1'), {
        accepts: [{ ...row, User: { ...row, name: 'Ann' } }],
        refuses: [
          { ...row, UserId: 'x' },
          { ...row, User: { ...row, name: 'Far too long' } },
        ],
      });
    });
  }

  for (const version of ['5.0', '7']) {
    it(`reads decorated classes in an application that has TypeScript ${version}`, () => {
      const app = installInto(`typescript-${version}`, `typescript@${version}`, [
        'sequelize-typescript',
        'reflect-metadata',
      ]);
      npm(app, 'install', '--prefer-offline', packedInstallation().tarball);
      writeTree(app, {
        'level.ts': 'export enum Level { Low }',
        'user.mts': `import { Column, Model, Table } from 'sequelize-typescript'; import { Level } from './level.js';
          @Table export class User extends Model { @Column level!: Level; }`,
      });
      const output = execFileSync(join(app, 'node_modules/.bin/sequelize-schema'), ['generate', 'user.mts'], {
        cwd: app,
      });
      expect(require(join(app, 'node_modules/typescript/package.json')).version).to.match(new RegExp(`^${version}`));
      expect(JSON.parse(String(output)).components.schemas.User.properties.level.type).to.include('integer');
    });
  }

  it('reads the folder that `models` writes', () => {
    for (const language of ['ts', 'js']) {
      const { run } = project({ 'api.json': JSON.stringify(petstore()) });
      run(`models api.json --out out --language ${language} --migration`);
      const { stdout, stderr } = run('generate out --strict --associations rel');
      // Petstore's responses do show a user's password.
      expect(stderr).to.match(/^warning: exposed-secret \(1\)\n {2}User\.password\b.*\n$/);
      expect(JSON.parse(stdout).components.schemas.Pet.properties).to.include.keys('category', 'tags', 'photoUrls');
    }
  });

  it('assumes no database unless it is told one', () => {
    const typeOf = (flags) =>
      JSON.parse(project(FACTORIES).run(`generate models${flags}`).stdout).components.schemas.User.properties.visits
        .type;
    expect([typeOf(''), typeOf(' --dialect sqlite')]).to.deep.equal([
      ['integer', 'string', 'null'],
      ['integer', 'null'],
    ]);
  });

  it('merges into a base, writes YAML, and checks it', () => {
    const { cwd, run } = project({
      ...FACTORIES,
      'base.yaml': 'openapi: 3.0.3\ninfo:\n  title: no\n  version: 1.10\n',
    });
    const command = 'generate models --base base.yaml --paths --lossless --out api/openapi.YAML';
    expect(run(`${command} --check`))
      .to.include({ status: 1 })
      .and.property('stderr')
      .that.contains('is missing');
    expect(existsSync(join(cwd, 'api'))).to.equal(false);
    expect(run(command)).to.include({ status: 0, stdout: '' });
    const written = readFileSync(join(cwd, 'api/openapi.YAML'), 'utf8');
    expect(parse(written, { version: '1.1' }))
      .to.deep.include({ openapi: '3.0.3', info: { title: 'no', version: '1.10' } })
      .and.have.nested.property('paths./users');
    expect(run(`${command} --check`)).to.include({ status: 0, stderr: '' });

    writeTree(cwd, { 'models/user.js': FACTORIES['models/user.js'].replace('(9)', '(12)') });
    expect(run(`${command} --check`))
      .to.include({ status: 1 })
      .and.property('stderr')
      .that.contains('~ #/components/schemas/User/properties/name/maxLength: 9 → 12');
    expect(readFileSync(join(cwd, 'api/openapi.YAML'), 'utf8')).to.equal(written);
  });

  it('writes a file per schema, which refer to each other and become models again', () => {
    const { cwd, run } = project(FACTORIES);
    const command = 'generate models --strategy draft-07 --associations rel --out schemas';
    run(command);
    const names = readdirSync(join(cwd, 'schemas'));
    const ajv = createAjv().addSchema(names.map((name) => require(join(cwd, 'schemas', name))));
    expectVerdicts(ajv.getSchema('PostUpdate.json'), { accepts: [{ UserId: 1 }], refuses: [{ id: 1 }] });
    expect(run(`${command} --variants read,create --check`))
      .to.include({ status: 1 })
      .and.property('stderr')
      .that.contains('PostUpdate.json describes nothing');
    for (const source of ['schemas', 'schemas/Post.json']) {
      expect(run(`models ${source} --out again --force`).status).to.equal(0);
      expect(readFileSync(join(cwd, 'again/index.ts'), 'utf8')).to.contain(
        "Post.belongsTo(User, { as: 'User', foreignKey: 'UserId' });",
      );
    }
  });

  it('takes options or a factory from --config', () => {
    const options = "{ strategy: 'swagger-2.0', jsonAttributeMapper: (name) => name.toUpperCase() }";
    const { run } = project({
      ...FACTORIES,
      'a.cjs': `module.exports = ${options};`,
      'b.ts': `import { SchemaFactory } from 'sequelize-schema-factory'; export const factory = new SchemaFactory(${options});`,
    });
    for (const config of ['a.cjs', 'b.ts']) {
      expect(JSON.parse(run(`generate models --config ${config}`).stdout).definitions.User.properties).to.include.keys(
        'NAME',
      );
    }
  });

  it('groups warnings on standard error, and fails on them under --strict', () => {
    const { run } = project({
      'm.js': "module.exports = (sequelize) => sequelize.define('M', { a: 'MONEY', b: 'MONEY' });",
    });
    const { stdout, stderr } = run('generate m.js');
    expect(JSON.parse(stdout)).to.have.property('openapi');
    expect(stderr).to.match(/^warning: unknown-type \(2\)\n {2}M\.a: .*\n {2}M\.b: .*\n$/);
    expect(run('generate m.js --strict')).to.include({ status: 2, stdout: '' });
  });

  it('fails with one message and status 2, and leaves nothing behind', () => {
    const { cwd, run } = project({
      ...FACTORIES,
      'bad.js': "\nthrow new Error('No config');",
      'broken.ts': 'const = ;',
      'none.js': '',
      'c.js': 'exports.stratgy = 1;',
      'taken/User.json/x': '',
    });
    const before = readdirSync(cwd, { recursive: true });
    for (const [line, message] of [
      ['generate nowhere', 'nowhere: There is no such file'],
      ['generate bad.js --out new/a.json', 'bad.js:2: It failed to load: No config'],
      ['generate broken.ts', 'broken.ts:1'],
      ['generate none.js', 'exports no Sequelize models'],
      ['generate models --strategy draft7', '"draft-07"'],
      ['generate models --config c.js', 'c.js: stratgy'],
      ['generate models --check', '--out'],
      ['generate models --out a.txt', '.json or .yaml'],
      ['generate models --out taken', 'User.json: It cannot be written'],
      ['generate models --nope', 'unknown option'],
    ]) {
      const { status, stdout, stderr } = run(line);
      expect([status, stdout], line).to.deep.equal([2, '']);
      expect(stderr)
        .to.match(/^error: .*\n$/)
        .and.contain(message);
    }
    expect(readdirSync(cwd, { recursive: true })).to.deep.equal(before);
  });

  it('shows examples in its help', () => {
    for (const line of ['--help', 'generate --help', 'models --help']) {
      expect(project().run(line)).to.include({ status: 0 }).and.property('stdout').that.contains('$ sequelize-schema');
    }
  });
});
