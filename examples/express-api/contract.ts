// What the API takes and gives. The same objects document each route, check its requests and write its responses.
import { type Route, SchemaFactory } from 'sequelize-schema-factory';
import { Order, OrderLine, Product, ProductTag, Session, Tag, User, sequelize } from './models';

const factory = new SchemaFactory({ naming: 'snake_case', binary: 'base64', hidden: ['passwordHash'], strict: true });
const users = factory.getSchemaGenerator(User);
const sessions = factory.getSchemaGenerator(Session);
const products = factory.getSchemaGenerator(Product);
const orders = factory.getSchemaGenerator(Order);
const lines = factory.getSchemaGenerator(OrderLine);
const logins = factory.getSchemaGenerator(User, {
  customSchema: { User: { email: { examples: ['admin@example.com'] } } },
});

export const account = users.getView('Account');
export const signUp = users.getView('SignUp', { variant: 'create', exclude: ['role'] });
export const login = logins.getView('Login', { variant: 'create', attributes: ['email', 'password'] });
export const session = sessions.getView('Session', { attributes: ['token'] });
export const sessionKey = sessions.getKeyValidator();

const tags = factory.getSchemaGenerator(Tag).getView('Tag', { attributes: ['id', 'name'] });
export const product = products.getView('Product', { exclude: ['unitCost', 'thumbnail'], include: { tags } });
export const adminProduct = products.getView('AdminProduct', { include: { tags } });
export const newProduct = products.getView('NewProduct', { variant: 'create' });
export const productChange = products.getView('ProductChange', { variant: 'update' });
export const productKey = products.getKeyValidator();
export const productTagKey = factory.getSchemaGenerator(ProductTag).getKeyValidator(['productId', 'tagId']);
export const productQuery = products.getQueryValidator({
  filter: { name: ['eq', 'contains'], unitPrice: ['gte', 'lte'], status: ['in'] },
  sort: ['name', 'unitPrice', 'createdAt'],
});

const line = lines.getView('OrderLine', { attributes: ['productId', 'quantity', 'unitPrice'] });
const newLine = lines.getView('NewOrderLine', { variant: 'create', attributes: ['productId', 'quantity'] });
export const order = orders.getView('Order', { exclude: ['userId'], include: { lines: line } });
export const newOrder = orders.getView('NewOrder', {
  variant: 'create',
  provided: ['userId', 'status'],
  include: { lines: newLine },
});
export const orderKey = orders.getKeyValidator();

export const toApiError = factory.getErrorMapper(sequelize);

const routes: Route[] = [
  { method: 'post', path: '/users', body: signUp, status: 201, response: account, security: [], summary: 'Sign up' },
  { method: 'post', path: '/sessions', body: login, response: session, security: [], responses: { 401: true } },
  { method: 'get', path: '/products', query: productQuery, response: product.page, security: [] },
  { method: 'get', path: '/products/{id}', key: productKey, response: product, security: [] },
  { method: 'post', path: '/orders', body: newOrder, status: 201, response: order, summary: 'Place an order' },
  { method: 'get', path: '/orders/{id}', key: orderKey, response: order },
  { method: 'post', path: '/orders/{id}/cancel', key: orderKey, response: order, summary: 'Cancel an order' },
  { method: 'post', path: '/admin/products', body: newProduct, status: 201, response: adminProduct },
  { method: 'patch', path: '/admin/products/{id}', key: productKey, body: productChange, response: adminProduct },
  { method: 'put', path: '/admin/products/{product_id}/tags/{tag_id}', key: productTagKey, summary: 'Tag a product' },
  { method: 'delete', path: '/admin/products/{id}', key: productKey },
];
const components = { securitySchemes: { bearer: { type: 'http', scheme: 'bearer' } } };
const base = { info: { title: 'Shop' }, servers: [{ url: '/' }], components, security: [{ bearer: [] }] };
export const document = factory.getDocument([], { strategy: 'openapi-3.1', base, routes });
