import { execFileSync } from 'node:child_process';
import { expect } from 'chai';
import { INSTANCE, PACKAGE, useApplications } from '../cli/command';
import { runTool } from '../support/scratch';

const DECORATORS =
  "import { BelongsTo, BelongsToMany, Column, ForeignKey, HasMany, Model, Table } from 'sequelize-typescript';";
const LINKED = { User: ['Posts'], Post: ['UserId', 'User'] };
const FACTORIES = {
  'models/user.js': "module.exports = (sequelize) => sequelize.define('User', {});",
  'models/post.js': "module.exports = (sequelize) => sequelize.define('Post', {});",
};
const LINKS = 'User.hasMany(Post); Post.belongsTo(User);';

const decorated = (from) => ({
  user: `${DECORATORS} import { Post } from '${from('post')}';
    @Table export class User extends Model { @HasMany(() => Post) Posts!: Post[]; }`,
  post: `${DECORATORS} import { User } from '${from('user')}';
    @Table export class Post extends Model {
      @ForeignKey(() => User) @Column declare UserId: number;
      @BelongsTo(() => User) declare User: User;
    }`,
});
const filesOf = (sources, name) => Object.fromEntries(Object.entries(sources).map(([key, code]) => [name(key), code]));

/** The same two models, written in each way. */
const APPLICATIONS = {
  'decorated classes that import each other': [
    'models',
    filesOf(
      decorated((name) => `./${name}`),
      (name) => `models/${name}.ts`,
    ),
  ],
  'one decorated class, and those that it names': [
    'user.ts',
    filesOf(
      decorated((name) => `./${name}`),
      (name) => `${name}.ts`,
    ),
  ],
  'a cycle through a barrel file and an alias of an extended tsconfig': [
    'src/*/*.entity.ts',
    {
      ...filesOf(
        decorated(() => '@db'),
        (name) => `src/${name}s/${name}.entity.ts`,
      ),
      'src/all.ts': "export * from './users/user.entity'; export * from 'src/posts/post.entity';",
      'base.json': '{ "compilerOptions": { "baseUrl": ".", "paths": { "@db": ["src/all"] } } } // Comment',
      'tsconfig.json': '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }] }',
      'tsconfig.app.json': '{ "extends": "./base.json", "include": ["src"] }',
    },
  ],
  'default exports in a folder that sequelize-typescript requires': [
    'db.ts',
    {
      ...Object.fromEntries(
        Object.entries(decorated((name) => `./${name}`)).map(([name, code]) => [
          `models/${name}.ts`,
          code.replace(/import \{ (User|Post) \}/, 'import $1').replace('export class', 'export default class'),
        ]),
      ),
      'db.ts': `import { Sequelize } from 'sequelize-typescript';
        export default new Sequelize({ dialect: 'postgres', models: [__dirname + '/models'] });`,
    },
  ],
  'TypeScript as ES modules, in an application whose TypeScript has no compiler API': [
    'app/models',
    {
      ...filesOf(
        decorated((name) => `./${name}.js`),
        (name) => `app/models/${name}.ts`,
      ),
      'app/package.json': '{ "type": "module" }',
      'app/node_modules/typescript/index.js': "exports.version = '7.0.0';",
    },
  ],
  'an ES index that imports its folder, with packages and CommonJS': [
    'app/models',
    {
      'app/package.json': '{ "type": "module", "imports": { "#db": "./db.js" } }',
      'app/node_modules/only-esm/package.json': '{ "type": "module", "exports": { "import": "./i.js" } }',
      'app/node_modules/only-esm/i.js': "export const dialect = await 'postgres';",
      'app/marked.cjs': 'exports.__esModule = true; exports.default = { logging: false };',
      'app/options.json': '{ "define": { "timestamps": false } }',
      'app/db.js': `import Sequelize from 'sequelize'; import { dialect } from 'only-esm'; import marked from './marked.cjs';
        import options from './options.json' with { type: 'json' };
        await new Promise((resolve) => setTimeout(resolve, 20));
        export default new Sequelize({ dialect, logging: marked.default.logging, ...options });`,
      'app/models/user.js': "import db from '#db'; export default db.define('User', {});",
      'app/models/post.js': "import db from '#db'; import './user.js'; export default db.define('Post', {});",
      'app/models/index.js': `import { createRequire } from 'node:module'; import { fileURLToPath } from 'node:url';
        const require = createRequire(import.meta.url);
        const __dirname = require('path').dirname(fileURLToPath(import.meta.url));
        const names = require('fs').readdirSync(__dirname).filter((name) => name !== 'index.js');
        const modules = await Promise.all(names.map((name) => import(new URL(name, import.meta.url))));
        export const [Post, User] = modules.map((module) => module.default); ${LINKS}`,
    },
  ],
  'an index that does not wait for its imports': [
    'index.mjs',
    {
      ...FACTORIES,
      'index.mjs': `import { Sequelize } from 'sequelize'; export const sequelize = ${INSTANCE};
        Promise.all([import('./models/user.js'), import('./models/post.js')]).then((modules) => {
          const [User, Post] = modules.map((module) => module.default(sequelize)); ${LINKS} });`,
    },
  ],
  'JSX, types in a declaration file, standard decorators, and a function imported as a namespace': [
    'db.ts',
    {
      'tsconfig.json': '{ "compilerOptions": { "jsx": "react", "jsxFactory": "h" } }',
      'name.tsx': 'const h = (tag: string) => tag.toUpperCase(); export const name = <u /> + "ser";',
      'types.d.ts': "export interface Row {} export declare const enum Names { Post = 'Post' }",
      'db.ts': `import * as Sequelize from 'sequelize'; import { name } from './name'; import { Names } from './types';
        export { Row } from './types';
        export const sequelize = ${INSTANCE};
        const table = (_: unknown, { kind }: ClassDecoratorContext) => { if (kind !== 'class') throw new Error(); };
        @table class Other {}
        const [User, Post] = [sequelize.define(name, {}), sequelize.define(Names.Post, {})]; ${LINKS}`,
    },
  ],
  'ES syntax for Babel, with the aliases of a jsconfig': [
    'src',
    {
      'jsconfig.json': '{ "compilerOptions": { "paths": { "~*": ["./src/*"] } } }',
      'src/db.js': `import Sequelize from 'sequelize'; export default ${INSTANCE};`,
      'src/models/index.js': `import db from '~db';
        export const [User, Post] = ['user', 'post'].map((name) => require('./' + name).default(db)); ${LINKS}`,
      'src/models/user.js': "export default (db) => db.define('User', {});",
      'src/models/post.js': "export default (db) => db.define('Post', {});",
    },
  ],
  'decorated classes in a project with isolatedModules': [
    'models',
    {
      ...filesOf(
        decorated((name) => `./${name}`),
        (name) => `models/${name}.ts`,
      ),
      'tsconfig.json': '{ "compilerOptions": { "isolatedModules": true, "experimentalDecorators": true } }',
    },
  ],
  "a NestJS application's entities, and not its main.ts": [
    'src',
    {
      ...filesOf(
        decorated((name) => `../${name}s/${name}.entity`),
        (name) => `src/${name}s/${name}.entity.ts`,
      ),
      'src/app.module.ts': "import { Module } from '@nestjs/common'; @Module({}) export class AppModule {}",
      'src/main.ts': `import { NestFactory } from '@nestjs/core'; import { AppModule } from './app.module';
        async function bootstrap() { await (await NestFactory.create(AppModule)).listen(0, '127.0.0.1'); } bootstrap();`,
    },
  ],
  'models that call init with attributes from elsewhere, outside a models folder': [
    'src',
    {
      'src/db.js': `const { Sequelize } = require('sequelize'); module.exports = ${INSTANCE};`,
      'src/user.js': `const sequelize = require('./db'); const Base = require('sequelize').Model; const columns = {};
        module.exports = (class User extends Base {}).init(columns, { sequelize });`,
      'src/post.js': "const name = 'Post'; module.exports = require('./db').define(name, {});",
      'src/links.js': `const { User, Post } = require('./db').models; ${LINKS}`,
    },
  ],
  'a function of the models in a second path': [
    'models links.js',
    { ...FACTORIES, 'links.js': `module.exports = ({ User, Post }) => { ${LINKS} };` },
  ],
  'a function of the instance in a first path': [
    'links.js models',
    {
      ...FACTORIES,
      'links.js': `exports.apply = (sequelize) => { const { User, Post } = sequelize.models; ${LINKS} };`,
    },
  ],
  'a function of associations that the application has called already': [
    'db.js links.js',
    {
      ...FACTORIES,
      'links.js':
        "module.exports = ({ User, Post }) => { User.hasMany(Post, { as: 'Posts' }); Post.belongsTo(User); };",
      'db.js': `const { Sequelize } = require('sequelize'); const db = (module.exports = ${INSTANCE});
        require('./links')({ User: require('./models/user')(db), Post: require('./models/post')(db) });`,
    },
  ],
  'factories beside an instance that has one of the models': [
    'models db.js links.js',
    {
      ...FACTORIES,
      'db.js': `const { Sequelize } = require('sequelize'); require('./models/user')((module.exports = ${INSTANCE}));`,
      'links.js': `const { User, Post } = require('./db').models; ${LINKS}`,
    },
  ],
  ...Object.fromEntries(
    ['sequelize.models.User', "sequelize.model('User')", "require('./z')"].map((user) => [
      `a static init that asks for a later model by ${user}`,
      [
        'models',
        {
          'models/a.js': `module.exports = class Post extends require('sequelize').Model {
            static init(sequelize) { super.init({}, { sequelize }); this.belongsTo(${user}); } };`,
          'models/z.js': `module.exports = class Person extends require('sequelize').Model {
            static init(sequelize) { super.init({}, { sequelize, modelName: 'User' }); this.hasMany(sequelize.models.Post); } };`,
        },
      ],
    ]),
  ),
};

describe('sequelize-schema generate loads', () => {
  const application = useApplications();

  for (const [name, [paths, files]] of Object.entries<any>(APPLICATIONS)) {
    it(name, async () => expect(await application(files).models(paths)).to.deep.equal(LINKED));
  }

  it('models on Sequelize 5 with SQLite, which has no driver', async () => {
    const { models } = application({
      'app/node_modules/sequelize/index.js': "module.exports = require('sequelize5');",
      'app/db.js': `module.exports = new (require('sequelize'))({ dialect: 'sqlite', dialectModulePath: 'absent' });
        module.exports.define('User', {});`,
      'app/user.js': "module.exports = (sequelize) => sequelize.define('User', {});",
    });
    for (const line of ['app/db.js', 'app/user.js --dialect sqlite']) {
      expect(await models(line)).to.deep.equal({ User: [] });
    }
  });

  it("the same columns as tsc's output has, where their types are declared elsewhere", async () => {
    const compilerOptions = {
      experimentalDecorators: true,
      emitDecoratorMetadata: true,
      useDefineForClassFields: false,
      strict: false,
      skipLibCheck: true,
      module: 'node20',
      types: ['node'],
      outDir: 'out',
      rootDir: 'src',
    };
    const { cwd, document } = application({
      'tsconfig.json': JSON.stringify({ compilerOptions, include: ['src'] }),
      'src/global.d.ts': 'type Count = number;',
      'src/kinds/all.ts': `export enum Status { On = 'on' } export enum Level { Low } export const enum Size { S = 's' }
        export const ROLES = ['a', 'b'] as const; export type Role = (typeof ROLES)[number]; export type Flag = boolean;`,
      'src/kinds/index.ts': "export * from './all';",
      'src/item.ts': `${DECORATORS} import { Dialect } from 'sequelize';
        import { Flag, Level, Role, Status } from './kinds'; import type { Size } from './kinds';
        @Table export class Item extends Model {
          @Column status: Status; @Column level: Level; @Column size: Size; @Column role: Role; @Column flag: Flag;
          @Column count: Count; @Column rank: Dialect; @Column day: Date; @Column bytes: Buffer;
        }
        @Table export class Special extends Item { @Column note: string | null; }`,
    });
    runTool('tsc', [], cwd);
    const script = `const { Sequelize } = require('sequelize-typescript');
      const sequelize = new Sequelize({ dialect: 'postgres', models: Object.values(require('./out/item')) });
      const factory = new (require(${PACKAGE}).SchemaFactory)({ strategy: 'openapi-3.1' });
      JSON.stringify(factory.getDocument(sequelize))`;
    const expected = JSON.parse(execFileSync(process.execPath, ['-p', script], { cwd, encoding: 'utf8' }));
    expect(expected.components.schemas.Item.properties.level.type).to.include('integer');
    expect(await document('src --dialect postgres')).to.deep.equal(expected);
  });
});
