import { expect } from 'chai';
import { ForeignKeyConstraintError, Sequelize, UniqueConstraintError } from 'sequelize';
import { json, quiet, recording } from '../support/schemas';
import { api, object, ref } from './documents';

describe('inferred tables: stored rows', () => {
  let sequelize: Sequelize;
  beforeEach(() => (sequelize = new Sequelize({ dialect: 'sqlite', logging: false })));
  afterEach(() => sequelize.close());

  async function build(document) {
    const { factory, warnings } = recording();
    const models = factory.defineModels(document, sequelize, { tables: 'inferred' });
    await sequelize.sync();
    return { models, warnings };
  }

  const failureOf = (work: Promise<unknown>) =>
    work.then(
      () => undefined,
      (error) => error,
    );

  it('refuses a key to no row, and stores any value in a doubtful one', async () => {
    const { Order } = (await build(api({ Order: 'orderId petId externalPetId', Pet: 'id name' }))).models;
    expect(await failureOf(Order.create({ petId: 9 }))).to.be.instanceOf(ForeignKeyConstraintError);
    expect(json(await Order.create({ externalPetId: 9 }))).to.include({ orderId: 1, externalPetId: 9 });
  });

  it('shows a list that one shape has as writeOnly and another returns', async () => {
    const list = { type: 'array', items: { type: 'string' } };
    const schemas = {
      Pet: object('id', { tricks: { ...list, writeOnly: true } }),
      PetOut: object('id', { tricks: list }),
    };
    const { Pet } = (await build(api(schemas, 'post /pets Pet > Pet', 'get /pets/{id} > PetOut'))).models;
    const serialize = quiet().getSchemaGenerator(Pet).getSerializer();
    expect(serialize(await Pet.create({ tricks: ['sit'] }))).to.eql({ id: 1, tricks: ['sit'] });
  });

  it('lets two pets have one tag', async () => {
    const { Pet, Tag } = (await build(api({ Pet: 'id tags:Tag[]', Tag: 'id name' }))).models;
    const tag = await Tag.create({ name: 'calm' });
    for (const pet of await Pet.bulkCreate([{ id: 1 }, { id: 2 }])) await pet.addTag(tag);
    const pets = await Pet.findAll({ include: 'tags' });
    expect(pets.map(({ tags }) => tags.length)).to.eql([1, 1]);
  });

  it('shows one follow from both sides', async () => {
    const { User } = (await build(api({ User: 'id followers:User[] following:User[]' }))).models;
    const [ann, bob] = await User.bulkCreate([{ id: 1 }, { id: 2 }]);
    await ann.addFollower(bob);
    expect(json(await bob.getFollowing()).map(({ id }) => id)).to.eql([1]);
    expect(await bob.getFollowers()).to.eql([]);
  });

  it('gives a person one passport', async () => {
    const { Person, Passport } = (await build(api({ Person: 'id passport:Passport', Passport: 'id holder!:Person' })))
      .models;
    const person = await Person.create({});
    await Passport.create({ holderId: person.id });
    expect((await person.getPassport()).id).to.equal(1);
    expect(await failureOf(Passport.create({ holderId: person.id }))).to.be.instanceOf(UniqueConstraintError);
  });

  it("joins through the document's own table, which may hold a pair twice", async () => {
    const document = api({
      Student: 'id courses:Course[]',
      Course: 'id students:Student[]',
      Enrollment: 'id studentId courseId term',
    });
    const { Student, Course, Enrollment } = (await build(document)).models;
    const [student] = [await Student.create({}), await Course.create({})];
    for (const term of ['spring', 'autumn']) await Enrollment.create({ studentId: 1, courseId: 1, term });
    expect(Object.keys(sequelize.models)).to.have.length(3);
    expect(await student.hasCourse(1)).to.equal(true);
  });

  it('gives a table without a key one that other tables can store', async () => {
    const document = api(
      { CreateUserDto: 'email', CreateNoteDto: 'text userId:uuid' },
      'post /users CreateUserDto',
      'post /notes CreateNoteDto',
    );
    const { User, Note } = (await build(document)).models;
    const user = await User.create({ email: 'ann@example.com' });
    expect(user.id).to.match(/^[\da-f-]{36}$/);
    expect((await (await Note.create({ userId: user.id })).getUser()).email).to.equal('ann@example.com');
  });

  it('numbers the rows whose declared key a body may leave out', async () => {
    const { Team } = (await build(api({ Team: object('name', { no: { type: 'integer', 'x-primary-key': true } }) })))
      .models;
    expect((await Team.create({ name: 'Reds' })).no).to.equal(1);
  });

  it('links the parts of a declared primary key', async () => {
    const key = { type: 'integer', 'x-primary-key': true };
    const { Profile, Vote, User } = (
      await build(
        api({
          User: 'id',
          Poll: 'id',
          Profile: object('bio', { userId: key }),
          Vote: object('choice', { userId: key, pollId: key }),
        }),
      )
    ).models;
    expect([Profile.primaryKeyAttributes, Vote.primaryKeyAttributes]).to.eql([['userId'], ['userId', 'pollId']]);
    await User.create({});
    await Profile.create({ userId: 1 });
    expect(await failureOf(Profile.create({ userId: 2 }))).to.be.instanceOf(ForeignKeyConstraintError);
    expect(await failureOf(Vote.create({ userId: 1, pollId: 1 }))).to.be.instanceOf(ForeignKeyConstraintError);
  });

  describe("OpenAlchemy's extensions", () => {
    const table = (name, short, more = {}) => ({ ...object(short, more), 'x-tablename': name });

    it('names tables, indexes columns, and links by key and by join table', async () => {
      const { models } = await build(
        api({
          Employee: table('staff', 'id', {
            name: { type: 'string', 'x-index': true },
            unit: { type: 'string', 'x-foreign-key': 'units.code' },
            jobs: { type: 'array', items: { allOf: [ref('JobResult'), { 'x-secondary': 'staff_job' }] } },
          }),
          Division: table('units', 'id code'),
          JobResult: table('jobs', 'id message'),
        }),
      );
      const queries = sequelize.getQueryInterface();
      expect(await queries.showAllTables()).to.have.members(['staff', 'units', 'jobs', 'staff_job']);
      const indexes: any = await queries.showIndex('staff');
      expect(indexes.map(({ fields }) => fields[0].attribute)).to.include('name');
      await models.Division.create({ code: 'A' });
      await models.Employee.create({ unit: 'A' });
      expect(await failureOf(models.Employee.create({ unit: 'B' }))).to.be.instanceOf(ForeignKeyConstraintError);
    });

    it('warns of one that it does not read', async () => {
      const { warnings } = await build(
        api({ Employee: { ...table('staff', 'id a b'), 'x-composite-unique': ['a', 'b'] } }),
      );
      expect(warnings.map(({ code, path }) => [code, path])).to.eql([['ignored-keyword', 'Employee']]);
    });
  });

  it('follows the keys that PostgREST notes', async () => {
    const lead = {
      type: 'integer',
      description: "Note:\nThis is a Foreign Key to `crew.id`.<fk table='crew' column='id'/>",
    };
    const { ships } = (await build(api({ crew: 'id name', ships: object('id', { lead }) }))).models;
    expect(await failureOf(ships.create({ lead: 1 }))).to.be.instanceOf(ForeignKeyConstraintError);
  });
});
