import { expect } from 'chai';
import { z } from 'zod';
import { compile, expectError, expectVerdicts, quiet, recording } from '../support/schemas';
import { API_VERSIONS, BASE, defineLibrary } from './library';

describe('the routes of a document', () => {
  const { Book, Shelf, book, newBook, key, query, routes, books } = defineLibrary();
  const factory = quiet({ strategy: 'openapi-3.1' });
  const write = (list, options = {}, models = []) => factory.getDocument(models, { routes: list, ...options });
  const only = (route, options?) => write([route], options).paths[route.path][route.method];
  const jsonOf = ({ content }) => content['application/json'].schema;
  const ref = (name) => ({ $ref: `#/components/schemas/${name}` });

  it('make components of the views that they use, and of nothing else', () => {
    const document = write([{ method: 'get', path: '/books', query, response: book.page }]);
    expect(document.components.schemas).to.have.keys('BookItemPage', 'BookItem', 'ShelfName', 'ApiError');
    expect(jsonOf(document.paths['/books'].get.responses[200])).to.deep.equal(ref('BookItemPage'));
    expect(write([{ method: 'get', path: '/health' }]).components.schemas).to.deep.equal({});
  });

  it('take a view anywhere, in base too, and leave their arguments alone', () => {
    const base = { components: { schemas: { Pair: { items: book } } }, 'x-sample': newBook };
    const response = { type: 'object', properties: { book } };
    const route = { method: 'get', path: '/a', response, responses: { 202: book.page } };
    const document = write([route], { base });
    expect(document.components.schemas.Pair).to.deep.equal({ items: ref('BookItem') });
    expect(document['x-sample']).to.deep.equal(ref('NewBook'));
    const { responses } = document.paths['/a'].get;
    expect(jsonOf(responses[200]).properties.book).to.deep.equal(ref('BookItem'));
    expect(jsonOf(responses[202])).to.deep.equal(ref('BookItemPage'));
    expect([response.properties.book, base.components.schemas.Pair.items]).to.have.members([book, book]);
    expect(JSON.stringify(write([route], { base }))).to.equal(JSON.stringify(document));
  });

  it('list the errors that can happen', () => {
    const statuses = (route) => Object.keys(only({ path: '/a/{id}', ...route }, { base: BASE }).responses).join(' ');
    expect(statuses({ method: 'get', response: book, security: [] })).to.equal('200');
    expect(statuses({ method: 'get', query, response: book, security: [{}] })).to.equal('200 400');
    expect(statuses({ method: 'get', key, response: book })).to.equal('200 400 401 403 404');
    expect(statuses({ method: 'delete', key, security: [] })).to.equal('204 400 404 409');
    expect(statuses({ method: 'post', body: newBook, status: 201, responses: { 409: false, 429: true } })).to.equal(
      '201 400 401 403 429',
    );
    expect(statuses({ method: 'get', security: [], responses: { 302: { description: 'Moved' } } })).to.equal('302');
  });

  it("derive what a route leaves out, and let the route's own fields win", () => {
    const path = '/api/v1/shelves/{shelf}/books/{id}';
    expect(only({ method: 'get', path, key })).to.deep.include({
      operationId: 'getShelvesByShelfBooksById',
      summary: 'Get shelves by shelf books by id',
      tags: ['shelves'],
    });
    const given = { operationId: 'read', tags: ['Books'], deprecated: true, 'x-cost': 2 };
    const parameters = [
      { name: 'id', in: 'path', description: 'Its number' },
      { name: 'If-Match', in: 'header', schema: { type: 'string' } },
    ];
    const document = write([
      { method: 'get', path, key, ...given, parameters, responses: { 404: { description: 'Lent' } } },
    ]);
    const operation = document.paths[path].get;
    expect(operation).to.deep.include(given);
    expect(document.tags).to.deep.equal([{ name: 'Books' }]);
    expect(operation.parameters.map(({ name, schema }) => `${name} ${schema.type}`)).to.deep.equal([
      'shelf string',
      'id integer',
      'If-Match string',
    ]);
    expect(operation.parameters[1]).to.include({ description: 'Its number', required: true });
    expect([operation.responses[404].description, jsonOf(operation.responses[404])]).to.deep.equal([
      'Lent',
      ref('ApiError'),
    ]);
  });

  it('leave a path parameter to base, if base describes it', () => {
    const tenant = { name: 'tenant', in: 'path', required: true, schema: { type: 'integer' } };
    const parameters = [{ $ref: '#/components/parameters/Tenant' }];
    const route = { method: 'get', path: '/{tenant}' };
    const components = { parameters: { Tenant: tenant } };
    expect(only({ ...route, parameters }, { base: { components } }).parameters).to.deep.equal(parameters);
    expect(only(route, { base: { paths: { '/{tenant}': { parameters: [tenant] } } } })).not.to.have.property(
      'parameters',
    );
  });

  it('take any Standard Schema that tells its JSON Schema as a body', () => {
    for (const body of [books.getValidator('create', { attributes: ['title'] }), z.object({ title: z.string() })]) {
      expectVerdicts(compile(jsonOf(only({ method: 'post', path: '/a', body }).requestBody), 'openapi-3.1'), {
        accepts: [{ title: 'Emma' }],
        refuses: [{}, { title: 1 }],
      });
    }
  });

  it('replace an operation of paths, whatever they call its parameters', () => {
    const options = { paths: { operations: ['create', 'read', 'delete'] }, variants: [] };
    const { paths, components } = write(
      [
        { method: 'get', path: '/books/{bookId}', response: book, operationId: 'deleteBook' },
        { method: 'post', path: '/books', body: newBook },
      ],
      options,
      [Book],
    );
    expect(paths).to.have.keys('/books', '/books/{bookId}');
    expect(jsonOf(paths['/books/{bookId}'].get.responses[200])).to.deep.equal(ref('BookItem'));
    expect(paths['/books/{bookId}'].delete).to.nested.include({
      operationId: 'deleteBook2',
      'parameters[0].name': 'bookId',
    });
    expect(components.schemas).to.have.property('Book');
    expect(components.schemas).not.to.have.property('BookCreate');
  });

  it('keep the name of a view that a model has too', () => {
    const { factory, codes } = recording({ strategy: 'openapi-3.1' });
    const response = factory.getSchemaGenerator(Shelf).getView('Shelf', { attributes: ['name'] });
    const { schemas } = factory.getDocument([Shelf], { routes: [{ method: 'get', path: '/a', response }] }).components;
    expect(schemas.Shelf.properties).to.have.keys('name');
    expect(codes()).to.deep.equal(['renamed']);
  });

  it('refuse what would make a wrong document', () => {
    const get = { method: 'get', path: '/a/{id}' };
    for (const [list, code, message, base] of [
      [[{ ...get, path: '/a/:id' }], 'invalid-option', 'Write {id} for :id'],
      [[{ ...get, path: 'a' }], 'invalid-option', 'routes[0].path'],
      [[get, { path: '/b' }], 'invalid-option', 'routes[1].method'],
      [[{ ...get, respone: book }], 'unknown-option', 'Did you mean "response"'],
      [[{ ...get, key: query }], 'invalid-option', 'getKeyValidator'],
      [[{ ...get, status: '201' }], 'invalid-option', 'routes[0].status'],
      [[{ ...get, path: '/a/{bookId}', key }], 'invalid-option', 'Put {id} in the path'],
      [[{ ...get, response: { items: books.getValidator() } }], 'invalid-option', 'Use a view'],
      [[get, get], 'name-clash', 'Two routes'],
      [[get, { method: 'put', path: '/a/{slug}' }], 'name-clash', 'the same path as /a/{id}'],
      [['/a', '/b'].map((path) => ({ ...get, path, operationId: 'x' })), 'name-clash', 'the id "x"'],
      [[get], 'name-clash', 'base#/paths', { paths: { '/a/{id}': { get: {} } } }],
      [[{ ...get, response: book }], 'name-clash', '--exclude', { components: { schemas: { BookItem: {} } } }],
    ] as any) {
      expectError(() => write(list, { base }), code, message);
    }
    expectError(() => write([get], { strategy: 'draft-07' }), 'invalid-option', 'draft-07 has no paths');
  });

  for (const strategy of API_VERSIONS) {
    it(`are spelled in ${strategy}`, () => {
      const document = factory.getDocument([], { strategy, routes });
      const isSwagger = strategy === 'swagger-2.0';
      const { components, definitions } = document;
      const checkOf = (holder) =>
        compile({ ...(isSwagger ? holder.schema : jsonOf(holder)), components, definitions }, strategy);
      const item = { id: 1, title: 'Emma', price: null, shelf: null };
      expectVerdicts(checkOf(document.paths['/books/{id}'].get.responses[200]), {
        accepts: [{ book: item, note: null }, { book: { ...item, shelf: { name: 'A' } } }],
        refuses: [{ book: { ...item, title: null } }, { book: item, note: 1 }],
      });
      const post = document.paths['/books'].post;
      expectVerdicts(checkOf(isSwagger ? post.parameters[0] : post.requestBody), {
        accepts: [{ title: 'Emma' }],
        refuses: [{}],
      });
      const list = document.paths['/books'].get.parameters.find(({ name }) => name === 'genre[in]');
      expect(list).to.include(isSwagger ? { type: 'array' } : { style: 'form', explode: false });
      expect(list).not.to.have.property('collectionFormat');
    });
  }
});
