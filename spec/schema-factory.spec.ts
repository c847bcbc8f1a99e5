import { expect } from 'chai';
import { DataTypes, Model } from 'sequelize';
import { ModelBuilder, SchemaFactory, SchemaGenerator } from '../lib';
import { defineBlog } from './support/blog';
import { offline } from './support/databases';
import { deepFreeze, expectError, quiet, recording } from './support/schemas';

describe('SchemaFactory', () => {
  const sequelize = offline();
  const { User } = defineBlog(sequelize);
  const factory: any = quiet();

  it('suggests the nearest name for what is misspelled', () => {
    const generator = factory.getSchemaGenerator(User);
    for (const [work, code, message] of [
      [
        () => new SchemaFactory({ hrefbase: 'x' } as any),
        'unknown-option',
        'hrefbase: Unknown option. Did you mean "hrefBase"?',
      ],
      [() => new SchemaFactory({ strategy: 'openapi3.1' } as any), 'invalid-option', '"openapi-3.1"'],
      [() => new SchemaFactory({ limits: { dept: 5 } } as any), 'unknown-option', '"depth"'],
      [
        () => new SchemaFactory({ associations: { User: { posts: 'inlin' } } } as any),
        'invalid-option',
        'associations.User.posts',
      ],
      [() => new SchemaFactory({ virtualProperties: { User: { a: {} } } } as any), 'invalid-option', 'with a type'],
      [() => new SchemaFactory({ typeStrategy: class {} } as any), 'invalid-option', 'an instance of TypeStrategy'],
      [() => generator.getSchema({ variant: 'creat' }), 'invalid-option', '"create"'],
      [() => generator.getSchema({ scope: 'breif' }), 'unknown-name', '"brief"'],
      [
        () => generator.getSchema({ exclude: ['emial'] }),
        'unknown-name',
        'User.emial: Unknown attribute "emial". Did you mean "email"?',
      ],
      [() => generator.getAttributeSchema('fullname'), 'unknown-name', '"fullName"'],
      [
        () => factory.getSchemaGenerator(User, { virtualProperties: { User: { a: { type: 'INTEGR' } } } }).getSchema(),
        'unknown-name',
        '"INTEGER"',
      ],
      [
        () => factory.getDocument(sequelize, { strategy: 'openapi-3.1', paths: { models: ['Usr'] } }),
        'unknown-name',
        '"User"',
      ],
      [() => factory.defineModels({ $defs: { Pet: {} } }, offline(), { only: ['Pets'] }), 'unknown-name', '"Pet"'],
    ] as any) {
      expectError(work, code, message);
    }
  });

  it('says what is not a model or a schema', () => {
    for (const value of [undefined, null, {}, 'User', User.build(), class extends Model {}]) {
      expectError(() => factory.getSchemaGenerator(value), 'not-a-model');
    }
    expectError(() => factory.getDocument({ User }), 'not-a-model', 'Sequelize instance');
    for (const value of [undefined, '{}', 5, [], User, { name: 'x' }]) {
      expectError(() => factory.getModelBuilder(value, { name: 'A' }), 'not-a-schema');
      expectError(() => factory.defineModels(value, offline()), 'not-a-schema');
    }
    expectError(
      () => factory.getModelBuilder({ type: 'string' }, { name: 'A' }).getAttributes(),
      'invalid-schema',
      'does not describe an object',
    );
    expectError(
      () => factory.getModelBuilder({ properties: { a: {} } }).getAttributes(),
      'invalid-option',
      'needs a name',
    );
  });

  it('warns of the unused keys of per-model tables', () => {
    const { factory, warnings } = recording({
      customSchema: { Usr: {}, users: { emial: {} } },
      associations: { User: { post: 'rel' } },
    });
    factory.getSchemaGenerator(User).getSchema();
    expect(warnings.map(({ code, path, message }) => `${code} ${path} ${/"\w+"/.exec(message)}`)).to.have.members([
      'unused-key customSchema.Usr "User"',
      'unused-key customSchema.User.emial "email"',
      'unused-key associations.User.post "posts"',
    ]);
  });

  describe('warnings', () => {
    const lossy = offline().define('Lossy', { a: { type: DataTypes.TEXT, validate: { isOdd() {} } }, b: 'MONEY' });

    it('are summed up in one process warning per call', async () => {
      const [seen, listeners] = [[], process.listeners('warning')];
      await new Promise(setImmediate);
      process.removeAllListeners('warning').on('warning', (warning) => seen.push(warning));
      new SchemaFactory().getDocument([lossy]);
      await new Promise(setImmediate);
      process.removeAllListeners('warning');
      listeners.forEach((listener) => process.on('warning', listener));
      expect(seen).to.have.length(1);
      expect(seen[0].message).to.contain('Lossy.a').and.contain('Lossy.b');
    });

    it('throw under strict', () => {
      expectError(() => new SchemaFactory({ strict: true }).getDocument([lossy]), 'custom-validator', 'Lossy.a');
    });
  });

  it('leaves its arguments alone, and gives fresh results of the same bytes', () => {
    const options = deepFreeze({
      strategy: 'openapi-3.0',
      associations: 'inline',
      customSchema: { User: { settings: { type: 'object', properties: { a: { const: 1 } } } } },
    });
    const make = () =>
      quiet(options).getDocument(
        sequelize,
        deepFreeze({ paths: true, lossless: true, base: { info: { title: 'T' } } }),
      );
    const [first, seen] = [make(), new Set()];
    const text = JSON.stringify(first);
    const spoil = (node) => {
      if (typeof node !== 'object' || node === null) return;
      expect(seen.has(node), `shared: ${JSON.stringify(node)}`).to.equal(false);
      Object.values(seen.add(node) && node).forEach(spoil);
      for (const key of Object.keys(node)) node[key] = 'spoiled';
    };
    spoil(first);
    expect(JSON.stringify(make())).to.equal(text);
  });

  it('describes a model as it is now', () => {
    const model = offline().define('Changing', {});
    const generator = factory.getSchemaGenerator(model, { strategy: 'draft-07' });
    expect(generator.getSchema().properties).not.to.have.property('ChangingId');
    model.belongsTo(model);
    expect(generator.getSchema().properties).to.have.property('ChangingId');
  });

  it('hands out the products of a subclass, with the options merged', () => {
    class OwnGenerator extends SchemaGenerator<any> {}
    class OwnBuilder extends ModelBuilder {}
    class OwnFactory extends SchemaFactory {
      createSchemaGenerator = (model, options) => new OwnGenerator(model, options);
      createModelBuilder = (schema, options) => new OwnBuilder(schema, options);
    }
    const own = new OwnFactory({ hrefBase: 'a', strict: true });
    expect(own.getSchemaGenerator(User, { hrefBase: 'b' }))
      .to.be.instanceOf(OwnGenerator)
      .and.deep.include({ options: { hrefBase: 'b', strict: true } });
    expect(own.getModelBuilder({ properties: {} })).to.be.instanceOf(OwnBuilder);
  });
});
