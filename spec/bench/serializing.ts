import { deepStrictEqual } from 'node:assert';
import { Sequelize } from 'sequelize';
import { SchemaFactory } from '../../dist';
import { reportSpeed } from './measure';
import { attributes, body } from './workloads';

/** 2,000 orders of 20 columns in SQLite, each with a customer and three lines of 10 columns. */
async function storeOrders() {
  const sequelize = new Sequelize({ dialect: 'sqlite', logging: false });
  const Customer = sequelize.define('Customer', attributes(10));
  const Order = sequelize.define('Order', attributes(20));
  const Line = sequelize.define('Line', attributes(10));
  Order.belongsTo(Customer, { as: 'customer', foreignKey: 'customerId' });
  Order.hasMany(Line, { as: 'lines', foreignKey: 'orderId' });
  await sequelize.sync();

  const rows = (length, width, keys) =>
    Array.from({ length }, (_, index) => {
      const date = new Date(Date.UTC(2020, 0) + index * 36_000_001);
      return { ...body(width), column3: date, createdAt: date, updatedAt: date, ...keys(index) };
    });
  await Customer.bulkCreate(rows(100, 10, () => ({})));
  await Order.bulkCreate(rows(2000, 20, (index) => ({ customerId: 1 + (index % 100) })));
  await Line.bulkCreate(rows(6000, 10, (index) => ({ orderId: 1 + (index % 2000) })));
  return { Customer, Order, Line };
}

async function besideStringify(name, atLeast, rows, serialize) {
  const ours = () => JSON.stringify(rows.map((row) => serialize(row)));
  const theirs = () => JSON.stringify(rows);
  deepStrictEqual(JSON.parse(ours()), JSON.parse(theirs()));
  await reportSpeed(name, atLeast, ours, theirs);
}

export async function run() {
  const { Customer, Order, Line } = await storeOrders();
  const factory = new SchemaFactory();
  const [customers, orders, lines] = [Customer, Order, Line].map((model) => factory.getSchemaGenerator(model));
  await besideStringify('getSerializer, beside JSON.stringify(rows)', 2, await Order.findAll(), orders.getSerializer());

  const include = { customer: customers.getView('Customer'), lines: lines.getView('Line') };
  for (const [name, view] of [
    ['view.serialize, beside JSON.stringify(rows)', orders.getView('Order')],
    ['  with includes', orders.getView('FullOrder', { include })],
  ] as any) {
    await besideStringify(name, 3, await Order.findAll(view.getFindOptions()), view.serialize);
  }
}
