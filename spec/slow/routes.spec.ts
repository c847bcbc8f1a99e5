import { join } from 'node:path';
import { API_VERSIONS, BASE, defineLibrary } from '../api/library';
import { quiet } from '../support/schemas';
import { ROOT, runTool, typeCheck, useFolders } from '../support/scratch';

const TYPES = `
import { type CreationOptional, type InferAttributes, type InferCreationAttributes, Model, Sequelize } from 'sequelize';
import { type ApiError, type Route, SchemaFactory } from '${join(ROOT, 'dist')}';

type Equal<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
const holds = <T extends true>(): T | undefined => undefined;

export class Book extends Model<InferAttributes<Book>, InferCreationAttributes<Book>> {
  declare id: CreationOptional<number>;
  declare slug: string | null;
  declare printedAt: Date;
}
const sequelize = new Sequelize({ dialect: 'sqlite' });
const factory = new SchemaFactory({ naming: 'snake_case' });
const books = factory.getSchemaGenerator(Book);

export const key = books.getKeyValidator();
export const edition = books.getKeyValidator(['slug', 'printedAt']);
export const query = books.getQueryValidator({ filter: { slug: ['eq', 'contains'] }, sort: ['printedAt'] });
export const toApiError = factory.getErrorMapper(sequelize);
export const book = books.getView('Book');
export const routes: Route[] = [{ method: 'get', path: '/{id}', key, query, response: { items: book }, 'x-cost': 1 }];

export async function use(input: unknown): Promise<ApiError | undefined> {
  const [one, other, page] = [key.validate(input), edition.validate(input), query.validate(input)];
  if (one.issues || other.issues || page.issues) return toApiError(input)?.body;
  const id: number = one.value.id;
  holds<Equal<typeof other.value, { slug: string; printedAt: Date }>>();
  await Book.findOne({ where: one.value });
  await Book.destroy({ where: other.value });
  await Book.findAndCountAll(page.value);
  await Book.findAll(book.getFindOptions({ ...page.value, where: { ...page.value.where, id } }));

  const Loose = sequelize.define('Loose', {});
  const loose = factory.getSchemaGenerator(Loose);
  await Loose.findOne({ where: loose.getKeyValidator().validate(input).value });
  await Loose.findOne({ where: loose.getKeyValidator(['any']).validate(input).value });
  await Loose.findAll(loose.getQueryValidator({ filter: { any: ['in'] }, sort: ['any'] }).validate(input).value);
}

// @ts-expect-error
books.getKeyValidator(['slugg']);
// @ts-expect-error
books.getQueryValidator({ filter: { slug: ['like'] } });
// @ts-expect-error
books.getQueryValidator({ filter: { printed_at: ['eq'] } });
// @ts-expect-error
books.getQueryValidator({ sort: ['title'] });
// @ts-expect-error
factory.getDocument([], { routes: [{ method: 'get', path: '/', key: query }] });
// @ts-expect-error
factory.getDocument([], { routes: [{ method: 'fetch', path: '/' }] });
`;

describe('routes, for other tools', () => {
  const folder = useFolders();

  it("pass Redocly's recommended rules in every version of OpenAPI", () => {
    const schemes = { key: { type: 'apiKey', in: 'header', name: 'Key' } };
    const documents = API_VERSIONS.map((strategy) => {
      const own =
        strategy === 'swagger-2.0'
          ? { securityDefinitions: schemes }
          : { servers: [{ url: '/' }], components: { securitySchemes: schemes } };
      const { routes } = defineLibrary();
      return [
        `${strategy}.json`,
        JSON.stringify(quiet().getDocument([], { strategy, routes, base: { ...BASE, ...own } }), null, 1),
      ];
    });
    const files = Object.fromEntries(documents);
    runTool('redocly', ['lint', '--extends=recommended', '--format=stylish', ...Object.keys(files)], folder(files), {
      REDOCLY_TELEMETRY: 'off',
      REDOCLY_SUPPRESS_UPDATE_NOTICE: 'true',
    });
  });

  it('have static types that Sequelize takes, and that can be declared', () => {
    typeCheck(folder({ 'types.ts': TYPES }), ['types.ts'], ['--noEmit', 'false', '--declaration']);
  });
});
