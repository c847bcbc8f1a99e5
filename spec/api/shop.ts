import { expect } from 'chai';
import { ADMIN, SHOPS, useExampleApi } from '../support/example-api';
import { compile, expectVerdicts } from '../support/schemas';
import { drawRequests } from './random-requests';

const asText = (value) =>
  Array.isArray(value) ? value.join() : typeof value === 'object' ? JSON.stringify(value) : String(value);

/** Holds one of the shop's servers to its own document, with `count` random requests for each route. */
export function describeShop(framework, dialect, count) {
  describe(`the shop on ${framework} and ${dialect}`, () => {
    const api = useExampleApi(SHOPS[framework], dialect);
    const { send } = api;
    const ann = { email: 'ann@example.org', password: 'hush hush' };
    const checks = new Map();
    const checkOf = (schema) => {
      if (!checks.has(schema)) {
        checks.set(schema, compile({ ...schema, components: api.document.components }, 'openapi-3.1'));
      }
      return checks.get(schema);
    };
    let admin, customer;

    before(async () => {
      expect((await send('post', '/users', ann)).body).to.include({ role: 'customer', full_name: null });
      admin = (await send('post', '/sessions', ADMIN)).body.token;
      customer = (await send('post', '/sessions', ann)).body.token;
    });

    it('filters, sorts and pages products with their tags', async () => {
      const { body } = await send('get', '/products?name[contains]=TEA&unit_price[lte]=10&sort=-unit_price&limit=1');
      expect(body.total).to.equal(2);
      expect(body.items).to.have.length(1);
      expect(body.items[0]).to.have.keys('id', 'name', 'unit_price', 'status', 'created_at', 'tags');
      expect(body.items[0].tags.map(({ name }) => name)).to.have.members(['tea', 'organic']);
    });

    it('stores the bytes of a thumbnail, which only an admin sees', async () => {
      const mug = { name: 'Mug', unit_price: '9.50', thumbnail: 'AP+A' };
      expect((await send('post', '/admin/products', mug, customer)).status).to.equal(403);
      const { body } = await send('post', '/admin/products', mug, admin);
      expect(body).to.include({ thumbnail: 'AP+A', unit_cost: null });
      expect((await send('get', `/products/${body.id}`)).body).not.to.have.any.keys('thumbnail', 'unit_cost');
    });

    it('names the field of a conflict', async () => {
      expect((await send('post', '/users', ann)).body.issues).to.deep.equal([
        { message: 'email must be unique', path: ['email'] },
      ]);
    });

    it('places an order whole or not at all, and keeps it from other users', async () => {
      const order = (...ids) =>
        send('post', '/orders', { lines: ids.map((id) => ({ product_id: id, quantity: 2 })) }, customer);
      const answers = await Promise.all([order(1, 99), order(1, 2), order(2, 99), order(1), order()]);
      expect(answers.map(({ status }) => status)).to.deep.equal([409, 201, 409, 201, 400]);
      const statuses = [];
      for (const id of [1, 2, 3, 4]) statuses.push((await send('get', `/orders/${id}`, undefined, customer)).status);
      expect(statuses.sort()).to.deep.equal([200, 200, 404, 404]);

      const { id, lines } = answers[1].body;
      expect(lines.map((line) => Number(line.unit_price))).to.deep.equal([4.5, 3.9]);
      expect((await send('get', `/orders/${id}`, undefined, admin)).status).to.equal(404);
      expect((await send('post', `/orders/${id}/cancel`, undefined, customer)).body.status).to.equal('cancelled');
    });

    it('answers good and bad requests to every route as its document says', async () => {
      for (const [template, operations] of Object.entries<any>(api.document.paths)) {
        for (const [method, operation] of Object.entries<any>(operations)) {
          const statuses = new Set();
          const answer = async (url, body, token) => {
            const { status, text, body: json } = await send(method, url, body, token);
            const label = `${method} ${url} ${JSON.stringify(body)}`.slice(0, 300) + ` gave ${status} ${text}`;
            expect(operation.responses, label).to.have.property(status);
            expect(text, label).not.to.match(/password_?hash|SQLITE_|Sequelize/i);
            const schema = operation.responses[status].content?.['application/json'].schema;
            if (schema) expectVerdicts(checkOf(schema), { accepts: [json] });
            else expect(text, label).to.equal('');
            statuses.add(status);
            return { status, label };
          };

          const bodySchema = operation.requestBody?.content['application/json'].schema;
          const requests = drawRequests(operation, api.document, count, 13);
          // The orders hold on to the products with small keys.
          if (method === 'delete') {
            requests[0].path.id = (
              await send('post', '/admin/products', { name: 'Spare', unit_price: 1 }, admin)
            ).body.id;
          }
          for (const [index, { path = {}, query = {}, body }] of requests.entries()) {
            const pairs = Object.entries(query).map(([name, value]) => [name, asText(value)]);
            // An empty segment would be another route.
            const url = `${template.replace(/\{(\w+)\}/g, (_, name) => encodeURIComponent(asText(path[name]) || '-'))}?${new URLSearchParams(pairs)}`;
            const token = template.startsWith('/admin') ? admin : customer;
            const { status, label } = await answer(url, bodySchema && JSON.stringify(body), token);

            const follows = ({ name, in: location, schema }) => {
              const value = { path, query }[location][name];
              return value === undefined || checkOf(schema)(value);
            };
            const passesBody = !bodySchema || checkOf(bodySchema)(body);
            if (!passesBody) expect(status, label).to.equal(400);
            if (index % 2 === 0 && passesBody && (operation.parameters ?? []).every(follows)) {
              expect(status, label).not.to.equal(400);
            }
            if (index > 0) continue;
            for (const other of [undefined, 'x', customer]) await answer(url, body, other);
            if (bodySchema) for (const text of ['{', '', undefined]) await answer(url, text, token);
          }
          const [success] = Object.keys(operation.responses);
          expect([...statuses], `${method} ${template}`).to.include.members([Number(success), 400]);
          if (operation.responses[403]) expect([...statuses], `${method} ${template}`).to.include(401);
        }
      }
    });
  });
}
