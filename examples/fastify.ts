// The shop of examples/express-api on Fastify. Both serve the same contract, from the same models.
import Fastify, { type FastifyError, type FastifyReply, type FastifyTypeProvider } from 'fastify';
import type { ErrorResponse, Validator } from 'sequelize-schema-factory';
import * as api from './express-api/contract';
import { Order, Product, ProductTag, Session, User, inTransaction, openShop } from './express-api/models';

/** Gives `params`, `query` and `body` the type of their validator's value. */
interface ValidatorTypes extends FastifyTypeProvider {
  validator: this['schema'] extends Validator<infer Value> ? Value : unknown;
}

declare module 'fastify' {
  interface FastifyRequest {
    user: User;
  }
}

function refusal(status: number, message: string, issues?: unknown): Error {
  return Object.assign(new Error(message), { answer: { status, body: { message, issues } } });
}

const findProduct = async (view: typeof api.product | typeof api.adminProduct, id: number) =>
  view.serialize(await Product.findByPk(id, { ...view.getFindOptions(), rejectOnEmpty: true }));
const findOrder = (id: number, userId: number) =>
  Order.findOne({ ...api.order.getFindOptions({ where: { id, userId } }), rejectOnEmpty: true });

function sendError(error: FastifyError & { answer?: ErrorResponse }, _: unknown, reply: FastifyReply): void {
  // Fastify itself refuses a request with broken JSON or a broken path.
  const unread = (error.statusCode ?? 500) < 500 ? { status: 400, body: { message: error.message } } : undefined;
  const answer = error.answer ?? api.toApiError(error) ?? unread;
  if (!answer) console.error(error);
  reply.code(answer?.status ?? 500).send(answer?.body ?? { message: 'Something went wrong' });
}

const app = Fastify({ frameworkErrors: sendError }).setErrorHandler(sendError).withTypeProvider<ValidatorTypes>();

// Fastify's own validation would hand on the JSON as it came. A validator's value has the names of the model's
// attributes, and a Buffer for the thumbnail's base64.
app.setValidatorCompiler<Validator<unknown>>(({ schema }) => (input) => {
  const { value, issues } = schema.validate(input);
  return issues ? { error: refusal(400, 'The request is not valid', issues) } : { value };
});
app.addHook('onRequest', async (request) => {
  const path = request.routeOptions.url ?? '';
  if (!/^\/(orders|admin)/.test(path)) return;
  const where = api.sessionKey.validate({ token: request.headers.authorization?.replace(/^Bearer /i, '') }).value;
  const session = where && (await Session.findOne({ where, include: 'user' }));
  if (!session) throw refusal(401, 'Sign in first');
  if (path.startsWith('/admin') && session.user.role !== 'admin') throw refusal(403, 'Only for admins');
  request.user = session.user;
});

app.get('/openapi.json', () => api.document);

app.post('/users', { schema: { body: api.signUp } }, async ({ body }, reply) =>
  reply.code(201).send(api.account.serialize(await User.create(body))),
);
app.post('/sessions', { schema: { body: api.login } }, async ({ body: { email, password } }) => {
  const user = await User.findOne({ where: { email } });
  if (!user || !(await user.hasPassword(password))) throw refusal(401, 'The email or the password is wrong');
  return api.session.serialize(await Session.create({ userId: user.id }));
});

// Given the schema of a response, Fastify writes its JSON with a function compiled for it.
const list = { querystring: api.productQuery, response: { 200: api.product.page.getSchema() } };
app.get('/products', { schema: list }, async ({ query }) =>
  api.product.page.serialize(await Product.findAndCountAll(api.product.getFindOptions(query))),
);
app.get('/products/:id', { schema: { params: api.productKey } }, ({ params }) => findProduct(api.product, params.id));

app.post('/orders', { schema: { body: api.newOrder } }, async ({ body, user }, reply) => {
  const order = await inTransaction((transaction) =>
    Order.create({ ...body, userId: user.id }, api.newOrder.getCreateOptions({ transaction })),
  );
  return reply.code(201).send(api.order.serialize(order));
});
app.get('/orders/:id', { schema: { params: api.orderKey } }, async ({ params, user }) =>
  api.order.serialize(await findOrder(params.id, user.id)),
);
app.post('/orders/:id/cancel', { schema: { params: api.orderKey } }, async ({ params, user }) => {
  const order = await findOrder(params.id, user.id);
  if (order.status !== 'placed') throw refusal(409, 'The order is cancelled already');
  return api.order.serialize(await order.update({ status: 'cancelled' }));
});

app.post('/admin/products', { schema: { body: api.newProduct } }, async ({ body }, reply) =>
  reply.code(201).send(await findProduct(api.adminProduct, (await Product.create(body)).id)),
);
app.patch(
  '/admin/products/:id',
  { schema: { params: api.productKey, body: api.productChange } },
  async ({ params, body }) => {
    await Product.update(body, { where: params });
    return findProduct(api.adminProduct, params.id);
  },
);
app.put(
  '/admin/products/:product_id/tags/:tag_id',
  { schema: { params: api.productTagKey } },
  async ({ params }, reply) => {
    await ProductTag.upsert(params);
    return reply.code(204).send();
  },
);
app.delete('/admin/products/:id', { schema: { params: api.productKey } }, async ({ params }, reply) => {
  if ((await Product.destroy({ where: params })) === 0) throw refusal(404, 'No such product');
  return reply.code(204).send();
});

void openShop()
  .then(() => app.listen({ host: '127.0.0.1', port: Number(process.env.PORT ?? 3000) }))
  .then((origin) => console.log(`The document is at ${origin}/openapi.json`));
