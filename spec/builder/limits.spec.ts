import { expect } from 'chai';
import fc from 'fast-check';
import { SchemaError } from '../../lib';
import { isValid, offline } from '../support/databases';
import { expectError, quiet } from '../support/schemas';

const range = (length, make) => Array.from({ length }, (_, index) => make(index));
const nested = (depth) =>
  range(depth, () => 0).reduce((inner) => ({ type: 'object', properties: { a: inner } }), { type: 'integer' });
const chain = (length, link) => ({
  $defs: {
    ...Object.fromEntries(range(length, (index) => [`S${index}`, link({ $ref: `#/$defs/S${index + 1}` })])),
    [`S${length}`]: { properties: { a: {} } },
  },
});
const build =
  (document, limits = {}) =>
  () =>
    quiet({ limits }).defineModels(document, offline());

describe('limits', () => {
  it('allow objects 100 deep, and refuse more than the limit until it is raised', async () => {
    const { Deep } = build({ $defs: { Deep: nested(100) } })();
    expect(
      await isValid(
        Deep,
        range(100, () => 0).reduce((a) => ({ a }), 'x'),
      ),
    ).to.equal(false);
    expectError(build({ $defs: { Deep: nested(100_000) } }), 'limit-exceeded', 'limits.depth');
    expectError(
      build({
        $defs: { A: { properties: { a: { default: range(100_000, () => 0).reduce((inner) => [inner], []) } } } },
      }),
      'limit-exceeded',
      'depth',
    );
    expect(build({ $defs: { Deep: nested(200) } }, { depth: 500 })()).to.have.keys('Deep');
  });

  it('refuse a long chain of references, and one that doubles at each step', () => {
    expectError(build(chain(20_000, (next) => next)), 'limit-exceeded', 'depth');
    expectError(build(chain(60, (next) => ({ allOf: [next, next] }))), 'limit-exceeded', 'expansion');
  });

  it('refuse a wide schema or a long list that is used over and over', () => {
    const users = (make) => Object.fromEntries(range(2000, (index) => [`U${index}`, make({ $ref: '#/$defs/Base' })]));
    const properties = Object.fromEntries(range(5000, (index) => [`p${index}`, {}]));
    expectError(
      build({ $defs: { Base: { properties }, ...users((base) => ({ allOf: [base] })) } }),
      'limit-exceeded',
      'expansion',
    );
    expectError(
      build({ $defs: { Base: { enum: range(50_000, String) }, ...users((a) => ({ properties: { a } })) } }),
      'limit-exceeded',
      'expansion',
    );
  });

  it('refuse objects that are shared over and over, or that hold themselves', () => {
    const shared = range(60, () => 0).reduce((inner) => ({ properties: { a: inner, b: inner } }), {});
    expectError(build({ $defs: { Bomb: shared } }), 'limit-exceeded', 'expansion');
    const loop: any = { type: 'array' };
    expectError(
      build({ $defs: { A: { properties: { loop: Object.assign(loop, { items: loop }) } } } }),
      'limit-exceeded',
      'depth',
    );
  });

  it('refuse too large a document', () => {
    expectError(
      build({ $defs: { A: { description: 'x'.repeat(2000), properties: { a: {} } } } }, { documentSize: 1000 }),
      'limit-exceeded',
      'documentSize',
    );
  });

  it('do not count a long chain of values or of models, which works', async () => {
    const document = chain(1500, (next) => ({ properties: { next } }));
    const { S0 } = quiet().defineModels(document, offline(), { only: ['S0'] });
    expect(await isValid(S0, { next: { next: { next: {} } } })).to.equal(true);
    expect(
      Object.keys(
        quiet().getSources(
          chain(1500, (next) => ({ properties: { id: { type: 'integer' }, next } })),
          { migration: true },
        ),
      ),
    ).to.have.length(1504);
  });
});

describe('any document', () => {
  const NAMES = ['A', 'B', 'a/b', '__proto__', 'id'];
  const reference = fc.oneof(
    { weight: 30, arbitrary: fc.constantFrom('#/$defs/A', '#/$defs/B', '#/$defs/a~1b', '#/$defs/id') },
    {
      weight: 1,
      arbitrary: fc.constantFrom(
        '#',
        '',
        '#x',
        'x.json',
        '#/$defs',
        '#/$defs/A/allOf/0',
        '#/%',
        'http://[',
        '#/$defs/constructor',
        'urn:x#/a',
      ),
    },
  );
  const { schema } = fc.letrec<any>((tie) => ({
    schema: fc.oneof(
      { maxDepth: 3 },
      fc.boolean(),
      reference.map(($ref) => ({ $ref })),
      tie('object'),
      tie('object'),
    ),
    object: fc
      .dictionary(fc.constantFrom(...NAMES), tie('schema'), { maxKeys: 3 })
      .chain((properties) =>
        fc
          .array(
            fc.oneof(
              fc.constant(['properties', properties]),
              fc.constant(['properties', properties]),
              fc.tuple(fc.constant('$ref'), reference),
              fc.tuple(
                fc.constantFrom('allOf', 'anyOf', 'oneOf', 'prefixItems'),
                fc.array(tie('schema'), { maxLength: 2 }),
              ),
              fc.tuple(
                fc.constantFrom('items', 'not', 'if', 'then', 'additionalProperties', 'unevaluatedProperties'),
                tie('schema'),
              ),
              fc.tuple(
                fc.constant('type'),
                fc.constantFrom('object', 'array', 'string', 'integer', ['string', 'null'], 'null'),
              ),
              fc.tuple(fc.constantFrom('$id', '$anchor'), fc.constantFrom('x', 'x.json', '#x', 'urn:x')),
              fc.tuple(
                fc.constantFrom(
                  'type',
                  'enum',
                  'const',
                  'default',
                  'required',
                  'pattern',
                  'nullable',
                  'minimum',
                  'format',
                  'maxLength',
                  'items',
                  'dependencies',
                ),
                fc.jsonValue({ maxDepth: 1 }),
              ),
            ),
            { maxLength: 4 },
          )
          .map(Object.fromEntries),
      ),
  }));

  it('gives models that validate and can be described, or a SchemaError', async () => {
    let built = 0;
    await fc.assert(
      fc.asyncProperty(
        fc.record({ A: schema, B: schema, 'a/b': schema, id: schema }),
        fc.jsonValue({ maxDepth: 2 }),
        async ($defs, value) => {
          const sequelize = offline();
          try {
            quiet().defineModels({ $defs }, sequelize);
          } catch (error) {
            expect(error).to.be.instanceOf(SchemaError).and.not.include({ code: 'invalid-model' });
            return;
          }
          for (const model of Object.values(sequelize.models)) {
            const failure = await model
              .build(Object.fromEntries(Object.keys(model.getAttributes()).map((name) => [name, value])))
              .validate()
              .catch((error) => error);
            // An error of Ajv's or of the engine's would show as a failed validation.
            expect(
              (failure?.errors ?? [])
                .map(({ message }) => message)
                .filter((message) => !/must|cannot be|Validation \w+ on|boolean schema/.test(message)),
            ).to.deep.equal([]);
            built++;
          }
          quiet().getDocument(sequelize, { strategy: 'openapi-3.0', associations: 'inline', lossless: true });
          quiet().getSources({ $defs });
        },
      ),
      { seed: 20261221, numRuns: Number(process.env.FUZZ_RUNS ?? 600) },
    );
    expect(built).to.be.greaterThan(200);
  });
});
