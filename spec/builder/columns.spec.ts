import { expect } from 'chai';
import camelCase from 'lodash/camelCase';
import { DataTypes, Model } from 'sequelize';
import { SKIP } from '../../lib';
import { isValid, offline, storeAndFetch, useDatabases } from '../support/databases';
import { json, quiet, recording } from '../support/schemas';

describe('ModelBuilder', () => {
  const open = useDatabases('sqlite');
  const builderOf = (properties, options = {}, rest = {}) =>
    quiet().getModelBuilder({ type: 'object', properties, ...rest }, { name: 'Thing', ...options });
  const instant = { type: 'string', format: 'date-time' };

  it('gives attributes and options that Model.init takes', async () => {
    const builder = builderOf({
      name: { type: 'string', minLength: 3, maxLength: 10, pattern: '^a', description: 'Shown' },
      age: { type: 'integer', minimum: 0 },
    });
    const attributes: any = builder.getAttributes();
    expect(attributes).to.have.keys('name', 'age');
    expect(attributes.name).to.deep.nested.include({ comment: 'Shown', 'validate.len': [3, 10], 'validate.is': /^a/u });
    expect(String(attributes.name.type)).to.equal('VARCHAR(10)');
    class Thing extends Model {}
    await Thing.init(attributes, { ...builder.getOptions(), sequelize: await open() }).sync();
    expect(json(await storeAndFetch(Thing, { name: 'abc', age: 0 }))).to.deep.equal({ id: 1, name: 'abc', age: 0 });
    expect(await isValid(Thing, { age: -1 })).to.equal(false);
  });

  it('chooses the key, and generates it where it can', async () => {
    for (const [properties, keys, generated] of [
      [{ id: { type: 'integer' } }, ['id'], 'number'],
      [{ ID: { type: 'number' } }, ['ID'], 'number'],
      [{ id: { type: 'string', format: 'uuid' } }, ['id'], 'string'],
      [{ id: { type: 'object' } }, ['rowId'], 'number'],
      [
        { id: { type: 'string' }, n: { type: 'integer', 'x-primary-key': true, 'x-autoincrement': true } },
        ['n'],
        'number',
      ],
    ] as any) {
      const model: any = await builderOf(properties)
        .define(await open())
        .sync();
      expect(model.primaryKeyAttributes).to.deep.equal(keys);
      expect((await model.create({}))[keys[0]]).to.be.a(generated);
    }
  });

  it('honours the flags of swagger-sequelize and json-sequelize', () => {
    const attributes = builderOf(
      { a: { type: 'string', 'x-unique': true, 'x-allow-null': false }, b: { type: 'string', 'x-allow-null': true } },
      {},
      { required: ['b'], unique: ['b'] },
    ).getAttributes();
    expect(attributes.a).to.include({ unique: true, allowNull: false });
    expect(attributes.b).to.include({ unique: true }).and.not.have.property('allowNull');
  });

  it('turns timestamps on only where the schema has them', () => {
    const optionsOf = (properties) => builderOf(properties).getOptions();
    expect(optionsOf({ a: {} })).to.include({ timestamps: false });
    expect(optionsOf({ createdAt: instant })).to.include({ timestamps: true, updatedAt: false, paranoid: false });
    expect(
      optionsOf({ created_at: { ...instant, readOnly: true }, deleted_at: { ...instant, readOnly: true } }),
    ).to.include({ createdAt: 'created_at', deletedAt: 'deleted_at', paranoid: true });
    expect(optionsOf({ updated_at: instant, createdAt: { type: 'integer' } })).to.include({ timestamps: false });
  });

  it('maps names, and gives the JSON names back', () => {
    const model = builderOf(
      { first_name: { type: 'string', writeOnly: true } },
      { modelAttributeMapper: (name, model) => camelCase(`${model} ${name}`) },
    ).define(offline());
    const generator = quiet().getSchemaGenerator(model);
    expect(generator.getValidator().validate({ first_name: 'Ann' }).value).to.deep.equal({ thingFirstName: 'Ann' });
    expect(generator.getSchema({ variant: 'read' }).properties).to.have.keys('id');
  });

  it('applies mixins after its own mapping', async () => {
    const mixins = [
      { selector: 'id', handler: () => ({ type: 'STRING', defaultValue: () => 'key' }) },
      { selector: 'gone', handler: () => SKIP },
      {
        selector: { format: 'email' },
        handler: ({ definition }) => ({ comment: definition.type.key, get: () => 'got', own: 1 }),
      },
    ];
    const model = await builderOf(
      { id: { type: 'integer' }, gone: {}, mail: { type: 'string', format: 'email' } },
      { mixins },
    )
      .define(await open())
      .sync();
    expect(json(await storeAndFetch(model, { mail: 'a@example.com' }))).to.deep.equal({ id: 'key', mail: 'got' });
    expect(model.getAttributes().mail).to.include({ comment: 'TEXT', own: 1 });
    expect(await isValid(model, { mail: 'nope' })).to.equal(false);

    const rekeyed = builderOf(
      { id: { type: 'integer' }, code: { type: 'string' } },
      { mixins: { selector: 'code', handler: () => ({ primaryKey: true, type: DataTypes.STRING(5) }) } },
    );
    expect((rekeyed.define(offline()) as any).primaryKeyAttributes).to.deep.equal(['code']);
  });

  it('stores base64 as bytes if asked to', async () => {
    const model = await builderOf({ photo: { type: 'string', format: 'byte' } }, { binary: 'base64' })
      .define(await open())
      .sync();
    const generator = quiet({ binary: 'base64' }).getSchemaGenerator(model);
    const row = await storeAndFetch(model, generator.getValidator().validate({ photo: 'aGk=' }).value);
    expect([String(row.photo), generator.getSerializer()(row).photo]).to.deep.equal(['hi', 'aGk=']);
  });

  it('warns that unnamed properties have no column, and that a model is replaced', () => {
    const [{ factory, codes }, sequelize] = [recording(), offline()];
    sequelize.define('M', {});
    factory
      .getModelBuilder({ title: 'M', properties: { a: {} }, additionalProperties: { type: 'string' } })
      .define(sequelize);
    expect(codes()).to.deep.equal(['extra-properties', 'replaced-model']);
  });
});
