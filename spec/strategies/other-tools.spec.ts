import { inspect } from 'node:util';
import { expect } from 'chai';
import Fastify from 'fastify';
import { DataTypes as T } from 'sequelize';
import { TYPE_CASES } from '../suites/type-cases';
import { offline } from '../support/databases';
import { compile, expectVerdicts, quiet, recording } from '../support/schemas';

describe('a body schema under Fastify, which coerces types', () => {
  const model = offline().define('M', {
    email: { type: T.STRING, validate: { isEmail: true } },
    note: { type: T.STRING, validate: { notContains: 'spam', not: /^x/ } },
    name: { type: T.STRING, validate: { notIn: [['root']] } },
    count: { type: T.INTEGER, validate: { notIn: [[13]] } },
    span: T.RANGE(T.INTEGER),
  });

  for (const strategy of ['draft-07', 'openapi-3.1']) {
    it(`keeps null as null, and still refuses what it should, in ${strategy}`, async () => {
      const body = quiet({ strategy }).getSchemaGenerator(model).getSchema({ variant: 'create' });
      const app = Fastify({ ajv: { customOptions: { allowUnionTypes: true } } });
      app.post('/', { schema: { body } }, async (request) => request.body);
      const post = (payload) => app.inject({ method: 'POST', url: '/', payload });
      const nulls = { email: null, note: null, name: null, count: null, span: null };
      const values = { email: 'ann@example.com', note: 'ham', name: '', count: 0, span: [1, 2] };
      for (const payload of [nulls, values]) expect((await post(payload)).json()).to.deep.equal(payload);
      for (const payload of [
        { email: 'a@b.c' },
        { note: 'spam' },
        { note: 'x' },
        { name: 'root' },
        { count: 13 },
        { span: [1] },
      ]) {
        expect((await post(payload)).statusCode, inspect(payload)).to.equal(400);
      }
      await app.close();
    });
  }
});

describe('patterns in a language without Unicode mode', () => {
  const model = offline().define('M', {
    lower: { type: T.STRING, validate: { isLowercase: true } },
    upper: { type: T.STRING, validate: { isUppercase: true } },
    letters: { type: T.STRING, validate: { is: /^\p{L}+$/u } },
    noLetters: { type: T.STRING, validate: { not: /\p{L}/u } },
    slash: { type: T.STRING, validate: { is: /^\\p{2}$/ } },
  });

  for (const strategy of ['openapi-3.0', 'swagger-2.0']) {
    it(`mean the same with and without the u flag, or give a warning, in ${strategy}`, () => {
      const { factory, warnings } = recording({ strategy });
      const schema = factory.getSchemaGenerator(model).getSchema({ variant: 'create' });
      const { lower, upper, letters, slash } = schema.properties;
      expect(['abc', 'é', 'aBc'].map((text) => new RegExp(lower.pattern).test(text))).to.deep.equal([
        true,
        true,
        false,
      ]);
      expect(['ABC', 'aBC'].map((text) => new RegExp(upper.pattern).test(text))).to.deep.equal([true, false]);
      expect([letters.pattern, slash.pattern]).to.deep.equal([undefined, '^\\\\p{2}$']);
      expectVerdicts(compile(schema, strategy), { accepts: [{ letters: 'é', noLetters: '1' }] });
      expect([...new Set(warnings.flatMap(({ path, paths = [path] }) => paths))]).to.have.members([
        'M.lower',
        'M.upper',
        'M.letters',
        'M.noLetters',
      ]);
    });
  }
});

describe('the body that Swagger UI suggests', () => {
  const TEXT_VALIDATORS = [
    ...[
      'isEmail',
      'isUrl',
      'isIP',
      'isIPv4',
      'isIPv6',
      'isAlpha',
      'isAlphanumeric',
      'isNumeric',
      'isInt',
      'isFloat',
      'isDecimal',
    ].map((name) => ({ [name]: true })),
    ...[
      'isLowercase',
      'isUppercase',
      'notEmpty',
      'isCreditCard',
      'isFQDN',
      'isJWT',
      'isSemVer',
      'isBase64',
      'isAscii',
      'isSlug',
    ].map((name) => ({ [name]: true })),
    ...['isHexColor', 'isMD5', 'isPort', 'isMultibyte', 'isISO31661Alpha2', 'isISO31661Alpha3', 'isISO4217'].map(
      (name) => ({ [name]: true }),
    ),
    ...[{ isUUID: 4 }, { isUUID: 1 }, { len: [10, 20] }, { len: [1, 3] }, { is: /^[a-z]{3}-\d+$/i }, { not: /^s/ }],
    ...[{ isIn: [['a', 'b']] }, { notIn: [['string']] }, { contains: 'a.b' }, { notContains: 'str' }, { equals: 'x' }],
    ...[
      { isEmail: true, isLowercase: true, notEmpty: true },
      { isEmail: true, len: [3, 10] },
      { notEmpty: true, len: [8, 72] },
    ],
    ...[
      { isURL: { require_tld: false } },
      { isAlphanumeric: true, notEmpty: true, len: [3, 30] },
      { isUrl: true, notEmpty: true },
    ],
  ];
  const NUMBER_VALIDATORS = [
    { min: 0 },
    { min: 18, max: 120 },
    { max: -5 },
    { isDivisibleBy: 7, min: 10 },
    { notIn: [[0, 1]] },
  ];
  const casesOn = (dialect) => [
    ...TYPE_CASES.filter(([, , , , dialects = [dialect]]) => dialects.includes(dialect)).map(([, type]) => ({
      type: type(),
    })),
    ...TEXT_VALIDATORS.map((validate) => ({ type: T.STRING, validate })),
    ...[T.INTEGER, T.BIGINT, T.DOUBLE, T.DECIMAL(10, 2)].flatMap((type) =>
      NUMBER_VALIDATORS.map((validate) => ({ type, validate })),
    ),
    { type: T.DOUBLE, validate: { isFloat: { gt: 0, lt: 1 } } },
    { type: T.UUID, validate: { isUUID: 4 } },
    ...(dialect === 'mysql' ? ['LINESTRING', 'POLYGON'].map((shape) => ({ type: T.GEOMETRY(shape) })) : []),
  ];
  // Swagger UI draws text from patterns at random.
  const { random } = Math;
  let seed = 1;
  beforeEach(() => (Math.random = () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647));
  afterEach(() => (Math.random = random));

  let samplers;
  before(() => {
    Object.assign(globalThis, { self: globalThis });
    const { plugins } = require('swagger-ui-dist/swagger-ui-bundle.js');
    delete globalThis.self;
    const [older, newer] = [plugins.JSONSchema5Samples, plugins.JSONSchema202012Samples].map(
      (plugin) => plugin({ getSystem: () => ({}) }).fn,
    );
    samplers = { 'swagger-2.0': older, 'openapi-3.0': older, 'openapi-3.1': newer.jsonSchema202012 };
  });

  for (const [dialect, binary] of [
    ['postgres', 'buffer'],
    ['mysql', 'base64'],
  ]) {
    it(`passes the validator and the model for every type and common validator, on ${dialect}`, async () => {
      const cases = casesOn(dialect);
      const attributes = cases.map((attribute, index) => [`v${index}`, { ...attribute, allowNull: index % 2 === 0 }]);
      const model = offline(dialect).define('M', Object.fromEntries(attributes));
      const { validate } = quiet({ binary }).getSchemaGenerator(model).getValidator('create');
      for (const strategy of Array(Number(process.env.RUNS ?? 1))
        .fill(Object.keys(samplers))
        .flat()) {
        const document = quiet({ strategy, binary }).getDocument([model]);
        const schema = (document.definitions ?? document.components.schemas).MCreate;
        const body = samplers[strategy].sampleFromSchema(schema, { includeWriteOnly: true });
        const { value, issues = [] } = validate(body);
        const refused = issues.map(({ path: [name] }) =>
          inspect([name, cases[String(name).slice(1)].validate, body[name]], { depth: 3, breakLength: Infinity }),
        );
        expect(refused.join('\n'), strategy).to.equal('');
        await model.build(value).validate();
      }
    });
  }

  it('comes from examples only where the guess would fail, and only in an OpenAPI document', () => {
    const model = offline().define('M', {
      name: { type: T.STRING, validate: { notEmpty: true } },
      age: T.INTEGER,
      price: T.DECIMAL(10, 2),
      email: { type: T.STRING, validate: { isEmail: true } },
      own: { type: T.STRING, validate: { isEmail: true }, jsonSchema: { examples: ['ann@example.com'] } },
    });
    const examplesIn = ({ properties }) => Object.values<any>(properties).flatMap(({ examples = [] }) => examples);
    const factory = quiet({ strategy: 'openapi-3.1' });
    expect(examplesIn(factory.getDocument([model]).components.schemas.MCreate)).to.deep.equal([
      1,
      'user@example.com',
      'ann@example.com',
    ]);
    expect(examplesIn(factory.getSchemaGenerator(model).getSchema({ variant: 'create' }) as any)).to.deep.equal([
      'ann@example.com',
    ]);
    expect(examplesIn(quiet().getDocument([model]).definitions.MCreate)).to.deep.equal(['ann@example.com']);
  });
});
