// Fastify, with its default settings, validates bodies and writes responses by the generated schemas.
import Fastify from 'fastify';
import { DataTypes, Sequelize } from 'sequelize';
import { SchemaFactory } from 'sequelize-schema-factory';

const sequelize = new Sequelize({ dialect: 'sqlite', logging: false });
const Maker = sequelize.define(
  'Maker',
  { email: { type: DataTypes.STRING, validate: { isEmail: true } } },
  { timestamps: false },
);
const Product = sequelize.define(
  'Product',
  {
    name: { type: DataTypes.STRING(40), allowNull: false },
    price: { type: DataTypes.DECIMAL(8, 2), allowNull: false, validate: { min: 0 } },
    size: DataTypes.ENUM('small', 'large'),
    details: DataTypes.JSON,
    cost: { type: DataTypes.DECIMAL(8, 2), jsonSchema: { writeOnly: true } },
  },
  { timestamps: false },
);
Product.belongsTo(Maker, { as: 'maker' });

const products = new SchemaFactory({ strategy: 'draft-07', associations: 'rel' }).getSchemaGenerator(Product);
const serialize = products.getSerializer();

const app = Fastify().post<{ Body: Record<string, unknown> }>(
  '/products',
  {
    schema: { body: products.getSchema({ variant: 'create' }), response: { 201: products.getSchema() } },
  },
  async ({ body }, reply) => {
    const product = await Product.create(body);
    return reply.code(201).send(serialize(await product.reload({ include: 'maker' })));
  },
);

async function main(): Promise<void> {
  await sequelize.sync();
  await Maker.create({ email: 'mugs@example.com' });
  for (const payload of [
    { name: 'Mug', price: '12.50', cost: 4, details: { colours: ['red'] }, makerId: 1 },
    { name: 'Cup', price: 3, size: null },
    { name: 'Jug', price: -1 },
  ]) {
    const { statusCode, body } = await app.inject({ method: 'POST', url: '/products', payload });
    console.log(statusCode, body);
  }
}

void main();
