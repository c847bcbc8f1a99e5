import { DataTypes as T } from 'sequelize';
import { offline } from '../support/databases';
import { STRATEGY_NAMES, quiet } from '../support/schemas';

export const API_VERSIONS = STRATEGY_NAMES.filter((name) => !name.startsWith('draft'));

export const BASE = { security: [{ key: [] }] };

/** A small API, whose routes use all that a route can have. */
export function defineLibrary() {
  const sequelize = offline();
  const Shelf = sequelize.define('Shelf', { name: { type: T.STRING, allowNull: false } });
  const Book = sequelize.define('Book', {
    title: { type: T.STRING, allowNull: false },
    price: T.DECIMAL(6, 2),
    genre: T.ENUM('poetry', 'prose'),
    isbn: T.BIGINT,
    cover: T.BLOB,
    copy: T.UUID,
  });
  Book.belongsTo(Shelf, { as: 'shelf' });

  const factory = quiet({ binary: 'base64' });
  const books = factory.getSchemaGenerator<any>(Book);
  const shelf = factory.getSchemaGenerator(Shelf).getView('ShelfName', { attributes: ['name'] });
  const book = books.getView('BookItem', { attributes: ['id', 'title', 'price'], include: { shelf } });
  const newBook = books.getView('NewBook', { variant: 'create' });
  const key = books.getKeyValidator();
  const query = books.getQueryValidator({
    filter: {
      title: ['eq', 'contains'],
      price: ['gte', 'in', 'isNull'],
      genre: ['in', 'ne'],
      isbn: ['eq', 'in'],
      cover: ['eq'],
      createdAt: ['lt'],
    },
    sort: ['title'],
  });
  const note = { type: ['string', 'null'], examples: ['Signed'] };
  const file = { type: 'string', format: 'binary' };
  const routes: any[] = [
    { method: 'get', path: '/books', query, response: book.page, security: [] },
    { method: 'get', path: '/books/{id}', key, response: { type: 'object', properties: { book, note } } },
    { method: 'post', path: '/books', body: newBook, status: 201, response: { $ref: '#/components/schemas/BookItem' } },
    { method: 'delete', path: '/copies/{isbn}/{copy}', key: books.getKeyValidator(['isbn', 'copy']) },
    {
      method: 'put',
      path: '/books/{id}/scans/{page}',
      key,
      parameters: [{ name: 'label', in: 'query', deprecated: true, schema: { type: 'array', items: note } }],
      requestBody: { content: { 'multipart/form-data': { schema: { type: 'object', properties: { file } } } } },
      responses: {
        200: {
          description: 'The text of the page',
          headers: { ETag: { required: true, schema: { type: 'string' } } },
          content: { 'text/plain': { schema: note } },
        },
      },
    },
  ];
  return { Book, Shelf, books, book, newBook, key, query, routes };
}
