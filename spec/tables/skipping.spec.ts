import { expect } from 'chai';
import { api, object, planOf, ref, skippedOf, tablesOf } from './documents';

const namesOf = (document, options = {}) => Object.keys(tablesOf(document, options));

describe('inferred tables: which schemas get one', () => {
  it('skips errors, pages, envelopes, bases, values, payloads and results, and says why', () => {
    const document = api(
      {
        Base: 'id createdAt',
        Pet: { allOf: [ref('Base'), object('name home:Address')] },
        Address: 'street city zip',
        PetPage: 'content:Pet[] totalPages:int',
        GetPetResponse: 'pet:Pet requestId:text',
        PetDetails: 'core:Pet visits:int weight:int',
        NotFoundError: 'id message',
        Ack: 'success message',
        Feeding: 'grams:int',
        Census: 'cats:int dogs:int',
      },
      'get /pets > PetPage',
      'get /pets/{id} > GetPetResponse',
      'post /pets/{id}/feed Feeding > Ack',
      'get /census > Census',
    );
    expect(namesOf(document)).to.eql(['Pet']);
    expect(skippedOf(document)).to.eql({
      Base: 'It is only a base that other schemas, such as Pet, extend.',
      Address: 'It is a value within Pet, with no key or path of its own.',
      PetPage: 'It only wraps a list of Pet.',
      GetPetResponse: 'It only wraps Pet.',
      PetDetails: 'It only wraps Pet.',
      NotFoundError: 'It describes an error.',
      Ack: 'It only says how a request went, or where a page is.',
      Feeding: 'It is the payload of an action at /pets/{id}/feed.',
      Census: 'It is a result at /census, and no path keeps it.',
    });
    expect(planOf(document).relations).to.eql([]);
  });

  it('knows an error by the status of its response, and keeps one that has a collection', () => {
    const document: any = api({ Oops: 'id hint', Problem: 'id title' }, 'post /problems Problem > Problem');
    document.paths['/problems'].post.responses[400] = { content: { 'application/json': { schema: ref('Oops') } } };
    expect(skippedOf(document)).to.eql({ Oops: 'It describes an error.' });
  });

  it('skips the receipt of an action, though it has an id', () => {
    const document = api(
      { Job: 'id name', Receipt: 'id state', Created: 'id' },
      'post /jobs Job > Created',
      'get /jobs > Job[]',
      'post /jobs/{id}/retry > Receipt',
    );
    expect(namesOf(document)).to.eql(['Job']);
  });

  const KEYLESS = {
    'a path deletes': ['get /x/{name} > Pool', 'delete /x/{name}'],
    'a collection creates': ['post /pools Pool'],
    'a collection gives one by one': ['get /pools/{name} > Pool'],
    'paths with verbs keep': ['post /Pool/Create Pool', 'get /Pool/GetAll > Pool[]'],
  };
  for (const [why, operations] of Object.entries(KEYLESS)) {
    it(`keeps a schema without a key that ${why}`, () => {
      const schemas = { Pool: 'name slots:int', Login: 'name password' };
      expect(namesOf(api(schemas, ...operations, 'post /login Login'))).to.eql(['Pool']);
    });
  }

  it('keeps a returned schema without a key, if others have keys to it', () => {
    const schemas = { Note: 'id userId', UserInfo: 'nick bio', Session: 'jwt user:UserInfo' };
    expect(namesOf(api(schemas, 'post /login > Session'))).to.eql(['Note', 'UserInfo']);
  });

  it('keeps a row that the paths name only as a parent', () => {
    const schemas = { Season: 'id year', Game: 'id score', GamePage: 'data:Game[] included:Season[]' };
    expect(namesOf(api(schemas, 'get /seasons/{year}/games > GamePage'))).to.eql(['Season', 'Game']);
  });

  it('skips a batch of keys, and a list under the plural of its rows', () => {
    const schemas = { Seat: 'id showId row', BatchSeatRequest: 'showIds:int[]', SeatsDto: 'hall floor all:Seat[]' };
    const document = api(schemas, 'get /seats/{id} > Seat', 'post /seats BatchSeatRequest > SeatsDto');
    expect(tablesOf(document)).to.eql({ Seat: ['Seat'] });
  });

  it('keeps the lines of an order, and not a list of plain values', () => {
    const document = api({
      Order: 'id lines:OrderLine[] notes:Note[]',
      OrderLine: 'productId count:int',
      Note: 'text',
      Product: 'id',
    });
    expect(namesOf(document)).to.eql(['Order', 'OrderLine', 'Product']);
  });

  it('keeps what has only the shapes to create and change it', () => {
    const document = api({ CreateBookDto: 'title', UpdateBookDto: 'title', UpdatePasswordDto: 'old new' });
    expect(namesOf(document)).to.eql(['Book']);
  });

  it('keeps a schema that stands alone in a document without paths', () => {
    const $defs = { Country: object('code name capital'), Token: object('value type scope'), Greeting: object('text') };
    expect(namesOf({ $defs })).to.eql(['Country']);
  });

  it('lets one line of overrides or x-sequelize undo either decision', () => {
    const schemas = { Pet: 'id home:Address', Address: 'street' };
    expect(namesOf(api(schemas), { overrides: { Address: {}, Pet: false } })).to.eql(['Address']);
    expect(namesOf(api({ ...schemas, Address: { ...object('street'), 'x-sequelize': {} } }))).to.eql([
      'Pet',
      'Address',
    ]);
  });

  describe('reading the paths', () => {
    const [Pool, Unused] = [object('name slots:int'), object('name slots:int')];

    it('follows the parameters and responses of Swagger 2.0', () => {
      const document = {
        swagger: '2.0',
        paths: {
          '/pools': { post: { parameters: [{ $ref: '#/parameters/pool' }], responses: {} } },
          '/lanes/{name}': { get: { responses: { 200: { $ref: '#/responses/lane' } } } },
        },
        parameters: { pool: { in: 'body', name: 'body', schema: { $ref: '#/definitions/Pool' } } },
        responses: { lane: { description: '', schema: { $ref: '#/definitions/Lane' } } },
        definitions: { Pool, Lane: object('name'), Unused },
      };
      expect(namesOf(document)).to.eql(['Pool', 'Lane']);
    });

    it('follows paths and bodies into other files, and through unnamed wrappers', () => {
      const schema = { properties: { data: { $ref: 'api.json#/components/schemas/Pool' } } };
      const files = {
        'file:///pools.json': { post: { requestBody: { $ref: 'bodies.json#/pool' } } },
        'file:///bodies.json': { pool: { content: { 'application/json': { schema } } } },
      };
      const document = { ...api({ Pool, Unused }), paths: { '/pools': { $ref: 'pools.json' } } };
      expect(namesOf(document, { baseUri: 'file:///api.json', resolve: (uri) => files[uri] })).to.eql(['Pool']);
    });

    it('takes broken paths as no evidence', () => {
      const loop = { $ref: '#/paths/~1b/get/responses/200' };
      const paths = {
        '/a': null,
        '/b': { get: { responses: { 200: loop, 404: { $ref: '#/nowhere' } } }, put: 7 },
        '/': { post: {} },
        '/c': { $ref: 'gone.json' },
      };
      expect(namesOf({ ...api({ Pet: 'id name' }), paths })).to.eql(['Pet']);
    });
  });
});
