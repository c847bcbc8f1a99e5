import { expect } from 'chai';
import { offline } from '../support/databases';
import { quiet } from '../support/schemas';
import { api, object, ref, skippedOf, tablesOf } from './documents';

describe('inferred tables: the shapes of one thing', () => {
  const STYLES = {
    FastAPI: ['PetPublic', 'PetCreate', 'PetUpdate', 'PetInDB'],
    'drf-spectacular': ['Pet', 'PetRequest', 'PatchedPetRequest', 'PetDetailSerializer'],
    NestJS: ['PetResponseDto', 'CreatePetDto', 'UpdatePetDto', 'PetEntity'],
    'ASP.NET': [
      'Shop.Api.PetDetailVm',
      'Shop.Api.CreatePetCommand',
      'Shop.Api.UpsertPetCommand',
      'Shop.Api.PetLookupDto',
    ],
    swaggo: ['models.Pet', 'handlers.createPetRequest', 'handlers.UpdatePetInput', 'dto.PetOut'],
    LoopBack: ['Pet', 'NewPetInOwner', 'PetPartial', 'PetWithRelations'],
    'API Platform': ['Pet.jsonld-pet.read', 'Pet-pet.write', 'Pet.jsonhal-write_Pet.Owner', 'Pet-Read'],
    'grpc-gateway': ['pbPet', 'pbCreatePetRequest', 'pbUpdatePetRequest', 'pbPetSummary'],
    'snake case': ['pet_response_object', 'pet-create-payload', 'edit_pet_options', 'nullable-pet'],
  };
  for (const [style, [read, create, update, other]] of Object.entries(STYLES)) {
    it(`merges the names of ${style}`, () => {
      const document = api({ [read]: 'id name', [create]: 'name', [update]: 'name', [other]: 'id name' });
      expect(tablesOf(document)).to.eql({ Pet: [read, create, update, other].sort() });
    });
  }

  it('merges a name that holds another, if the properties agree', () => {
    const document = api({ User: 'id email phone', CurrentUser: 'id email phone locale', UserDevice: 'id model' });
    expect(tablesOf(document)).to.eql({ User: ['CurrentUser', 'User'], UserDevice: ['UserDevice'] });
  });

  it('merges what a collection takes with what it gives, under any name', () => {
    const schemas = { Repository: 'id title visibility', Scaffold: 'title visibility' };
    expect(tablesOf(api(schemas, 'post /repos Scaffold > Repository'))).to.eql({
      Repository: ['Repository', 'Scaffold'],
    });
  });

  it('merges an excerpt, and the form to sign up with', () => {
    const document = api({ User: 'id email nickname', Author: 'id nickname', RegisterDto: 'email password' });
    expect(tablesOf(document)).to.eql({ User: ['Author', 'RegisterDto', 'User'] });
  });

  it('merges a profile that only shows a user, and not one that is kept', () => {
    const schemas = { User: 'email username bio image', Profile: 'username bio image following' };
    const paths = ['post /users User > User', 'get /profiles/{username} > Profile'];
    expect(tablesOf(api(schemas, ...paths))).to.eql({ User: ['Profile', 'User'] });
    expect(tablesOf(api(schemas, ...paths, 'put /profiles/{username} Profile'))).to.have.keys('User', 'Profile');
  });

  it('names a table after the base that its request and its response extend', () => {
    const extend = (short) => ({ allOf: [ref('Ticket'), object(short)] });
    const schemas = { BuyTickets: extend('email'), TicketsConfirmation: extend('code'), Ticket: 'ticketId day' };
    const document = api(schemas, 'post /tickets BuyTickets > TicketsConfirmation');
    const models = quiet().defineModels(document, offline(), { tables: 'inferred' });
    expect(models.Ticket.primaryKeyAttributes).to.eql(['ticketId']);
  });

  it('adds no shape to a model that x-sequelize stores whole', () => {
    const attributes = [{ name: 'id', type: 'INTEGER', primaryKey: true }];
    const document = api({ User: { ...object('id'), 'x-sequelize': { attributes, covers: ['id'] } }, NewUser: 'nick' });
    expect(skippedOf(document)).to.eql({ NewUser: 'It is a shape of User, whose x-sequelize has the whole model.' });
  });

  it('keeps the kinds of a thing in its table, unless they have paths of their own', () => {
    const kind = (short) => ({ allOf: [ref('Pet'), object(short)] });
    const schemas = { Pet: 'id name', Cat: kind('lives:int'), Dog: kind('breed') };
    expect(tablesOf(api(schemas, 'get /pets > Pet[]', 'post /dogs Dog > Dog'))).to.eql({
      Pet: ['Cat', 'Pet'],
      Dog: ['Dog'],
    });
  });

  const TWO_THINGS = {
    'one holds the other': api({ Pet: 'id name type:PetType', PetType: 'id name' }),
    'one has a key to the other': api({ Order: 'id note', OrderDetail: 'id orderId note' }),
    'a key is named after the longer name': api({ Car: 'id carModelId year', CarModel: 'id year' }),
    'a key is named after the added word': api({ Task: 'id title due categoryId', TaskCategory: 'id title' }),
    'a path is named after the longer name': api(
      { Friend: 'id since', FriendRequest: 'id since' },
      'get /friend-requests > FriendRequest[]',
    ),
    'a path is named after options': api({ Poll: 'id text', PollOption: 'id text' }, 'post /poll-options PollOption'),
    'two rows share no property': api({ Exam: 'id subject', ExamResult: 'id grade' }),
    'two kinds of people are alike': api({ User: 'id firstName email password', Customer: 'id firstName email' }),
    'the names differ by a letter': api({ Plan: 'id name', Plane: 'id name' }),
    'each has a collection': api(
      { Payment: 'id amount payee', ScheduledPayment: 'id amount payee' },
      'post /payments Payment > Payment',
      'post /scheduled-payments ScheduledPayment > ScheduledPayment',
    ),
  };
  for (const [why, document] of Object.entries(TWO_THINGS)) {
    it(`keeps two tables where ${why}`, () => {
      const names = Object.keys(document.components.schemas);
      expect(tablesOf(document)).to.eql(Object.fromEntries(names.map((name) => [name, [name]])));
    });
  }

  it('tells rows of JSON:API apart by their named attributes', () => {
    const [Site, SiteStatus] = ['id type attributes:SiteFields', 'id type attributes:StatusFields'];
    const document = api({ Site, SiteStatus, SiteFields: 'street city', StatusFields: 'vacancies' });
    expect(tablesOf(document)).to.eql({ Site: ['Site'], SiteStatus: ['SiteStatus'] });
  });

  it('keeps an affix that is part of a name, and a namespace that tells two things apart', () => {
    const document = api({
      PublicHoliday: 'id day',
      CheckIn: 'id at',
      CheckInCreate: 'at',
      'bank.Account': 'id iban',
      'auth.Account': 'id email',
    });
    expect(tablesOf(document)).to.eql({
      PublicHoliday: ['PublicHoliday'],
      CheckIn: ['CheckIn', 'CheckInCreate'],
      BankAccount: ['bank.Account'],
      AuthAccount: ['auth.Account'],
    });
  });

  it('knows the plural of a name in a path', () => {
    const plurals = {
      Status: 'statuses',
      Box: 'boxes',
      Category: 'categories',
      Movie: 'movies',
      Person: 'people',
      Course: 'courses',
      Address: 'addresses',
    };
    for (const [name, plural] of Object.entries(plurals)) {
      expect(tablesOf(api({ [name]: 'label' }, `post /${plural} ${name}`))).to.have.keys(name);
    }
  });

  it('does not take the thing for the verb in names such as PostRequest', () => {
    const document = api({
      Post: 'id title',
      PostRequest: 'title',
      CreatePost: 'title',
      PostComment: 'id postId text',
    });
    expect(tablesOf(document)).to.eql({ Post: ['CreatePost', 'Post', 'PostRequest'], PostComment: ['PostComment'] });
  });

  describe('overrides', () => {
    const document = api({
      User: 'id email phone',
      UserSummary: 'id email',
      CurrentUser: 'id email phone',
      Staff: 'id desk',
    });
    const all = ['CurrentUser', 'User', 'UserSummary'];

    it('splits a shape off by modelName', () => {
      const overrides = { UserSummary: { modelName: 'Card' } };
      expect(tablesOf(document, { overrides })).to.eql({
        User: ['CurrentUser', 'User'],
        Card: ['UserSummary'],
        Staff: ['Staff'],
      });
    });

    it('merges a schema by modelName', () => {
      const overrides = { Staff: { modelName: 'User' } };
      expect(tablesOf(document, { overrides })).to.eql({ User: [...all, 'Staff'].sort() });
    });

    it('keeps the shapes together under an override of their table', () => {
      for (const User of [{ paranoid: true }, { tableName: 'people' }]) {
        expect(tablesOf(document, { overrides: { User } })).to.eql({ User: all, Staff: ['Staff'] });
      }
      expect(tablesOf(document, { overrides: { User: { modelName: 'Member' } } })).to.eql({
        Member: all,
        Staff: ['Staff'],
      });
    });
  });
});
