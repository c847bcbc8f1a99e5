import { expect } from 'chai';
import { useExampleApi } from './support/example-api';
import { compile, expectVerdicts } from './support/schemas';
import { runTool } from './support/scratch';

const run = (name) =>
  runTool('ts-node', [`examples/${name}`])
    .trim()
    .split('\n');

describe('the examples', () => {
  it('petstore stores a pet, which passes the schema of its model', () => {
    expect(run('petstore.ts').join('\n')).to.contain("name: 'good boy'").and.contain('The fetched row passes');
  });

  it('fastify accepts, refuses and responds by the schemas', () => {
    expect(run('fastify.ts').map((line) => [Number(line.slice(0, 3)), JSON.parse(line.slice(4))])).to.deep.equal([
      [
        201,
        {
          id: 1,
          name: 'Mug',
          price: 12.5,
          size: null,
          details: { colours: ['red'] },
          makerId: 1,
          maker: { id: 1, email: 'mugs@example.com' },
        },
      ],
      [201, { id: 2, name: 'Cup', price: 3, size: null, details: null, makerId: null, maker: null }],
      [400, { statusCode: 400, code: 'FST_ERR_VALIDATION', error: 'Bad Request', message: 'body/price must be >= 0' }],
    ]);
  });

  it('custom-strategies maps money in both directions', () => {
    expect(run('custom-strategies.ts')).to.include.members([
      'Owner: billing',
      'Is money again: true',
      'Stored: 12.50 EUR',
      'Refused: SequelizeValidationError',
    ]);
  });

  it('schema-first stores rows, and refuses a wrong one', () => {
    const [book, refusal] = run('schema-first/index.ts');
    expect(JSON.parse(book)).to.deep.include({
      title: 'Frankenstein',
      keywords: [],
      author: { id: 1, name: 'Mary Shelley' },
    });
    expect(refusal).to.equal('Validation error: /0 must be string');
  });

  describe('express-api', () => {
    const api = useExampleApi();

    it('answers every operation as its own document says', async () => {
      const document: any = await (await fetch(`${api.origin}/openapi.json`)).json();
      const ann = { name: 'Ann', email: 'ann@example.com', inviteCode: 'hush' };
      for (const [method, path, body, status] of [
        ['post', '/users', ann, 201],
        ['post', '/users', ann, 409],
        ['post', '/users', { ...ann, id: 9 }, 400],
        ['post', '/posts', { title: 'One', authorId: 1 }, 201],
        ['post', '/comments', { text: 'Hi', postId: 7 }, 409],
        ['post', '/comments', { text: 'Hi', postId: 1 }, 201],
        ['get', '/posts', undefined, 200],
        ['patch', '/users/1', { role: 'author' }, 200],
        ['get', '/users/1', undefined, 200],
        ['delete', '/posts/1', undefined, 204],
        ['get', '/posts/1', undefined, 404],
      ] as any) {
        const response = await fetch(`${api.origin}/api${path}`, {
          method: method.toUpperCase(),
          body: JSON.stringify(body),
          headers: { 'content-type': 'application/json' },
        });
        const text = await response.text();
        expect([response.status, text.includes('hush')], `${method} ${path}`).to.deep.equal([status, false]);
        const { content } = document.paths[`/api${path.replace(/\d+$/, '{id}')}`][method].responses[status];
        if (content) {
          expectVerdicts(
            compile({ ...content['application/json'].schema, components: document.components }, 'openapi-3.1'),
            { accepts: [JSON.parse(text)] },
          );
        }
      }
    });
  });
});
