import { expect } from 'chai';
import { offline } from '../support/databases';
import { expectError, quiet, recording } from '../support/schemas';

const ALL = ['postgres', 'mysql', 'mariadb', 'sqlite'];
const DATE = { '[date]': ['2020-01-02T03:04:05Z'] };
const ENUM = 'ENUM("a")';

const documentOf = (model, column = {}) => ({
  $defs: { M: { 'x-sequelize': model, properties: { a: { type: 'string', 'x-sequelize': column } } } },
});
const referring = (model, key = 'id') => ({ type: 'INTEGER', references: { model, key } });

/** What is in a model and in its column, and the databases whose SQL would not keep it as text. */
const CASES: [string, object, object, string[]][] = [
  ['a quote in the column of an ENUM', {}, { type: ENUM, field: "x' GROUP BY 1; --" }, ['postgres']],
  ['a quote in another column', {}, { field: "x' GROUP BY 1; --" }, []],
  ['a quote that closes in a table', { tableName: "x' OR '1" }, {}, ALL],
  ['a quote that closes in a schema', { schema: "x' --" }, {}, ALL],
  ['one apostrophe in a table', { tableName: "Bob's" }, {}, ['postgres']],
  ['a bind parameter', {}, { field: 'a $$ b' }, ALL],
  ['a dollar sign within a word', { tableName: 'v$log' }, { field: 'price$' }, []],
  ['a replacement pattern in the name of an ENUM', {}, { type: ENUM, field: 'a$&' }, ['postgres']],
  ['a delimiter before the name of an ENUM', { schema: 's', schemaDelimiter: '_' }, { type: ENUM }, ['postgres']],
  ['a JSON expression as a column', {}, { field: 'a->>b' }, ALL],
  ['a function call as a column', {}, { field: 'version()' }, ALL],
  ['COMMENT in a referred table', {}, referring('a COMMENT b'), ['postgres']],
  ['REFERENCES in a referred column', {}, referring('t', 'a REFERENCES b'), ['mysql', 'mariadb']],
  ['a keyword beside a date in a default', {}, { type: 'JSON', defaultValue: ['PRIMARY KEY', DATE] }, ALL],
  ['a list as the default of a string', {}, { defaultValue: ['true, b'] }, ['sqlite']],
  ['a quote in the default of a RANGE', {}, { type: 'RANGE(INTEGER)', defaultValue: ["1'", 2] }, ['postgres']],
  ['a quote in a condition on a RANGE', { defaultScope: { where: { a: "1'" } } }, { type: 'RANGE' }, ['postgres']],
  [
    'text as the default of a serial',
    {},
    { type: 'INTEGER', primaryKey: true, autoIncrement: true, defaultValue: { '[inModel]': 'version()' } },
    ['postgres'],
  ],
];

describe('texts that would not stay text in SQL', () => {
  for (const [title, model, column, refusing] of CASES) {
    it(`${title}: refused on ${refusing.join(', ') || 'no database'}`, () => {
      const document = documentOf(model, column);
      for (const dialect of ALL) {
        const sequelize = offline(dialect);
        const define = (options = {}) => quiet(options).defineModels(document, sequelize);
        if (refusing.includes(dialect)) {
          expectError(define, 'invalid-extension', /^M(\.a)?: .* as text/);
          expect(sequelize.models).to.deep.equal({});
        }
        expect(define({ allowRawSql: refusing.includes(dialect) })).to.have.keys('M');
      }
      if (refusing.length > 0) expectError(() => quiet().getSources(document), 'invalid-extension', 'dialect');
    });
  }

  it('are refused in overrides, and by the builder of one model', () => {
    const document = documentOf({});
    const overrides = { M: { tableName: "x' --" } };
    expectError(() => quiet().defineModels(document, offline(), { overrides }), 'invalid-extension');
    expectError(
      () => quiet().getModelBuilder(documentOf(overrides.M).$defs.M, { name: 'M' }).toSource(),
      'invalid-extension',
    );
  });

  it('follow the options by which an instance quotes names', () => {
    const define = (field, options) => quiet().defineModels(documentOf({}, { field }), offline('postgres', options));
    expectError(() => define('a int, b', { quoteIdentifiers: false }), 'invalid-extension');
    expect(define('a_b', { quoteIdentifiers: false })).to.have.keys('M');
    expect(define('price (USD)', { attributeBehavior: 'escape' })).to.have.keys('M');
  });

  it('are advice where only sync({ alter }) would run them, unless a cycle makes sync() alter the tables', () => {
    const table = (other) => documentOf({}, { ...referring(other), comment: 'DEFAULT 1, DROP id --' }).$defs.M;
    const { factory, codes } = recording({ strict: true });
    factory.defineModels({ $defs: { A: table('As') } }, offline());
    expect(codes()).to.deep.equal(['advice']);
    expectError(
      () => factory.defineModels({ $defs: { A: table('Bs'), B: table('As') } }, offline()),
      'invalid-extension',
    );
  });

  it('may stand in a trusted document', () => {
    expect(quiet({ allowRawSql: true }).defineModels(documentOf({ tableName: 'a`b' }), offline())).to.have.keys('M');
    const document = documentOf({ indexes: [{ fields: [{ name: 'a', operator: 'public.gin_trgm_ops' }] }] });
    expectError(() => quiet().defineModels(document, offline()), 'invalid-extension', 'operator');
    expect(quiet({ allowRawSql: true }).defineModels(document, offline())).to.have.keys('M');
  });
});
