import { expect } from 'chai';
import { DataTypes, Model } from 'sequelize';
import { ModelBuilder, SchemaFactory } from '../../lib';
import { catalogOf } from '../support/catalog';
import { isValid, offline, storeAndFetch, useDatabases } from '../support/databases';
import { deepFreeze, expectError, json } from '../support/schemas';
import { useFolders } from '../support/scratch';

const ref = (name) => ({ $ref: `#/$defs/${name}` });
const many = (name) => ({ type: 'array', items: ref(name) });
const id = { type: 'integer' };
const SHOP = deepFreeze({
  $defs: {
    Owner: { properties: { id, name: { type: 'string' }, secret: { type: 'string' }, pets: many('Pet') } },
    Pet: {
      properties: { id, name: { type: 'string', maxLength: 20 }, owner: ref('Owner'), tags: many('Tag') },
      'x-sequelize': { indexes: [{ fields: ['name'] }] },
    },
    Tag: { properties: { id, pets: many('Pet') } },
  },
});

/** A factory whose hook is `create`, and which keeps its warnings. */
function factoryWith(create) {
  class Factory extends SchemaFactory {
    warnings = [];
    protected override createModelBuilder(schema, options) {
      return create(schema, options);
    }
  }
  const factory = new Factory({ onWarning: (warning) => factory.warnings.push(warning) });
  return factory;
}

function changing(change) {
  class Builder extends ModelBuilder {
    protected override describeModel() {
      return change(super.describeModel());
    }
  }
  return factoryWith((schema, options) => new Builder(schema, options));
}

const mapAttributes = (model, change) => ({ ...model, attributes: model.attributes.flatMap(change) });
const referenceOf = (model, name) => json(model.getAttributes()[name].references);

describe('a subclass of ModelBuilder', () => {
  const open = useDatabases('sqlite');
  const folder = useFolders();

  /** Builds the shop live and as files, which must give the same tables, and stores linked rows with each. */
  async function build(factory) {
    const [live, generated] = [await open(), await open()];
    const models = factory.defineModels(SHOP, live);
    const files = factory.getSources(SHOP, { language: 'js', dialect: 'sqlite' });
    const fromFiles = require(folder(files)).initModels(generated);
    await Promise.all([live.sync(), generated.sync()]);
    expect(await catalogOf(generated)).to.deep.equal(await catalogOf(live));
    for (const { Owner } of [models, fromFiles]) {
      const include = { association: 'pets', include: ['tags', 'owner'] };
      const [pet] = (await storeAndFetch(Owner, { pets: [{ tags: [{}] }] }, { include })).pets;
      expect([pet.tags.length, pet.owner instanceof Owner]).to.deep.equal([1, true]);
    }
    return { ...models, sequelize: live };
  }

  it('renames models and tables, join tables too, in every output', async () => {
    const factory = changing((model) => ({ ...model, name: `App${model.name}`, tableName: `app_${model.tableName}` }));
    const { Pet, sequelize } = await build(factory);
    expect(await sequelize.getQueryInterface().showAllTables()).to.have.members(
      ['Owners', 'Pets', 'Tags', 'PetTags'].map((table) => `app_${table}`),
    );
    expect(Pet.name).to.equal('AppPet');
    expect(referenceOf(sequelize.models.AppPetTag, 'tagId')).to.deep.equal({ model: 'app_Tags', key: 'id' });

    const builder = factory.getModelBuilder(SHOP.$defs.Pet, { document: SHOP });
    expect(builder.getOptions()).to.include({ modelName: 'AppPet', tableName: 'app_Pets' });
    expect(builder.define(offline()).tableName).to.equal('app_Pets');
    expect(builder.toSource()).to.include("tableName: 'app_Pets'");
  });

  it('moves tables to a schema', async () => {
    const { Pet } = await build(changing((model) => ({ ...model, options: { ...model.options, schema: 'shop' } })));
    expect(referenceOf(Pet, 'ownerId').model).to.include({ tableName: 'Owners', schema: 'shop' });
  });

  it('adds, removes and renames attributes, and their indexes and associations follow', async () => {
    const names = { id: 'key', name: 'title', ownerId: 'keeper', tagId: 'label' };
    const tenant = { name: 'tenantId', type: { key: 'INTEGER' }, allowNull: true, validators: [] };
    const factory = changing((model) => ({
      ...mapAttributes({ ...model, attributes: [...model.attributes, tenant] }, (attribute) =>
        attribute.name === 'secret' ? [] : { ...attribute, name: names[attribute.name] ?? attribute.name },
      ),
      indexes: [...model.indexes, { fields: ['tenantId'] }],
    }));
    const { Owner, Pet } = await build(factory);
    expect(Owner.getAttributes()).to.have.keys('key', 'title', 'tenantId');
    expect(referenceOf(Pet, 'keeper')).to.deep.equal({ model: 'Owners', key: 'key' });
    expect(Pet.options.indexes.map(({ fields }) => fields)).to.deep.equal([['title'], ['tenantId']]);
    expect(factory.warnings).to.deep.equal([]);
    const builder = factory.getModelBuilder(SHOP.$defs.Owner, { document: SHOP });
    expect(builder.getAttributes()).to.have.keys('key', 'title', 'pets', 'tenantId');
  });

  it("changes a key's column and type, or replaces the key, and foreign keys follow", async () => {
    const uuid = { type: { key: 'UUID' }, default: { kind: 'generated', name: 'UUIDV4' }, validators: [] };
    for (const change of [
      (key) => ({ ...key, ...uuid, field: 'row_key', autoIncrement: false }),
      () => ({ ...uuid, name: 'row_key', primaryKey: true, allowNull: false }),
    ]) {
      const { Pet, sequelize } = await build(
        changing((model) => mapAttributes(model, (each) => (each.name === 'id' ? change(each) : each))),
      );
      expect(referenceOf(Pet, 'ownerId')).to.deep.equal({ model: 'Owners', key: 'row_key' });
      const types = [Pet.getAttributes().ownerId, ...Object.values<any>(sequelize.models.PetTag.getAttributes())];
      expect(types.map(({ type }) => type.key)).to.deep.equal(['UUID', 'UUID', 'UUID']);
    }
  });

  it('changes the id that Sequelize would add', async () => {
    const builder = changing((model) => mapAttributes(model, (each) => ({ ...each, field: `the_${each.name}` })));
    const own = builder.getModelBuilder({ title: 'Note', properties: { text: { type: 'string' } } });
    class Note extends Model {}
    Note.init(own.getAttributes(), { ...own.getOptions(), sequelize: offline() });
    expect(Object.values(Note.getAttributes()).map(({ field }) => field)).to.deep.equal(['the_id', 'the_text']);
  });

  it('warns where a change takes away what an association or a constraint needs', () => {
    const removing = changing((model) => mapAttributes(model, (each) => (each.name === 'ownerId' ? [] : each)));
    expect(removing.defineModels(SHOP, offline()).Pet.associations).to.have.keys('tags');
    expect(removing.warnings).to.have.length(1);
    expect(removing.warnings[0]).to.deep.include({ code: 'dropped-association', paths: ['Owner.pets', 'Pet.owner'] });

    const widening = changing((model) =>
      mapAttributes(model, (each) => (each.name === 'secret' ? { ...each, primaryKey: true } : each)),
    );
    expect(widening.defineModels(SHOP, offline()).Pet.getAttributes().ownerId.references).to.equal(undefined);
    expect(widening.warnings.map(({ code }) => code)).to.deep.equal(['unconstrained-key']);
  });

  it('gets a clear error for a result that is no model, or a name that is taken', () => {
    const define = (factory) => () => factory.defineModels(SHOP, offline());
    expectError(define(changing(() => undefined)), 'invalid-model', 'Owner: describeModel');
    expectError(define(changing((model) => ({ ...model, tableName: 'all' }))), 'name-clash', 'same table as Owner');
    expectError(define(factoryWith(() => undefined)), 'invalid-option', 'createModelBuilder');
  });

  it('has define and defineModels use its getAttributes and getOptions', async () => {
    class Builder extends ModelBuilder {
      override getAttributes() {
        const { id, ...others } = super.getAttributes();
        const uuid = { type: DataTypes.UUID, defaultValue: DataTypes.UUIDV4, primaryKey: true, field: 'uid' };
        return { ...(id && { id: uuid }), ...others, note: { type: DataTypes.TEXT } };
      }
      override getOptions() {
        const options = super.getOptions();
        return { ...options, tableName: `x_${options.tableName}`, timestamps: true };
      }
    }
    const factory = factoryWith((schema, options) => new Builder(schema, options));
    const sequelize = await open();
    const { Owner, Pet } = factory.defineModels(SHOP, sequelize);
    await sequelize.sync();
    expect(referenceOf(Pet, 'ownerId')).to.deep.equal({ model: 'x_Owners', key: 'uid' });
    expect(Pet.getAttributes().ownerId.type).to.have.property('key', 'UUID');
    const row = await storeAndFetch(
      Owner,
      { pets: [{ note: 'a', tags: [{}] }] },
      { include: { association: 'pets', include: ['tags'] } },
    );
    expect(json(row.pets[0])).to.include({ note: 'a' }).and.include.keys('createdAt');
    expect(row.pets[0].tags).to.have.length(1);

    const alone = factory
      .getModelBuilder({ title: 'List', properties: { items: { type: 'array' } } })
      .define(offline());
    expect(alone.getAttributes()).to.have.keys('id', 'items', 'note', 'createdAt', 'updatedAt');
    expect(alone.getAttributes().items.type).to.have.property('key', 'JSONB');
  });

  it('may be given other options and another schema by the hook', async () => {
    const factory = factoryWith(
      (schema, options) =>
        new ModelBuilder(
          { ...schema, properties: { ...schema.properties, tenantId: { type: 'integer', minimum: 1 } } },
          {
            ...options,
            name: `My${options.name}`,
            underscored: true,
            mixins: { selector: 'secret', handler: ({ SKIP }) => SKIP },
            overrides: { Tag: { tableName: 'labels' } },
          },
        ),
    );
    const { Owner, Tag, sequelize } = await build(factory);
    expect([Owner.name, Owner.tableName, Tag.tableName]).to.deep.equal(['MyOwner', 'my_owners', 'labels']);
    expect(Owner.getAttributes()).to.have.keys('id', 'name', 'tenantId');
    expect(await isValid(Owner, { tenantId: 0 })).to.equal(false);
    for (const model of Object.values<any>(sequelize.models)) {
      expect(model.getAttributes().tenantId.field).to.equal('tenant_id');
    }
  });

  it('reads the document once, however many builders there are', () => {
    const readsFor = (count) => {
      let reads = 0;
      const shared = {
        get type() {
          return (reads++, 'string');
        },
      };
      const entries = Array.from({ length: count }, (_, index) => [`M${index}`, { properties: { a: ref('Shared') } }]);
      changing((model) => model).defineModels({ $defs: { Shared: shared, ...Object.fromEntries(entries) } }, offline());
      return reads;
    };
    expect(readsFor(30)).to.equal(readsFor(1)).and.be.greaterThan(0);
  });
});
