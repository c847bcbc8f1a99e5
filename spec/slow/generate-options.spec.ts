import { expect } from 'chai';
import { PACKAGE, useApplications } from '../cli/command';

const MODELS = {
  'models/all.js': `module.exports = (sequelize, { STRING }) => {
    const User = sequelize.define('User', { fullName: STRING, digest: STRING, tenantId: STRING });
    User.hasMany(sequelize.define('Token', {}));
    sequelize.define('SequelizeMeta', {});
  };`,
};

describe('the options of sequelize-schema generate', () => {
  const application = useApplications();

  it('come from a config module, and flags win over it', async () => {
    const { document, failure } = application({
      ...MODELS,
      'docs/base.yaml': 'openapi: 3.0.3\ninfo: { title: Shop, version: 1.10 }',
      'docs/config.js': `module.exports = { base: 'base.yaml', variants: ['read'], exclude: ['SequelizeMeta'],
        paths: { prefix: '/v1', models: ['User', 'Token'], operations: ['list'] } };`,
    });
    const configured = await document('models --config docs/config.js');
    expect(configured).to.deep.include({ openapi: '3.0.3', info: { title: 'Shop', version: '1.10' } });
    expect(configured.paths).to.have.keys('/v1/users', '/v1/tokens');
    expect(configured.components.schemas).to.include.keys('User').and.not.have.any.keys('UserCreate', 'SequelizeMeta');

    const flagged = await document('models --config docs/config.js --paths --prefix v2 --only User --variants create');
    expect(flagged.paths).to.have.keys('/v2/users');
    expect(flagged.components.schemas).to.include.keys('UserCreate').and.not.have.any.keys('Token');
    expect(await failure('generate models --config docs/config.js --out folder')).to.match(
      /config.js: (base|paths): It needs one/,
    );
  });

  it('may be a subclass of the factory, with options beside it', async () => {
    const subclass = `import { SchemaFactory, SchemaGenerator } from ${PACKAGE};
      class Generator extends SchemaGenerator {
        describeProperties(variant) { return super.describeProperties(variant).filter(({ name }) => !/tenant/.test(name)); }
      }
      class Factory extends SchemaFactory { createSchemaGenerator(model, options) { return new Generator(model, options); } }
      export const hidden = { User: ['digest'], Token: ['UserId'] };
      export const only = ['User'];`;
    const { cwd, run, document } = application({
      ...MODELS,
      'instance.mjs': `${subclass} export const factory = new Factory({ naming: 'snake_case' });`,
      'class.ts': `${subclass} export const naming = 'snake_case'; export default Factory;`,
    });
    const expected = ['id', 'full_name', 'created_at', 'updated_at'];
    for (const config of ['instance.mjs', 'class.ts']) {
      const { schemas } = (await document(`models --config ${config}`)).components;
      expect(schemas.User.properties).to.have.keys(expected);
    }
    await run('generate models --config instance.mjs --out schemas');
    expect(require(`${cwd}/schemas/User.json`).properties).to.have.keys(expected);
  });

  it("may be routes, whose views are of the application's models", async () => {
    const routes = `[{ method: 'get', path: '/me', response: new SchemaFactory().getSchemaGenerator(User).getView('Me', { attributes: ['fullName'] }) }]`;
    const start = `import { SchemaFactory } from ${PACKAGE};`;
    const { document } = application({
      ...MODELS,
      'function.mjs': `${start} export const only = []; export const routes = ({ User }) => ${routes};`,
      'src/user.ts': `import { Column, Model, Table } from 'sequelize-typescript';
        @Table export class User extends Model { @Column fullName: string; }`,
      'imports.ts': `${start} import { User } from './src/user'; export default { only: [], routes: ${routes} };`,
    });
    for (const line of ['models --config function.mjs', 'src --config imports.ts']) {
      const { paths, components } = await document(line);
      expect(paths).to.have.keys('/me');
      expect(components.schemas).to.have.keys('Me');
      expect(components.schemas.Me.properties).to.have.keys('fullName');
    }
  });

  it('are refused with a remedy', async () => {
    const { document, failure } = application({
      ...MODELS,
      'base.json': '{ "openapi": "3.1.0", "components": { "schemas": { "Token": {} } } }',
      'typo.js': "module.exports = { paths: { model: ['User'] } };",
    });
    for (const [flags, message] of [
      ['--only Usr', '--only: Unknown model "Usr". Did you mean "User"?'],
      ['--prefix /api', 'Add --paths'],
      ['--config typo.js', 'typo.js: paths.model: Unknown option. Did you mean "models"?'],
      ['nothing/*.js', 'No JavaScript or TypeScript file matches'],
      [
        '--base base.json',
        'base.json#/components/schemas/Token: The model Token has a schema of this name too. Leave the model out with --exclude Token',
      ],
      ['--base base.json --exclude Token --associations rel', 'another model refers to it'],
    ]) {
      expect(await failure(`generate models ${flags}`)).to.contain(message);
    }
    expect((await document('models --base base.json --exclude Token')).components.schemas.Token).to.deep.equal({});
  });
});
