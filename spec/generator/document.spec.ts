import { join } from 'node:path';
import { expect } from 'chai';
import { DataTypes } from 'sequelize';
import { defineCatalogModels } from '../suites/round-trip';
import { defineBlog } from '../support/blog';
import { offline } from '../support/databases';
import { petstore } from '../support/descriptions';
import { STRATEGY_NAMES, compile, deepFreeze, expectError, expectVerdicts, quiet, recording } from '../support/schemas';
import { runTool, typeCheck, useFolders } from '../support/scratch';

const API_VERSIONS = STRATEGY_NAMES.filter((name) => !name.startsWith('draft'));

describe('getDocument', () => {
  const folder = useFolders();
  const sequelize = offline();
  const { User, Post } = defineBlog(sequelize);
  const factory = quiet({ strategy: 'openapi-3.1' });
  const operationsOf = ({ paths }: any) =>
    Object.entries<any>(paths).flatMap(([path, item]) =>
      Object.entries<any>(item).map(([method, { operationId }]) => `${method} ${path} ${operationId}`),
    );

  it('has three variants of each model, and what they refer to', () => {
    expect(factory.getDocument([Post]).components.schemas).to.have.keys('Post', 'PostCreate', 'PostUpdate');
    expect(
      factory.getDocument([User], { variants: ['read'], associations: { User: { profile: 'rel' } } }).components
        .schemas,
    ).to.have.keys('User', 'Profile');
  });

  for (const strategy of STRATEGY_NAMES.filter((name) => name.startsWith('draft'))) {
    it(`is a ${strategy} schema with local references, whatever hrefBase is`, () => {
      const document = factory.getDocument(sequelize, {
        strategy,
        associations: 'rel',
        hrefBase: 'https://api.example',
      });
      const $ref = `#/${document.$defs ? '$defs' : 'definitions'}/Comment`;
      expectVerdicts(compile({ ...document, allOf: [{ $ref }] }, strategy), {
        accepts: [{ id: 1, parent: { id: 2 } }],
        refuses: [{ id: 1, parent: {} }],
      });
    });
  }

  it('adds operations, with composite keys too', () => {
    const document = factory.getDocument(sequelize, {
      paths: { prefix: 'api/', models: [User, 'PostTag'], operations: ['delete', 'list'] },
    });
    expect(operationsOf(document)).to.deep.equal([
      'get /api/users listUsers',
      'delete /api/users/{id} deleteUser',
      'get /api/post-tags listPostTags',
      'delete /api/post-tags/{PostId}/{TagLabel} deletePostTag',
    ]);
    const { patch } = factory.getDocument([User], { paths: true, variants: ['read'] }).paths['/users/{id}'];
    expect(patch.requestBody.content['application/json'].schema).to.deep.equal({
      $ref: '#/components/schemas/UserUpdate',
    });
    expect(patch.responses).to.have.keys('200', '400', '404', '409');
    expectError(() => quiet().getDocument(sequelize, { paths: true }), 'invalid-option', 'draft-07 has no paths');
  });

  it('keeps names, paths and operation ids apart', () => {
    const instance = offline();
    for (const name of ['Sheep', 'sheep', 'SheepCreate', 'ApiError', '注文', '商品']) instance.define(name, {});
    const { factory, codes } = recording({ strategy: 'openapi-3.1' });
    const document = factory.getDocument(instance, { paths: true });
    expect(new Set(operationsOf(document).map((line) => line.split(' ')[2])).size).to.equal(30);
    expect(Object.keys(document.components.schemas)).to.have.length(19);
    expect(document.components.schemas.SheepCreate.properties).to.have.property('id');
    expect(codes()).to.include('renamed');
    expect(quiet().defineModels(document, offline()))
      .to.include.keys('Sheep', 'SheepCreate', 'ApiError')
      .and.satisfy((models) => Object.keys(models).length === 6);
  });

  describe('with a base', () => {
    const base = deepFreeze({
      openapi: '3.0.0',
      info: { title: 'Mine' },
      tags: [{ name: 'User', description: 'People' }],
      paths: { '/users': { head: { operationId: 'listUsers', responses: {} } } },
      components: { schemas: { ApiError: { type: 'string' } }, securitySchemes: { key: {} } },
      'x-own': [1],
    });

    it('loses none of it, and takes its language', () => {
      const document = quiet().getDocument([User], { base, paths: true });
      expect(document).to.deep.include({
        openapi: '3.0.0',
        info: { title: 'Mine', version: '1.0.0' },
        tags: base.tags,
        'x-own': [1],
      });
      expect(document.components).to.deep.nested.include({
        securitySchemes: { key: {} },
        'schemas.ApiError': { type: 'string' },
        'schemas.User.properties.email.nullable': true,
      });
      expect(operationsOf(document)).to.include.members(['head /users listUsers', 'get /users listUsers2']);
    });

    it('refuses a clash, and another version', () => {
      const merge = (own) => () => factory.getDocument([User], { base: own, paths: true });
      expectError(
        merge({ components: { schemas: { UserCreate: {} } } }),
        'name-clash',
        'base#/components/schemas/UserCreate',
      );
      expectError(merge({ paths: { '/users': { get: {} } } }), 'name-clash', 'base#/paths/~1users/get');
      expectError(merge({ paths: { '/users/{userId}': {} } }), 'name-clash', '{userId}');
      expectError(merge(base), 'invalid-option', 'openapi-3.0');
    });
  });

  describe('of every version of OpenAPI', () => {
    const rules = [
      'struct',
      'no-unresolved-refs',
      'operation-operationId-unique',
      'path-parameters-defined',
      'no-identical-paths',
      'no-enum-type-mismatch',
      'spec-components-invalid-map-name',
    ];
    const lint = (path, files) =>
      runTool('redocly', ['lint', '--format=stylish', ...files], path, {
        REDOCLY_TELEMETRY: 'off',
        REDOCLY_SUPPRESS_UPDATE_NOTICE: 'true',
      });
    let path, files;

    before(() => {
      const documents = ['postgres', 'mariadb'].flatMap((dialect) => {
        const instance = offline(dialect);
        defineCatalogModels(instance);
        const jsonSchema = {
          type: ['object', 'array'],
          examples: [{}],
          prefixItems: [{ const: 1 }],
          properties: { a: { exclusiveMinimum: 0, deprecated: true }, b: { type: 'null' } },
        };
        instance.define('Annotated', { v: { type: DataTypes.JSON, jsonSchema } });
        quiet().defineModels(petstore(), instance, { only: ['Pet'] });
        const options: any = {
          paths: true,
          lossless: true,
          associations: dialect === 'postgres' ? 'rel' : 'inline',
          binary: dialect === 'postgres' ? 'buffer' : 'base64',
        };
        return API_VERSIONS.map((strategy) => [
          `${strategy}-${dialect}.json`,
          JSON.stringify(factory.getDocument(instance, { strategy, ...options }), null, 1),
        ]);
      });
      files = documents.map(([name]) => name);
      const config = { rules: Object.fromEntries(rules.map((rule) => [rule, 'error'])) };
      path = folder({
        ...Object.fromEntries(documents),
        'redocly.yaml': JSON.stringify(config),
        'bad.json': documents.at(-1)[1].replace('"type": "object"', '"type": "thing"'),
      });
    });

    it("passes Redocly's structural rules, which refuse a spoiled copy", () => {
      lint(path, files);
      expect(() => lint(path, ['bad.json'])).to.throw('struct');
    });

    it('gives types through openapi-typescript that compile and mean something', () => {
      const names = files.filter((name) => /^openapi.*postgres/.test(name));
      for (const name of names) {
        runTool('openapi-typescript', [join(path, name), '-o', join(path, `${name.replaceAll('.', '_')}.ts`)]);
      }
      const uses = names.map(
        (name, index) => `
        import type { components as C${index} } from '${join(path, name.replaceAll('.', '_'))}';
        export const ok${index}: C${index}['schemas']['UserCreate'] = { fullName: 'Ann', role: 'admin', email: null };
        // @ts-expect-error
        export const bad${index}: C${index}['schemas']['UserUpdate'] = { email: 5 };`,
      );
      typeCheck(folder({ 'use.ts': uses.join('\n') }), ['use.ts']);
    });
  });
});
