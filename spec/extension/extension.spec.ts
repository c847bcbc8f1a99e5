import { expect } from 'chai';
import { DataTypes as T, Op, literal } from 'sequelize';
import { defineCatalogModels } from '../suites/round-trip';
import { defineBlog } from '../support/blog';
import { catalogOf } from '../support/catalog';
import { isValid, offline, useDatabases } from '../support/databases';
import { petstore } from '../support/descriptions';
import { compile, deepFreeze, expectError, expectVerdicts, json, quiet, recording } from '../support/schemas';

describe('x-sequelize', () => {
  const open = useDatabases('sqlite');
  const rebuild = (sequelize, options = {}) =>
    quiet(options).defineModels(json(quiet().getDocument(sequelize, { lossless: true })), offline());
  const withExtension = (model, property = undefined) => ({
    title: 'M',
    'x-sequelize': model,
    properties: { a: { type: 'number', 'x-sequelize': property } },
  });

  it('opens a document that was stored in version 1', async () => {
    const sequelize = await open();
    const { User } = quiet({ allowRawSql: true }).defineModels(deepFreeze(require('./version-1.json')), sequelize);
    await sequelize.sync();
    expect(await catalogOf(sequelize)).to.deep.equal(require('./version-1-catalog.json'));
    expect(await isValid(User, { fullName: 'Ann', email: 'nope' })).to.equal(false);
  });

  it('writes a shared value schema once after a round trip, and keeps different ones of one name apart', () => {
    const withAddress = (zip) => ({
      $defs: {
        Zip: { type: zip },
        Address: { type: 'object', properties: { zip: { $ref: '#/$defs/Zip' } } },
        [`With_${zip}`]: { properties: { home: { $ref: '#/$defs/Address' }, work: { $ref: '#/$defs/Address' } } },
      },
    });
    const [sequelize, rebuilt] = [offline(), offline()];
    for (const zip of ['string', 'integer']) {
      quiet().defineModels(withAddress(zip), sequelize, { only: [`With_${zip}`] });
    }
    const document = json(quiet().getDocument(sequelize, { lossless: true }));
    quiet().defineModels(document, rebuilt);
    expect(json(quiet().getDocument(rebuilt, { lossless: true }))).to.deep.equal(document);
    expect(Object.keys(document.definitions).filter((name) => name.startsWith('Address'))).to.have.length(2);
    expectVerdicts(compile({ ...document, $ref: '#/definitions/With_integerCreate' }), {
      accepts: [{ work: { zip: 1 } }],
      refuses: [{ work: { zip: 'a' } }],
    });
  });

  it('is absent unless asked for', () => {
    const sequelize = offline();
    defineBlog(sequelize);
    expect(JSON.stringify(quiet().getDocument(sequelize))).not.to.contain('x-sequelize');
  });

  it('rebuilds models that give the same document', () => {
    for (const define of [
      defineCatalogModels,
      (sequelize) => quiet().defineModels(petstore(), sequelize, { only: ['Pet', 'Tag'] }),
    ]) {
      const [original, rebuilt] = [offline(), offline()];
      define(original);
      const documentOf = (sequelize) =>
        json(
          quiet().getDocument(sequelize, {
            lossless: true,
            variants: ['read'],
            selectAttributes: (model) => Object.keys(model.getAttributes()).filter((name) => name !== 'initial'),
          }),
        );
      quiet({ allowRawSql: true }).defineModels(documentOf(original), rebuilt);
      expect(documentOf(rebuilt)).to.deep.equal(documentOf(original));
    }
  });

  it('stores the column of a hidden attribute without its annotations, and keeps it hidden once rebuilt', () => {
    const original = offline();
    original.define(
      'User',
      { name: T.TEXT, pin: { type: T.STRING(4), jsonSchema: { examples: ['secret'] } } },
      { jsonSchema: { properties: { pin: { description: 'secret' }, name: { title: 'Name' } } } },
    );
    const document = json(quiet({ hidden: ['pin'] }).getDocument(original, { lossless: true }));
    expect(JSON.stringify(document)).not.to.contain('secret');
    const rebuilt = offline();
    expect(String(quiet().defineModels(document, rebuilt).User.getAttributes().pin.type)).to.equal('VARCHAR(4)');
    expect(JSON.stringify(quiet().getDocument(rebuilt)))
      .to.contain('"Name"')
      .and.not.contain('pin');
  });

  it('warns of each function', () => {
    const sequelize = offline();
    sequelize.define(
      'M',
      { a: { type: T.TEXT, get() {}, set() {}, defaultValue: () => 'x', validate: { odd() {} } } },
      {
        hooks: { beforeSave() {} },
        scopes: { some: () => ({}) },
        validate: { whole() {} },
      },
    );
    const { factory, warnings } = recording();
    factory.getDocument(sequelize, { lossless: true });
    expect(
      warnings
        .filter(({ code }) => code === 'function-lost')
        .map(({ message }) => /^The (.*) is code/.exec(message)[1]),
    ).to.have.members([
      'getter',
      'setter',
      'default',
      'validator odd',
      'beforeSave of its hooks',
      'scope some',
      'validator whole',
    ]);
  });

  it('needs allowRawSql for raw SQL, wherever it stands', () => {
    for (const [attribute, options] of [
      ['MONEY', {}],
      [{ type: T.DATE, defaultValue: literal('now()') }, {}],
      [T.TEXT, { indexes: [{ name: 'i', fields: [literal('lower(a)')] }] }],
      [T.JSON, { indexes: [{ fields: ['a'], where: { 'a.b::int': 1 } }] }],
      [T.TEXT, { defaultScope: { attributes: [['1; DROP TABLE x', 'a']] } }],
      [T.TEXT, { scopes: { s: { where: { a: { [Op.col]: 'b' } } } } }],
    ] as any) {
      const sequelize = offline();
      sequelize.define('M', { a: attribute }, options);
      expectError(() => rebuild(sequelize), 'raw-sql', 'allowRawSql');
      expect(rebuild(sequelize, { allowRawSql: true })).to.have.keys('M');
    }
  });

  it('refuses SQL in fields that take none, unknown fields and newer versions', () => {
    const sql = 'x; DROP TABLE y';
    for (const [model, property, message] of [
      [{ engine: sql }, undefined, '#/x-sequelize.engine'],
      [{ indexes: [{ fields: ['a'], using: sql }] }, undefined, 'using'],
      [{ tableName: 'a"b' }, undefined, 'tableName'],
      [{}, { onDelete: sql }, 'onDelete'],
      [{}, { primarykey: true }, 'Did you mean "primaryKey"?'],
      [{ version: 2 }, undefined, 'Upgrade'],
      [{}, { defaultValue: { '[eval]': ['1'] } }, '[eval]'],
    ] as any) {
      expectError(
        () => quiet().getModelBuilder(withExtension(model, property)).getAttributes(),
        'invalid-extension',
        message,
      );
    }
    for (const type of [`STRING("${sql}")`, `GEOMETRY("${sql}")`, `INTEGER) ${sql}`]) {
      expectError(() => quiet().getModelBuilder(withExtension({}, { type })).getAttributes(), 'raw-sql');
    }
  });

  it('overrides guesses, field by field', async () => {
    const ref = (name, association) => ({ $ref: `#/$defs/${name}`, 'x-sequelize': { association } });
    const sequelize = await open();
    const { A, B } = quiet().defineModels(
      {
        $defs: {
          A: {
            'x-sequelize': { tableName: 'as', timestamps: true, paranoid: true, indexes: [{ fields: ['cost'] }] },
            properties: {
              id: { type: 'integer' },
              price: {
                type: 'number',
                minimum: 0,
                'x-sequelize': { type: 'DECIMAL(10, 2)', field: 'cost', defaultValue: 1 },
              },
              one: ref('B', { kind: 'hasOne', foreignKey: 'ownerId', onDelete: 'CASCADE' }),
              copy: ref('B', false),
              many: {
                type: 'array',
                items: { $ref: '#/$defs/B' },
                'x-sequelize': { association: { through: 'Links' } },
              },
            },
          },
          B: { properties: { id: { type: 'integer' } } },
        },
      },
      sequelize,
    );
    await sequelize.sync();
    expect(Object.values<any>(A.associations).map(({ associationType }) => associationType)).to.deep.equal([
      'HasOne',
      'BelongsToMany',
    ]);
    expect(B.getAttributes().ownerId).to.include({ onDelete: 'CASCADE' });
    expect(await sequelize.getQueryInterface().describeTable('as'))
      .to.have.keys('id', 'cost', 'copy', 'createdAt', 'updatedAt', 'deletedAt')
      .and.nested.include({ 'cost.type': 'DECIMAL(10,2)' });
    expect(await isValid(A, { price: -1 })).to.equal(false);
  });

  it('adds a property that was written into a stored document, and builds a part of one', async () => {
    const original = offline('sqlite');
    defineBlog(original);
    const document = json(quiet().getDocument(original, { lossless: true }));
    document.definitions.Tag.properties.colour = { type: 'string' };
    const [{ factory, codes }, sequelize] = [recording(), await open()];
    const models = factory.defineModels(document, sequelize, { only: ['Post', 'Tag'] });
    await sequelize.sync();
    expect(models).to.have.keys('Post', 'Tag', 'PostTag');
    expect(
      json(
        await models.Post.create(
          { title: 'One', UserId: 7, Tags: [{ label: 'a', colour: 'red' }] },
          { include: models.Tag },
        ),
      ),
    ).to.nested.include({ 'Tags[0].colour': 'red' });
    expect([...new Set(codes())]).to.have.members(['unconstrained-key', 'dropped-association']);
  });
});
