// One factory gives this API its docs, its request validation and its responses.
import express, { type ErrorRequestHandler, type Response, type Router } from 'express';
import { ForeignKeyConstraintError, type Model, type ModelStatic, UniqueConstraintError } from 'sequelize';
import { SchemaFactory, type ValidationIssue } from 'sequelize-schema-factory';
import { Comment, Post, User, sequelize } from './models';

const factory = new SchemaFactory({ strategy: 'openapi-3.1', associations: 'rel', strict: true });

const DOCS_PAGE = `<!doctype html>
<title>Blog API</title>
<link rel="stylesheet" href="/docs/swagger-ui.css">
<div id="docs"></div>
<script src="/docs/swagger-ui-bundle.js"></script>
<script>SwaggerUIBundle({ url: '/openapi.json', dom_id: '#docs', validatorUrl: null });</script>`;

function refuse(response: Response, issues: readonly ValidationIssue[]): Response {
  return response.status(400).json({ message: 'The body is not valid', issues });
}

function resource(model: ModelStatic<Model>): Router {
  const generator = factory.getSchemaGenerator(model);
  const [create, update, serialize] = [
    generator.getValidator('create'),
    generator.getValidator('update'),
    generator.getSerializer(),
  ];
  const include = Object.values(model.associations);

  return express
    .Router()
    .get('/', async (_, response) => response.json((await model.findAll({ include })).map(serialize)))
    .post('/', async ({ body }, response) => {
      const { value, issues } = create.validate(body);
      if (issues) return refuse(response, issues);
      return response.status(201).json(serialize(await (await model.create(value)).reload()));
    })
    .all('/:id', async ({ params }, response, next) => {
      response.locals.row = await model.findByPk(params.id, { include });
      return response.locals.row ? next() : response.status(404).json({ message: `No such ${model.name}` });
    })
    .get('/:id', (_, response) => response.json(serialize(response.locals.row)))
    .patch('/:id', async ({ body }, response) => {
      const { value, issues } = update.validate(body);
      if (issues) return refuse(response, issues);
      return response.json(serialize(await (await response.locals.row.update(value)).reload()));
    })
    .delete('/:id', async (_, response) => {
      await response.locals.row.destroy();
      return response.status(204).end();
    });
}

const handleError: ErrorRequestHandler = (error, _, response, next) => {
  if (error instanceof UniqueConstraintError || error instanceof ForeignKeyConstraintError) {
    return response.status(409).json({ message: 'The change conflicts with other rows' });
  }
  return error.status === 400 ? refuse(response, [{ message: 'The body must be JSON', path: [] }]) : next(error);
};

const document = factory.getDocument(sequelize, { paths: { prefix: '/api' }, base: { info: { title: 'Blog API' } } });

export const app = express()
  .use(express.json())
  .use('/api/users', resource(User))
  .use('/api/posts', resource(Post))
  .use('/api/comments', resource(Comment))
  .get('/openapi.json', (_, response) => response.json(document))
  .get(['/', '/docs'], (_, response) => response.send(DOCS_PAGE))
  .use('/docs', express.static(require.resolve('swagger-ui-dist/package.json').replace('package.json', '')))
  .use(handleError);
