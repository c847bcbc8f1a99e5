import { expect } from 'chai';
import { api, doubtsOf, linksOf, object, planOf } from './documents';

const User = 'id email';

describe('inferred tables: links', () => {
  describe('by the name of a key', () => {
    const NAMES = {
      projectId: 'Project',
      project_id: 'Project',
      idProject: 'Project',
      projectid: 'Project',
      project: 'Project',
      defaultProjectId: 'Project',
      project_id_old: 'Project',
      parentId: 'Task',
      typeId: 'TaskType',
      zoneId: 'DnsZone',
      orgId: 'Organization',
      ownerId: 'User',
      created_by: 'User',
      teacherId: 'User',
    };
    for (const [name, target] of Object.entries(NAMES)) {
      it(`links ${name} to ${target}`, () => {
        const document = api({
          Task: `id title ${name}:int`,
          Project: 'id budget',
          TaskType: 'id icon',
          DnsZone: 'id domain',
          Organization: 'id vat',
          User: object(User, { role: { enum: ['TEACHER', 'PUPIL'] } }),
        });
        expect(linksOf(document)).to.eql([`Task.${name} > ${target}`]);
      });
    }

    it('takes a key that is named after its own table for the primary key', () => {
      const document = api({ Ticket: 'ticketId eventId', SpecialEvent: 'eventId name' });
      expect(linksOf(document)).to.eql(['Ticket.eventId > SpecialEvent']);
    });

    it('knows a table by its path, and a key by its description', () => {
      const document = api(
        {
          Message: 'id text',
          Attempt: object('id msgId', { causeId: { type: 'integer', description: 'The ID of the message.' } }),
        },
        'get /msgs/{id} > Message',
      );
      expect(linksOf(document)).to.eql(['Attempt.msgId > Message', 'Attempt.causeId > Message']);
    });

    it('links a natural key only if the paths pick rows by it', () => {
      const schemas = { Country: 'id code', Office: 'id countryCode' };
      expect(linksOf(api(schemas, 'get /countries/{code} > Country'))).to.eql(['Office.countryCode > Country']);
      expect(linksOf(api(schemas, 'get /countries/{id} > Country'))).to.eql([]);
    });

    it('leaves out what is doubtful, and says why', () => {
      const document = api({
        Order: 'id:text userId:uuid acmeCustomerId:text orderId:text ownerId ownerType couponId customer',
        Customer: 'id:text vat',
        User,
      });
      expect(linksOf(document)).to.eql([]);
      expect(doubtsOf(document)).to.eql({
        'Order.userId': 'userId is named after User, but its type is not that of User.id.',
        'Order.acmeCustomerId': 'acmeCustomerId ends in the name of Customer, but it may be the key in another system.',
        'Order.orderId': 'orderId is named after Order, but it may be a second name for the row itself.',
        'Order.ownerId':
          'ownerId names a person, and people are in User, but ownerType suggests that it refers to one of several tables.',
        'Order.couponId': 'couponId looks like a key, but no table has such a name.',
        'Order.customer': 'customer is named after Customer, but nothing says that it holds a key.',
      });
    });

    it('does not take a count or a position for a key', () => {
      const document = api({
        Step: 'id recipeId order:int comments:int',
        Recipe: 'id title',
        Order: 'id sum',
        Comment: 'id text',
      });
      expect(linksOf(document)).to.eql(['Step.recipeId > Recipe']);
    });

    it('leaves out a declared link to a schema without a table', () => {
      const overrides = { 'Pet.vetId': { association: { target: 'User' } }, User: false };
      expect(doubtsOf(api({ Pet: 'id vetId', User }), { overrides })).to.eql({
        'Pet.vetId': 'vetId refers to User, which has no table.',
      });
    });

    it('lets one line of overrides make a link, or undo one', () => {
      const document = api({ PetOut: 'id vetId userId', User });
      const overrides = { 'Pet.vetId': { association: { target: 'User' } }, 'Pet.userId': { association: false } };
      expect(linksOf(document, { overrides })).to.eql(['Pet.vetId > User']);
      expect(doubtsOf(document, { overrides })).to.eql({});
    });
  });

  describe('by a nested row', () => {
    const CASES = {
      'a row and its key': [{ Post: 'id author:User authorId' }, 'Post.authorId > User'],
      'a row in the response and a key in the request': [
        { Post: 'id reviewer:User', NewPost: 'userId' },
        'Post.userId > User',
      ],
      'a key that is named after another table than the row beside it': [
        { Post: 'id customer:User customerId', Customer: 'id vat' },
        'Post.customerId > User',
      ],
      'an address that is named like a key': [{ Post: 'id userId:iri' }, 'Post.userIdId > User'],
      'the named parts of JSON:API': [
        {
          Post: 'id type attributes:PostAttributes relationships:PostRelationships',
          PostAttributes: 'title',
          PostRelationships: 'user:ToOne',
          ToOne: 'data:ResourceIdentifier',
          ResourceIdentifier: 'id type',
        },
        'Post.userId > User',
      ],
      'two roles': [{ Post: 'id reviewer:User userId' }, 'Post.reviewerId > User', 'Post.userId > User'],
      'an unnamed object with an id': [{ Post: object('id', { author: object('id name') }) }, 'Post.authorId > User'],
      'an address': [{ Post: 'id user:iri' }, 'Post.userId > User'],
      'the relationships of JSON:API': [
        {
          Post: object('id', { relationships: { properties: { user: { properties: { data: object('id type') } } } } }),
        },
        'Post.userId > User',
      ],
    };
    for (const [name, [schemas, ...links]] of Object.entries(CASES)) {
      it(`reads ${name}`, () => expect(linksOf(api({ ...(schemas as object), User }))).to.have.members(links));
    }

    it('takes a URL for a link only if a path gives the row', () => {
      const schemas = { Post: object('id', { image: { type: 'string', format: 'uri' } }), Image: 'id size' };
      expect(linksOf(api(schemas))).to.eql([]);
      expect(linksOf(api(schemas, 'get /images/{id} > Image'))).to.eql(['Post.imageId > Image']);
    });

    it('makes one link of two references to each other, unless one picks a row of many', () => {
      expect(linksOf(api({ Person: 'id passport:Passport', Passport: 'id holder!:Person' }))).to.eql([
        'Passport.holderId > Person',
      ]);
      expect(linksOf(api({ Shop: 'id manager:Clerk', Clerk: 'id shop:Shop' }))).to.have.members([
        'Shop.managerId > Clerk',
        'Clerk.shopId > Shop',
      ]);
    });
  });

  describe('by an array', () => {
    const CASES = {
      "the child's own key": [api({ Owner: 'id pets:Pet[]', Pet: 'id owner_id' }), 'Pet.owner_id > Owner'],
      'a new key for rows of one parent': [
        api({ Team: 'id players:Player[]', Player: 'id shirt' }),
        'Player.teamId > Team',
      ],
      'arrays on both sides': [api({ Film: 'id cast:Star[]', Star: 'id films:Film[]' }), 'Film <> Star'],
      labels: [api({ Pet: 'id tags:Tag[]', Tag: 'id name' }), 'Pet <> Tag'],
      'a list of keys': [api({ Film: 'id starIds:int[]', Star: 'id born' }), 'Film <> Star'],
      'rows with a collection of their own': [
        api({ Vet: 'id fields:Field[]', Field: 'id name' }, 'post /fields Field > Field'),
        'Vet <> Field',
      ],
      'rows that are named after their parent, though they have a collection': [
        api({ Course: 'id units:CourseUnit[]', CourseUnit: 'id hours' }, 'post /units CourseUnit > CourseUnit'),
        'CourseUnit.courseId > Course',
      ],
      'rows that are created within their parent too': [
        api({ Quiz: 'id tasks:Task[]', Task: 'id hint' }, 'post /tasks Task', 'post /quiz/{id}/tasks Task'),
        'Task.quizId > Quiz',
      ],
      'rows that name their parent by other means than its key': [
        api({ Site: 'id shifts:Shift[]', Shift: 'id site' }, 'post /shifts Shift > Shift'),
        'Shift.linkedSiteId > Site',
      ],
      'rows that two parents list': [
        api({ Film: 'id stars:Star[]', Play: 'id stars:Star[]', Star: 'id born' }),
        'Film <> Star',
        'Play <> Star',
      ],
      'followers and following as one link': [api({ User: 'id followers:User[] following:User[]' }), 'User <> User'],
      'a tree': [api({ Folder: 'id children:Folder[]' }), 'Folder.parentId > Folder'],
      'favourites apart from authorship': [
        api({ User: 'id posts:Post[] favorites:Post[]', Post: 'id author:User' }, 'post /posts Post > Post'),
        'Post.authorId > User',
        'User <> Post',
      ],
    };
    for (const [name, [document, ...links]] of Object.entries(CASES)) {
      it(`reads ${name}`, () => expect(linksOf(document)).to.have.members(links));
    }

    it('follows the kind that overrides gives', () => {
      const kind = (name, value) => ({ overrides: { [name]: { association: { kind: value } } } });
      expect(linksOf(api({ Pet: 'id tags:Tag[]', Tag: 'id name' }), kind('Pet.tags', 'hasMany'))).to.eql([
        'Tag.petId > Pet',
      ]);
      expect(linksOf(api({ Car: 'id seats:Seat[]', Seat: 'id row' }), kind('Car.seats', 'belongsToMany'))).to.eql([
        'Car <> Seat',
      ]);
      expect(linksOf(api({ Car: 'id motor:Motor', Motor: 'id watts' }), kind('Car.motor', 'hasOne'))).to.eql([
        'Motor.carId > Car',
      ]);
    });
  });

  describe('by a nested path', () => {
    const schemas = { Article: 'id title', Comment: 'id text' };

    it('links what is created below a row', () => {
      const document = api(schemas, 'post /articles/{id}/comments Comment > Comment');
      expect(planOf(document).relations).to.eql([
        {
          from: 'Comment',
          to: 'Article',
          kind: 'belongsTo',
          foreignKey: 'articleId',
          reason: '/articles/{id}/comments creates rows of Comment within one Article.',
        },
      ]);
    });

    it('shares what is only attached there', () => {
      const document = api(
        { ...schemas, AddComment: 'commentId' },
        'post /comments Comment > Comment',
        'post /articles/{id}/comments AddComment',
        'delete /articles/{id}/comments/{commentId}',
      );
      expect(linksOf(document)).to.eql(['Article <> Comment']);
    });

    it('doubts a list of rows that are created elsewhere', () => {
      const document = api(schemas, 'post /comments Comment > Comment', 'get /articles/{id}/comments > Comment[]');
      expect(linksOf(document)).to.eql([]);
      expect(doubtsOf(document)).to.have.keys('Comment./articles/{id}/comments');
    });

    it('adds no key to a grandparent', () => {
      const document = api(
        { Blog: 'id url', Article: 'id blogId', Comment: 'id articleId' },
        'get /blogs/{id}/comments > Comment[]',
      );
      expect(linksOf(document)).to.eql(['Article.blogId > Blog', 'Comment.articleId > Article']);
    });
  });
});
