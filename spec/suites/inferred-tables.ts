import { expect } from 'chai';
import { isValid, storeAndFetch, useDatabases } from '../support/databases';
import { compile, deepFreeze, json, quiet, recording } from '../support/schemas';

const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const many = (name) => ({ type: 'array', items: ref(name) });
const object = (properties, required = []) => ({ type: 'object', properties, required });
const body = (name) => ({ description: name, content: { 'application/json': { schema: ref(name) } } });
const [id, text] = [{ type: 'integer' }, { type: 'string' }];

/** The paths that create, read and change a thing. */
const resource = (path, read, create = read, update = create) => ({
  [path]: { post: { requestBody: body(create), responses: { 201: body(read), 400: body('Problem') } } },
  [`${path}/{id}`]: {
    get: { responses: { 200: body(read) } },
    patch: { requestBody: body(update), responses: { 200: body(read) } },
    delete: { responses: { 204: { description: 'Gone' } } },
  },
});

export const CLINIC = deepFreeze({
  openapi: '3.1.0',
  paths: {
    ...resource('/users', 'UserPublic', 'UserCreate', 'UserUpdate'),
    ...resource('/pets', 'Pet', 'NewPet'),
    ...resource('/tags', 'Tag'),
    ...resource('/passports', 'Passport'),
    ...resource('/pets/{petId}/visits', 'Visit'),
  },
  components: {
    schemas: {
      UserPublic: object(
        {
          id: { type: 'string', format: 'uuid4' },
          email: { type: 'string', maxLength: 40 },
          role: { enum: ['admin', 'member'] },
          nickname: { type: ['string', 'null'] },
          address: ref('Address'),
          created_at: { type: 'string', format: 'date-time' },
        },
        ['id', 'email', 'created_at'],
      ),
      UserCreate: object(
        {
          email: { type: 'string', maxLength: 60 },
          role: { enum: ['member', 'guest'] },
          password: text,
          address: ref('Address'),
        },
        ['email', 'password'],
      ),
      UserUpdate: object({ email: { type: 'string', maxLength: 40 }, nickname: { type: ['string', 'null'] } }),
      Address: object({ city: text }, ['city']),
      Pet: object(
        { id, name: text, userId: text, tags: many('Tag'), passport: ref('Passport'), friends: many('Pet') },
        ['id', 'name'],
      ),
      NewPet: object({ name: text, userId: text }, ['name']),
      Tag: object({ id, label: text, pets: many('Pet') }),
      Passport: object({ id, serial: text, pet: ref('Pet') }),
      Visit: object({ id, fee: { type: 'number', multipleOf: 0.01 }, note: text }),
      Problem: object({ code: id, message: text }),
    },
  },
});

export function suite(dialect) {
  describe("models under tables: 'inferred'", () => {
    const open = useDatabases(dialect);
    const build = async (options = {}, document: any = CLINIC) => {
      const [sequelize, { factory, warnings }] = [await open(), recording({ tables: 'inferred', ...options })];
      const models: any = factory.defineModels(document, sequelize);
      await sequelize.sync();
      return { sequelize, factory, models, warnings };
    };
    const failure = (promise) =>
      promise.then(
        () => 'none',
        ({ name }) => name,
      );

    it('store a body of each shape, and give the response back', async () => {
      const { models, factory } = await build();
      expect(models).to.have.keys('User', 'Pet', 'Tag', 'Passport', 'Visit');
      const { User } = models;
      const users = factory.getSchemaGenerator(User);
      const created = await User.create({ email: 'a@example.com', password: 'secret', address: { city: 'Oslo' } });
      await created.update({ nickname: null });
      const shown = users.getSerializer({ nulls: 'omit' })(await created.reload());
      expect(shown).to.have.keys('id', 'email', 'nickname', 'address', 'created_at');
      const { UserPublic } = CLINIC.components.schemas;
      const schema = {
        ...UserPublic,
        properties: { ...UserPublic.properties, id: { type: 'string', format: 'uuid' }, address: {} },
      };
      expect(compile(schema)(shown)).to.equal(true);
      expect(users.getSchema({ variant: 'create' }).properties).to.have.keys(
        'email',
        'role',
        'nickname',
        'address',
        'password',
      );

      for (const row of [
        { email: 'x'.repeat(60), role: 'guest' },
        { email: 'x', role: 'admin' },
      ]) {
        expect(json(await storeAndFetch(User, row))).to.include(row);
      }
      for (const row of [{}, { email: 'x'.repeat(61) }, { email: 'x', role: 'boss' }, { email: 'x', address: {} }]) {
        expect(await isValid(User, row), JSON.stringify(row)).to.equal(false);
      }
    });

    it('are linked, with the types of their keys and an index on each foreign key', async () => {
      const { models, sequelize, factory } = await build({ underscored: true });
      const { User, Pet, Tag, Passport, Visit } = models;
      const user = await User.create({ email: 'a' });
      const [rex, tom] = [await Pet.create({ name: 'Rex', userId: user.id }), await Pet.create({ name: 'Tom' })];
      const tag = await Tag.create({});
      for (const pet of [rex, tom]) await pet.addTag(tag);
      await rex.addFriend(tom);
      await rex.setPassport(await Passport.create({}));
      await Visit.create({ petId: rex.id });
      const row = await Pet.findByPk(rex.id, { include: ['user', 'tags', 'friends', 'passport'] });
      expect(json(row)).to.nested.include({
        'user.id': user.id,
        'tags[0].id': 1,
        'friends[0].name': 'Tom',
        'passport.id': 1,
      });
      expect(await tag.countPets()).to.equal(2);
      expect(await failure(Visit.create({ petId: 99 }))).to.equal('SequelizeForeignKeyConstraintError');

      const { relations } = factory.getTablePlan(CLINIC);
      const oneToOne = relations.filter(({ from, to }) => [from, to].includes('Passport'));
      expect(oneToOne).to.have.length(1);
      expect(models[oneToOne[0].from].getAttributes()[oneToOne[0].foreignKey].unique).to.equal(true);
      expect(Pet.getAttributes().userId).to.nested.include({ 'type.key': 'UUID', field: 'user_id' });

      const keys = [];
      for (const model of Object.values<any>(sequelize.models)) {
        const indexes = await sequelize.getQueryInterface().showIndex(model.tableName);
        for (const { field } of Object.values<any>(model.getAttributes()).filter(({ references }) => references)) {
          keys.push(`${model.tableName}.${field}`);
          expect(
            indexes.map(({ fields }) => fields[0].attribute),
            keys.at(-1),
          ).to.include(field);
        }
      }
      expect(keys).to.have.length(7).and.include.members(['pet_friends.friend_id', 'visits.pet_id']);
    });

    it('give a DECIMAL back as the number that its schema says', async () => {
      const { models } = await build();
      expect(models.Visit.getAttributes().fee.type.key).to.equal('DECIMAL');
      const row = await storeAndFetch(models.Visit, { fee: 19.9 });
      expect(row.toJSON().fee).to.equal(19.9);
      await row.validate();
      expect(await isValid(models.Visit, { fee: 0.001 })).to.equal(false);
    });

    it('serialize a DECIMAL as the text that its schema says', async () => {
      const sequelize = await open();
      const $defs = { Item: object({ id, name: text, price: { type: 'string', format: 'decimal' } }) };
      const { Item } = quiet().defineModels({ $defs }, sequelize, { tables: 'inferred' });
      await sequelize.sync();
      const generator = quiet().getSchemaGenerator(Item);
      for (const [price, expected] of [
        ['12.50', /^12\.50*$/],
        ['0.0000001', /^0\.00000010*$/],
      ] as const) {
        const row = await storeAndFetch(Item, { price });
        await row.validate();
        const json: any = generator.getSerializer()(row);
        expect(json.price).to.be.a('string').and.match(expected);
        expect(generator.getValidator('read').validate(json).issues).to.equal(undefined);
      }
    });

    it('sync twice though the names of their indexes would be too long', async () => {
      const [child, key] = ['InternationalVeterinaryLaboratorySample', 'theParentThatThisRowBelongsToAsIts'];
      const link = { type: 'integer', 'x-sequelize': { association: { target: 'Parent' } } };
      const $defs = {
        Parent: object({ id, name: text }),
        [child]: object({ id, [`${key}First`]: link, [`${key}Second`]: link }),
      };
      const { sequelize, models } = await build(
        { underscored: true, overrides: { Parent: {}, [child]: {} } },
        { $defs },
      );
      await sequelize.sync();
      expect(new Set(models[child].options.indexes.map(({ name }) => name)).size).to.equal(2);
    });
  });
}
