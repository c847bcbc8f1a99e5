import { expect } from 'chai';
import { defineBlog } from '../support/blog';
import { isValid, offline } from '../support/databases';
import { petstore } from '../support/descriptions';
import {
  STRATEGY_NAMES,
  compile,
  deepFreeze,
  expectError,
  expectVerdicts,
  json,
  quiet,
  recording,
} from '../support/schemas';

async function expectRows(model, accepts, refuses) {
  for (const row of accepts) expect(await isValid(model, row), JSON.stringify(row)).to.equal(true);
  for (const row of refuses) expect(await isValid(model, row), JSON.stringify(row)).to.equal(false);
}

const define = (schema, options = {}) =>
  quiet()
    .getModelBuilder(deepFreeze(schema), { name: 'M', ...options })
    .define(offline('sqlite'));
const kinds = (model) =>
  Object.values<any>(model.associations).map(
    ({ as, associationType, target }) => `${as} ${associationType} ${target.name}`,
  );

describe('reading schemas', () => {
  it('follows pointers, ids, anchors and cycles', async () => {
    const model = define({
      $id: 'https://api.example/m.json',
      properties: {
        a: { $ref: '#/$defs/a~1b%20c' },
        b: { $ref: 'inner.json' },
        c: { $ref: '#short' },
        d: { $ref: 'https://api.example/inner.json#/$defs/n' },
        e: { $ref: '#' },
        f: { $ref: '#/properties/a' },
      },
      $defs: {
        'a/b c': { type: 'integer' },
        inner: { $id: 'inner.json', type: 'array', items: { $ref: '#/$defs/n' }, $defs: { n: { type: 'number' } } },
        anchored: { $anchor: 'short', type: 'string', maxLength: 1 },
      },
    });
    await expectRows(
      model,
      [{ a: 1, b: [1.5], c: 'x', d: 1.5, e: { e: { a: 1 } }, f: 1 }],
      [{ a: 'x' }, { b: ['x'] }, { c: 'xx' }, { d: 'x' }, { e: { e: { a: 'x' } } }, { f: 1.5 }],
    );
  });

  it('reads each draft by its own rules', async () => {
    const sibling = (draft) =>
      define({
        $schema: draft,
        properties: { a: { $ref: '#/definitions/n', maximum: 1 } },
        definitions: { n: { type: 'integer' } },
      });
    await expectRows(sibling('http://json-schema.org/draft-07/schema#'), [{ a: 2 }], [{ a: 'x' }]);
    await expectRows(sibling('https://json-schema.org/draft/2020-12/schema'), [{ a: 1 }], [{ a: 2 }]);
    const four = define({
      $schema: 'http://json-schema.org/draft-04/schema#',
      properties: {
        a: { $ref: '#low' },
        b: { items: [{ type: 'string' }], additionalItems: false },
        c: { type: 'string', required: true },
      },
      definitions: { low: { id: '#low', type: 'number', maximum: 1, exclusiveMaximum: true } },
    });
    await expectRows(four, [{ a: 0.5, b: ['x'], c: '' }], [{ a: 1, c: '' }, { b: ['x', 'y'], c: '' }, {}]);
  });

  it('merges allOf, and holds rows to oneOf and dependencies', async () => {
    const model = define({
      allOf: [
        { properties: { a: { type: 'integer', minimum: 1 } }, required: ['a'] },
        { properties: { a: { maximum: 5 }, b: { type: 'string' } }, required: ['b'] },
      ],
      oneOf: [
        { properties: { card: { type: 'string' } }, required: ['card'] },
        { properties: { iban: { type: 'string' } }, required: ['iban'] },
      ],
      dependencies: { iban: ['card2'] },
    });
    expect(model.getAttributes()).to.have.keys('id', 'a', 'b', 'card', 'iban');
    const row = { a: 1, b: '', card: 'x' };
    await expectRows(
      model,
      [row, { ...row, iban: null }],
      [
        { ...row, a: 6 },
        { ...row, b: undefined },
        { ...row, card: undefined },
        { ...row, iban: 'y' },
      ],
    );
  });

  it('keeps the inheritance of children that their parent lists', async () => {
    const { factory, codes } = recording();
    const { Cat } = factory.defineModels(
      {
        $defs: {
          Pet: { properties: { kind: { type: 'string' } }, required: ['kind'], oneOf: [{ $ref: '#/$defs/Cat' }] },
          Cat: { allOf: [{ $ref: '#/$defs/Pet' }, { properties: { lives: { type: 'integer' } } }] },
        },
      },
      offline(),
    );
    await expectRows(Cat, [{ kind: 'cat', lives: 9 }], [{ lives: 9 }]);
    expect(codes()).to.deep.equal(['ignored-keyword']);
  });

  it('warns of the flaws that real descriptions have, and evaluates nothing', async () => {
    const { factory, warnings } = recording();
    const model = factory
      .getModelBuilder({
        title: 'M',
        properties: {
          a: { type: 'string', pattern: '(?P<x>a' },
          b: { type: 'integer', default: 'five' },
          c: { type: 'string', format: 'uuid', default: 'process.exit(1)' },
          d: { type: 'int' },
          e: { type: 'array', items: { type: 'string' }, enum: ['x'] },
          f: null,
          g: { type: 'String', maxLength: '3' },
          h: { type: 'string', pattern: '^(a+)+$', default: `${'a'.repeat(60)}!` },
        },
      })
      .define(offline());
    expect(warnings.map(({ path }) => path.replace('#/properties/', ''))).to.have.members([
      'a/pattern',
      'b/default',
      'c/default',
      'd/type',
      'e/enum',
      'f',
      'h/default',
    ]);
    await expectRows(model, [{ a: 'x', d: 1, e: ['x'], f: 1, g: 'abc' }], [{ g: 'abcd' }]);
  });

  it('follows references with baseUri and resolve, from one schema and from the root of a document', () => {
    const files = { 'https://api.example/v1/pet.json': { properties: { name: { type: 'string', maxLength: 9 } } } };
    const options = { baseUri: 'https://api.example/v1/main.json', resolve: (uri) => files[decodeURIComponent(uri)] };
    const builder = quiet().getModelBuilder({ allOf: [{ $ref: 'pet.json' }] }, { name: 'Dog', ...options });
    expect(String(builder.getAttributes().name.type)).to.equal('VARCHAR(9)');
    expect(quiet().defineModels({ $ref: 'pet.json' }, offline(), options)).to.have.keys('pet');
    for (const document of [
      { $ref: 'https://api.example/other.json' },
      { title: 'A', properties: { a: { $ref: 'sub/%zz.json' } } },
    ]) {
      expectError(() => quiet().defineModels(document, offline(), options), 'unresolved-reference');
    }
  });

  it('names a reference that it cannot resolve, and defines nothing', () => {
    for (const [$ref, hint] of [
      ['#/$defs/Adress', 'Did you mean "Address"?'],
      ['https://api.example/a.json', 'Nothing is fetched'],
      ['#nowhere', 'anchor'],
      ['#/$defs/Address/type', 'not a schema'],
    ]) {
      const sequelize = offline();
      const work = () =>
        quiet().defineModels(
          {
            $defs: {
              Address: { type: 'object', properties: { a: {} } },
              B: { properties: { a: { items: { $ref } } } },
            },
          },
          sequelize,
        );
      expectError(work, 'unresolved-reference', `#/$defs/B/properties/a/items/$ref: The reference "${$ref}"`);
      expect(work).to.throw(hint);
      expect(sequelize.models).to.deep.equal({});
    }
    expectError(
      () =>
        define({
          properties: { a: { $ref: '#/$defs/a' } },
          $defs: { a: { $ref: '#/$defs/b' }, b: { $ref: '#/$defs/a' } },
        }),
      'circular-reference',
    );
  });

  it('leaves the instance as it was when Sequelize refuses a model', () => {
    const sequelize = offline();
    const before = sequelize.define('Order', {});
    const mixins = { selector: 'message', handler: () => ({ validate: { notNull: true } }) };
    expectError(() => quiet({ mixins }).defineModels(petstore(), sequelize), 'invalid-model', 'ApiResponse');
    expect(sequelize.models).to.deep.equal({ Order: before });
    expect(sequelize.modelManager.models).to.deep.equal([before]);
  });

  it('builds one schema of a document, or only some, with JSON columns for the rest', async () => {
    const document = deepFreeze(petstore());
    const models = [
      quiet().getModelBuilder(document.components.schemas.Pet, { document }).define(offline()),
      quiet().getModelBuilder({ $ref: '#/components/schemas/Pet' }, { document }).define(offline()),
      ...Object.values(quiet().defineModels(document, offline(), { only: ['Pet'] })),
    ];
    expect(models.map(({ name }) => name)).to.deep.equal(['Pet', 'Pet', 'Pet']);
    const pet = { name: 'Rex', photoUrls: [], category: { name: 'Dogs' } };
    for (const model of models) {
      await expectRows(model, [pet], [{ ...pet, category: { name: 5 } }]);
      expectVerdicts(compile(quiet().getSchemaGenerator(model).getSchema({ variant: 'create' })), {
        accepts: [pet],
        refuses: [{ ...pet, category: { name: 5 } }],
      });
    }
  });

  it('reads a document whose references were replaced by the objects themselves', () => {
    const schemas: any = {
      A: { properties: { id: { type: 'integer' } } },
      B: { properties: { id: { type: 'integer' } } },
    };
    Object.assign(schemas.A.properties, { bs: { type: 'array', items: schemas.B } });
    Object.assign(schemas.B.properties, { owner: schemas.A });
    expect(kinds(quiet().defineModels({ openapi: '3.1.0', components: { schemas } }, offline()).A)).to.deep.equal([
      'bs HasMany B',
    ]);
  });

  for (const strategy of STRATEGY_NAMES) {
    it(`reads back our own ${strategy} documents and per-model files`, () => {
      const sequelize = offline();
      defineBlog(sequelize);
      const factory = quiet({ strategy, associations: 'rel', hrefBase: 'https://api.example/schemas' });
      const files = Object.values(sequelize.models).flatMap((model) =>
        ['read', 'create'].map((variant: any) => factory.getSchemaGenerator(model).getSchema({ variant })),
      );
      for (const input of [
        factory.getDocument(sequelize),
        files,
        Object.fromEntries(files.map((file) => [`${file.title}.json`, file])),
      ]) {
        const models = quiet().defineModels(json(input), offline());
        expect(models).to.have.keys(Object.keys(sequelize.models));
        expect(kinds(models.Post)).to.deep.equal(['User BelongsTo User', 'comments HasMany Comment']);
        expect(models.User.options).to.include({ timestamps: true });
      }
    });
  }
});
