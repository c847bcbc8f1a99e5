import { dirname } from 'node:path';
import express, { type ErrorRequestHandler } from 'express';
import type { Validator } from 'sequelize-schema-factory';
import * as api from './contract';
import { Order, Product, ProductTag, Session, User, inTransaction } from './models';

function refuse(status: number, message: string, issues?: unknown): never {
  throw Object.assign(new Error(message), { answer: { status, body: { message, issues } } });
}

function valid<Value>(validator: Validator<Value>, input: unknown): Value {
  const { value, issues } = validator.validate(input);
  return issues ? refuse(400, 'The request is not valid', issues) : value;
}

// A row that is not found becomes a 404 in the error handler.
const findProduct = async (view: typeof api.product | typeof api.adminProduct, id: number) =>
  view.serialize(await Product.findByPk(id, { ...view.getFindOptions(), rejectOnEmpty: true }));
const findOrder = (id: number, userId: number) =>
  Order.findOne({ ...api.order.getFindOptions({ where: { id, userId } }), rejectOnEmpty: true });

export const app = express().use(express.json());
app.get('/openapi.json', (_, res) => res.json(api.document));
app.get(['/', '/docs'], (_, res) => res.sendFile('docs.html', { root: __dirname }));
app.use('/docs', express.static(dirname(require.resolve('swagger-ui-dist/package.json'))));

app.post('/users', async (req, res) => {
  res.status(201).json(api.account.serialize(await User.create(valid(api.signUp, req.body))));
});
app.post('/sessions', async (req, res) => {
  const { email, password } = valid(api.login, req.body);
  const user = await User.findOne({ where: { email } });
  if (!user || !(await user.hasPassword(password))) refuse(401, 'The email or the password is wrong');
  res.json(api.session.serialize(await Session.create({ userId: user.id })));
});
app.get('/products', async (req, res) => {
  const options = api.product.getFindOptions(valid(api.productQuery, req.query));
  res.json(api.product.page.serialize(await Product.findAndCountAll(options)));
});
app.get('/products/:id', async (req, res) =>
  res.json(await findProduct(api.product, valid(api.productKey, req.params).id)),
);

app.use(['/orders', '/admin'], async (req, res, next) => {
  const where = api.sessionKey.validate({ token: req.get('authorization')?.replace(/^Bearer /i, '') }).value;
  res.locals.user = where && (await Session.findOne({ where, include: 'user' }))?.user;
  return res.locals.user ? next() : refuse(401, 'Sign in first');
});
app.post('/orders', async (req, res) => {
  const values = { ...valid(api.newOrder, req.body), userId: res.locals.user.id };
  const order = await inTransaction((transaction) =>
    Order.create(values, api.newOrder.getCreateOptions({ transaction })),
  );
  res.status(201).json(api.order.serialize(order));
});
app.get('/orders/:id', async (req, res) => {
  res.json(api.order.serialize(await findOrder(valid(api.orderKey, req.params).id, res.locals.user.id)));
});
app.post('/orders/:id/cancel', async (req, res) => {
  const order = await findOrder(valid(api.orderKey, req.params).id, res.locals.user.id);
  if (order.status !== 'placed') refuse(409, 'The order is cancelled already');
  res.json(api.order.serialize(await order.update({ status: 'cancelled' })));
});

app.use('/admin', (_, res, next) => (res.locals.user.role === 'admin' ? next() : refuse(403, 'Only for admins')));
app.post('/admin/products', async (req, res) => {
  const { id } = await Product.create(valid(api.newProduct, req.body));
  res.status(201).json(await findProduct(api.adminProduct, id));
});
app.patch('/admin/products/:id', async (req, res) => {
  const where = valid(api.productKey, req.params);
  await Product.update(valid(api.productChange, req.body), { where });
  res.json(await findProduct(api.adminProduct, where.id));
});
app.put('/admin/products/:product_id/tags/:tag_id', async (req, res) => {
  await ProductTag.upsert(valid(api.productTagKey, req.params));
  res.status(204).end();
});
app.delete('/admin/products/:id', async (req, res) => {
  if ((await Product.destroy({ where: valid(api.productKey, req.params) })) === 0) refuse(404, 'No such product');
  res.status(204).end();
});

app.use(((error, _, res, next) => {
  // Express itself refuses a request with broken JSON or a broken path.
  const unread = error.status < 500 ? { status: 400, body: { message: error.message } } : undefined;
  const answer = error.answer ?? api.toApiError(error) ?? unread;
  return answer ? res.status(answer.status).json(answer.body) : next(error);
}) as ErrorRequestHandler);
