import { expect } from 'chai';
import { TableStrategy } from '../../lib';
import { CLINIC } from '../suites/inferred-tables';
import { offline, storeAndFetch, useDatabases } from '../support/databases';
import { petstore } from '../support/descriptions';
import { deepFreeze, expectError, quiet, recording } from '../support/schemas';

const ref = (name) => ({ $ref: `#/$defs/${name}` });
const many = (name) => ({ type: 'array', items: ref(name) });
const [id, text] = [{ type: 'integer' }, { type: 'string' }];
const lines = ({ relations }) =>
  relations.map(({ from, to, kind, foreignKey }) => `${from} ${kind} ${to} ${foreignKey}`);

/** The links of defined models, in the words of `lines`, from either end of a many-to-many. */
function linksOf(models) {
  const keys = new Map(Object.entries<any>(models).map(([key, model]) => [model, key]));
  return Object.values<any>(models).flatMap(({ associations }) =>
    Object.values<any>(associations).map(({ associationType: type, source, target, foreignKey, through }) => {
      const [from, to] = (type.startsWith('Has') ? [target, source] : [source, target]).map((model) => keys.get(model));
      const line = `${from} ${through ? 'belongsToMany' : 'belongsTo'} ${to} ${foreignKey}`;
      return { line, id: through?.model.name ?? line };
    }),
  );
}

describe('getTablePlan', () => {
  it('agrees with the models that are made', () => {
    const documents = [CLINIC, petstore()];
    for (const tables of ['all', 'inferred'] as const) {
      for (const document of documents) {
        const plan = quiet({ tables }).getTablePlan(document);
        const models = quiet({ tables }).defineModels(document, offline());
        const links = linksOf(models);
        expect(plan.tables.map(({ name }) => name)).to.deep.equal(Object.keys(models));
        expect(links.map(({ line }) => line)).to.include.members(lines(plan));
        expect(plan.relations).to.have.length(new Set(links.map(({ id }) => id)).size);
        expect([
          ...plan.tables.flatMap(({ schemas }) => schemas),
          ...plan.skipped.map(({ schema }) => schema),
        ]).to.have.members(Object.keys(document.components?.schemas ?? {}));
      }
    }
  });

  it("gives the reasons under 'all', and neither warns nor throws under strict", () => {
    const $defs = {
      Pet: { properties: { id: { type: 'number' }, owner: ref('Owner') } },
      Owner: { properties: { id } },
      Size: text,
    };
    expect(quiet({ strict: true }).getTablePlan({ $defs })).to.deep.equal({
      tables: [
        { name: 'Pet', schemas: ['Pet'] },
        { name: 'Owner', schemas: ['Owner'] },
      ],
      skipped: [{ schema: 'Size', reason: 'It is not an object with properties of its own.' }],
      relations: [
        { from: 'Pet', to: 'Owner', kind: 'belongsTo', foreignKey: 'ownerId', reason: 'Pet.owner refers to Owner.' },
      ],
      doubts: [],
    });
  });
});

describe('overrides', () => {
  const define = (overrides, tables: any = 'inferred', document = CLINIC): any =>
    quiet({ tables }).defineModels(document, offline(), { overrides: deepFreeze(overrides) });

  it('take the name of a table for all its shapes', () => {
    const { User, ...others } = define({
      User: { tableName: 'people' },
      'User.password': { field: 'hash' },
      Pet: false,
    });
    expect([User.tableName, User.getAttributes().password.field]).to.deep.equal(['people', 'hash']);
    expect(others).to.have.keys('Tag', 'Passport', 'Visit');
    expect(others.Passport.getAttributes().pet.type.key).to.equal('JSONB');
  });

  it('undo a skipped schema and a guessed link, and add a link', () => {
    const overrides = {
      Problem: {},
      'Pet.userId': { association: false },
      'Problem.code': { association: { target: 'Visit' } },
    };
    const { Problem, Pet } = define(overrides);
    expect(Pet.getAttributes().userId).not.to.have.property('references');
    expect(Problem.getAttributes().code.references).to.deep.equal({ model: 'Visits', key: 'id' });
    expect(lines(quiet({ tables: 'inferred', overrides }).getTablePlan(CLINIC)))
      .to.include('Problem belongsTo Visit code')
      .and.not.include('Pet belongsTo User userId');
  });

  it("hold under 'all', as x-sequelize does", () => {
    const association = { target: 'Pet', onDelete: 'CASCADE' };
    const written = petstore();
    const { schemas } = written.components;
    schemas.ApiResponse['x-sequelize'] = false;
    schemas.Order.properties.petId['x-sequelize'] = { association };
    for (const models of [
      define({ ApiResponse: false, 'Order.petId': { association } }, 'all', petstore()),
      define({}, 'all', written),
    ]) {
      expect(models).to.have.keys('Order', 'Category', 'User', 'Tag', 'Pet');
      expect(models.Order.getAttributes().petId).to.nested.include({ 'references.model': 'Pets', onDelete: 'CASCADE' });
      expect(models.Pet.associations).to.have.keys('category', 'tags');
    }
  });

  it("add to the factory's, and reach a builder that is used alone", () => {
    const factory = quiet({ overrides: { Pet: { tableName: 'animals' }, Order: false }, underscored: true });
    const document = petstore();
    const models = factory.defineModels(document, offline(), { overrides: { User: false } });
    expect(models).to.have.keys('Category', 'Tag', 'Pet', 'ApiResponse');
    const Pet = factory.getModelBuilder(document.components.schemas.Pet, { document }).define(offline());
    expect([Pet.tableName, Pet.getAttributes().photoUrls.field]).to.deep.equal(['animals', 'photo_urls']);
  });

  it('take names that hold dots', () => {
    const $defs = { 'io.Pod': { properties: { 'a.b': text } } };
    const models = define({ 'io.Pod': { tableName: 'pods' }, 'io.Pod.a.b': { name: 'ab' } }, 'all', { $defs });
    expect([models['io.Pod'].tableName, Object.keys(models['io.Pod'].getAttributes())]).to.deep.equal([
      'pods',
      ['id', 'ab'],
    ]);
  });

  it('rename a stored model, and the others follow', () => {
    const source = offline();
    source.define('Post', {}).belongsTo(source.define('Author', {}));
    const document = quiet({ strategy: 'openapi-3.1' }).getDocument(source, { lossless: true });
    const { Post } = define({ Author: { tableName: 'writers', modelName: 'Writer' } }, 'all', document);
    expect(Post.getAttributes().AuthorId.references.model).to.equal('writers');
    expect(Object.values<any>(Post.associations).map(({ target }) => target.name)).to.deep.equal(['Writer']);
  });

  it('are refused with their place if they name nothing or are malformed', () => {
    for (const [overrides, code, message] of [
      [{ Pte: false }, 'unknown-name', /overrides\.Pte: .*"Pet"/],
      [{ 'Usr.email': {} }, 'unknown-name', /"Usr".*"User"/],
      [{ 'User.emial': {} }, 'unknown-name', /"emial".*"email"/],
      [{ 'Pet.userId': { association: { target: 'Usr' } } }, 'unknown-name', /"Usr"/],
      [{ Pet: { tabelName: 'a' } }, 'invalid-extension', /overrides\.Pet\.tabelName/],
      [{ 'Pet.name': { type: { sql: 'MONEY' } } }, 'raw-sql', /overrides\.Pet\.name/],
      [{ 'Pet.name': false }, 'invalid-option', /association: false/],
      [{ Pet: true }, 'invalid-option', /overrides\.Pet/],
    ] as any) {
      expectError(() => define(overrides), code, message);
    }
  });
});

describe('underscored', () => {
  it('names tables and columns in snake case, whatever the instance says', () => {
    const $defs = {
      'HTTPProxy-rule': { properties: { ruleID: { ...id, 'x-primary-key': true }, 'x-y': text, address1: text } },
      LogLine: { properties: { rule: ref('HTTPProxy-rule') }, 'x-sequelize': { indexes: [{ fields: ['ruleId'] }] } },
    };
    const models = quiet({ underscored: true }).defineModels({ $defs }, offline());
    const [rule, line] = Object.values<any>(models);
    expect([rule.tableName, ...Object.values<any>(rule.getAttributes()).map(({ field }) => field)]).to.deep.equal([
      ...['http_proxy_rules', 'rule_id', 'x_y', 'address1'],
    ]);
    expect(line.getAttributes().ruleId.references).to.deep.equal({ model: 'http_proxy_rules', key: 'rule_id' });
    expect(line.options.indexes[0].fields).to.deep.equal(['rule_id']);

    const { LogLine } = quiet({ underscored: false }).defineModels(
      { $defs },
      offline('postgres', { define: { underscored: true } }),
    );
    expect([LogLine.tableName, LogLine.getAttributes().ruleId.field]).to.deep.equal(['LogLines', 'ruleId']);
  });
});

describe('a subclass of TableStrategy', () => {
  it('merges the schemas that it gives one name, and references to any of them are associations', () => {
    class Merging extends TableStrategy {
      override nameTable({ name }) {
        return name.replace(/^New/, '');
      }
    }
    const $defs = {
      Pet: { properties: { id, size: id } },
      NewPet: { properties: { size: { type: 'number' }, name: text } },
      Owner: { properties: { id, pets: many('NewPet') } },
    };
    const { Pet, Owner }: any = quiet().defineModels({ $defs }, offline(), { tables: new Merging() });
    expect(Pet.getAttributes()).to.have.keys('id', 'size', 'name', 'ownerId');
    expect([Pet.getAttributes().size.type.key, Owner.associations.pets.target]).to.deep.equal([
      'DOUBLE PRECISION',
      Pet,
    ]);
  });
});

describe('warnings about associations', () => {
  const warningsOf = ($defs, sequelize = offline(), options = {}) => {
    const { factory, warnings } = recording(options);
    factory.defineModels({ $defs }, sequelize);
    return warnings.flatMap(({ code, path, paths = [path] }) => paths.map((path) => `${code} ${path}`));
  };

  it('tell of arrays whose rows may be shared, until the kind is given', () => {
    const User = (extra) => ({
      properties: { id, followers: { ...many('User'), ...extra }, following: { ...many('User'), ...extra } },
    });
    expect(warningsOf({ User: User({}) }, offline(), { strict: true })).to.deep.equal([
      'guessed-link #/$defs/User/properties/followers',
      'guessed-link #/$defs/User/properties/following',
    ]);
    expect(warningsOf({ User: User({ 'x-sequelize': { association: { kind: 'belongsToMany' } } }) })).to.deep.equal([]);
    const [tagged, Tag] = [() => ({ properties: { id, tags: many('Tag') } }), { properties: { id } }];
    expect(warningsOf({ Pet: tagged(), Shop: tagged(), Tag })).to.have.length(2);
    expect(warningsOf({ Node: { properties: { id, parent: ref('Node'), children: many('Node') } } })).to.deep.equal([]);
  });

  it('tell where the properties of a subtype are not stored', () => {
    const $defs = (extension) => ({
      Pet: { properties: { id, kind: text }, discriminator: { propertyName: 'kind' } },
      Cat: { allOf: [ref('Pet'), { properties: { lives: id } }] },
      Owner: { properties: { id, pets: { ...many('Pet'), 'x-sequelize': extension } } },
    });
    expect(warningsOf($defs({}))).to.deep.equal([
      'advice #/$defs/Pet',
      'extra-properties #/$defs/Owner/properties/pets',
    ]);
    expect(warningsOf($defs({ association: false }))).to.deep.equal(['advice #/$defs/Pet']);
  });
});

describe('a property that is a key in requests and a row in responses', () => {
  const open = useDatabases('sqlite');

  it('is stored through the validator, and comes back as the row', async () => {
    const body = (name) => ({ content: { 'application/json': { schema: ref(name) } } });
    const create = (request, response) => ({
      post: { requestBody: body(request), responses: { 201: body(response) } },
    });
    const document = {
      openapi: '3.1.0',
      paths: { '/authors': create('Author', 'Author'), '/books': create('NewBook', 'Book') },
      $defs: {
        Author: { properties: { id, name: text } },
        Book: { properties: { id, title: text, author: ref('Author') }, required: ['author'] },
        NewBook: { properties: { title: text, author: id }, required: ['author'] },
      },
    };
    const [factory, sequelize] = [quiet({ tables: 'inferred', strict: true }), await open()];
    const { Author, Book } = factory.defineModels(document, sequelize);
    await sequelize.sync();
    await Author.create({ name: 'Mary' });
    const books = factory.getSchemaGenerator(Book, { associations: 'inline' });
    const { value }: any = books.getValidator('create').validate({ title: 'Mathilda', author: 1 });
    const row = await storeAndFetch(Book, value, { include: 'author' });
    expect(books.getSerializer()(row)).to.deep.equal({ id: 1, title: 'Mathilda', author: { id: 1, name: 'Mary' } });
    const stored = factory.getDocument(sequelize, { strategy: 'openapi-3.1', lossless: true });
    expect(factory.defineModels(stored, offline()).Book.getAttributes()).to.have.keys('id', 'title', 'authorId');
  });
});

describe('a join row within an array', () => {
  it('is known in a generated document, whatever its naming', () => {
    const source = offline();
    const [Post, Tag] = ['BlogPost', 'Tag'].map((name) => source.define(name, {}));
    Post.belongsToMany(Tag, { through: 'PostTag' });
    Tag.belongsToMany(Post, { through: 'PostTag' });
    for (const naming of [undefined, 'snake_case']) {
      const factory = quiet({ strategy: 'openapi-3.1', associations: 'rel', naming });
      const models = factory.defineModels(factory.getDocument(source), offline());
      expect(Object.values<any>(models.Tag.associations).map(({ through }) => through.model)).to.deep.equal([
        models.PostTag,
      ]);
    }
  });

  it('is not taken for a property that is named after another model', () => {
    const pets = { type: 'array', items: { allOf: [ref('Pet'), { properties: { address: ref('Address') } }] } };
    const $defs = {
      Owner: { properties: { id, pets } },
      Pet: { properties: { id } },
      Address: { properties: { city: text } },
    };
    expect(quiet().defineModels({ $defs }, offline()).Owner.getAttributes()).to.have.keys('id', 'pets');
  });
});
