import { deepStrictEqual } from 'node:assert';
import { once } from 'node:events';
import { useDatabases } from '../support/databases';
import { urlOf } from '../support/example-api';
import { compare, report } from './measure';

const [PRODUCTS, PAGE, REQUESTS] = [1000, 100, 10];

/** Handlers without views: one that fetches whole rows, and one that was tuned to fetch no more than it sends. */
const HANDLERS = [
  { path: '/plain', name: 'toJSON', bound: { atLeast: 1.2 }, options: { include: 'tags' } },
  {
    path: '/tuned',
    name: 'toJSON on the same SQL',
    bound: {},
    options: {
      attributes: { exclude: ['unitCost', 'thumbnail'] },
      include: { association: 'tags', attributes: ['id', 'name'], through: { attributes: [] } },
    },
  },
];

const handler = (Product, options) => async (request, response) => {
  const page = { distinct: true, order: [['id', 'ASC']], limit: Number(request.query.limit) };
  const { rows, count } = await Product.findAndCountAll({ ...options, ...page });
  const items = rows.map((row) => {
    const { id, name, unitPrice, status, createdAt, tags } = row.toJSON();
    return {
      id,
      name,
      unit_price: unitPrice,
      status,
      created_at: createdAt,
      tags: tags.map(({ id, name }) => ({ id, name })),
    };
  });
  response.json({ items, total: count });
};

async function fillShop({ Product, ProductTag, openShop, sequelize }) {
  await openShop();
  const products = await Product.bulkCreate(
    Array.from({ length: PRODUCTS - 3 }, (_, index) => ({ name: `Product ${index}`, unitPrice: index + 0.5 })),
  );
  await ProductTag.bulkCreate(products.flatMap(({ id }) => [1, 2, 3].map((tagId) => ({ productId: id, tagId }))));
  await sequelize.query('ANALYZE');
}

export async function run() {
  if (!process.env.POSTGRES_URL) return console.log('Skipped. Set POSTGRES_URL to measure the shop.');
  const open = useDatabases('postgres', () => undefined);
  process.env.DATABASE_URL = urlOf(await open());
  // The example reads DATABASE_URL when it is loaded.
  const models = require('../../examples/express-api/models');
  const { app } = require('../../examples/express-api/app');
  for (const { path, options } of HANDLERS) app.get(path, handler(models.Product, options));
  const server = app.listen(0, '127.0.0.1');
  try {
    await Promise.all([once(server, 'listening'), fillShop(models)]);
    const get = async (path) => (await fetch(`http://127.0.0.1:${server.address().port}${path}?limit=${PAGE}`)).text();
    const sorted = (text) =>
      JSON.parse(text, (key, value) => (key === 'tags' ? value.sort((a, b) => a.id - b.id) : value));
    const repeat = (path) => async () => {
      for (let request = 0; request < REQUESTS; request++) await get(path);
    };
    for (const { path, name, bound } of HANDLERS) {
      deepStrictEqual(sorted(await get('/products')), sorted(await get(path)));
      const { first, second, ratio } = await compare(repeat('/products'), repeat(path), 41, 10);
      const detail = `${(first / REQUESTS).toFixed(1)} ms against ${(second / REQUESTS).toFixed(1)} ms`;
      report(`The shop's list of ${PAGE} rows, against ${name}`, ratio, bound, detail);
    }
  } finally {
    server.close().closeAllConnections();
    await models.sequelize.close();
    await open.dropAll();
  }
}
