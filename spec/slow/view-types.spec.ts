import { execFileSync } from 'node:child_process';
import { expect } from 'chai';
import { ROOT, runTool, useFolders } from '../support/scratch';

const NAMES = [
  'fullName',
  'imageURL',
  'HTMLBody',
  'address1',
  'line2Text',
  'UserId',
  'snake_case',
  '_private',
  'aB',
  'größeÄnderung',
  'x_1',
];

/** Each `same` holds a value to a type for the compiler, and to the real result when it runs. */
const PROGRAM = `
import { deepStrictEqual } from 'node:assert';
import { type CreationOptional, DataTypes as T, type ForeignKey, type InferAttributes, type InferCreationAttributes, Model, type NonAttribute, Sequelize } from 'sequelize';
import { type FactoryOptions, SchemaFactory, type SchemaGenerator } from '${ROOT}/dist/index.js';

type Equal<A, B> = (<X>() => X extends A ? 1 : 2) extends <X>() => X extends B ? 1 : 2 ? true : false;
const same = <Expected,>(expected: Expected) => <Actual,>(actual: Actual, ..._: Equal<Actual, Expected> extends true ? [] : [Actual]) =>
  deepStrictEqual(actual, expected);

export class Order extends Model<InferAttributes<Order>, InferCreationAttributes<Order>> {
  declare id: CreationOptional<number>;
  declare userId: number;
  declare dueAt: Date | null;
  declare isPaid: CreationOptional<boolean>;
  declare secretCode: string | null;
  declare orderLines?: NonAttribute<Line[]>;
}
export class Line extends Model<InferAttributes<Line>, InferCreationAttributes<Line>> {
  declare id: CreationOptional<number>;
  declare orderId: ForeignKey<number>;
  declare unitCount: number;
  declare order?: NonAttribute<Order>;
}
const sequelize = new Sequelize({ dialect: 'sqlite', logging: false });
const id = () => ({ type: T.INTEGER, primaryKey: true, autoIncrement: true });
const needed = () => ({ type: T.INTEGER, allowNull: false });
const isPaid = { type: T.BOOLEAN, allowNull: false, defaultValue: false };
Order.init({ id: id(), userId: needed(), dueAt: T.DATE, isPaid, secretCode: T.TEXT }, { sequelize, timestamps: false });
Line.init({ id: id(), unitCount: needed() }, { sequelize, timestamps: false });
Order.hasMany(Line, { as: 'orderLines', foreignKey: 'orderId' });
Line.belongsTo(Order, { as: 'order', foreignKey: 'orderId' });
await sequelize.sync();

export const factory = new SchemaFactory({ naming: 'snake_case', hidden: { Order: ['secretCode'] } });
export const [orders, lines] = [factory.getSchemaGenerator(Order), factory.getSchemaGenerator(Line)];
export const newLine = lines.getView('NewLine', { variant: 'create', attributes: ['unitCount'] });
export const newOrder = orders.getView('NewOrder', { variant: 'create', attributes: ['userId', 'dueAt'], provided: ['userId'], include: { orderLines: newLine } });
export const change = orders.getView('Change', { variant: 'update', attributes: ['userId'] });
export const line = lines.getView('Line', { exclude: ['id', 'orderId'], include: { order: orders.getView('Key', { attributes: ['id'] }) } });
export const order = orders.getView('Order', { exclude: ['userId'], include: { orderLines: line } });
export const brief = orders.getView('Brief', { attributes: ['id', 'dueAt'], nulls: 'omit' });

const at = '2030-01-01T00:00:00.000Z';
const { value } = newOrder.validate({ due_at: at, order_lines: [{ unit_count: 2 }] });
if (!value) throw new Error('refused');
same<{ dueAt?: Date | null; orderLines?: { unitCount: number }[] }>({ dueAt: new Date(at), orderLines: [{ unitCount: 2 }] })(value);
same<{ userId?: number } | undefined>({})(change.validate({}).value);
await Order.create({ ...value, userId: 1 }, newOrder.getCreateOptions());
export const unlogged = () => Order.create({ userId: 1 }, newOrder.getCreateOptions({ logging: false }));

type Shown = { id: number; due_at: string | null; is_paid: boolean; order_lines: { unit_count: number; order: { id: number } | null }[]; secret_code?: string | null };
const shown: Shown = { id: 1, due_at: at, is_paid: false, order_lines: [{ unit_count: 2, order: { id: 1 } }] };
export const json = order.serialize(await Order.findByPk(1, order.getFindOptions()));
same<Shown>(shown)(json);
export const page = order.page.serialize(await Order.findAndCountAll(order.getFindOptions({ where: { id: 1 }, order: [['id', 'DESC']], limit: 1 })));
same<{ items: Shown[]; total: number }>({ items: [shown], total: 1 })(page);
const found: Order = await Order.findByPk(1, brief.getFindOptions({ rejectOnEmpty: true }));
same<{ id: number; due_at?: string | null }[]>([{ id: 1, due_at: at }])([found].map(brief.serialize));
same<string | null | undefined>(at)(orders.getSerializer()(found).due_at);
same<{ dueAt: string | null }>({ dueAt: at })(factory.getSchemaGenerator(Order, { naming: 'camelCase' }).getView('V', { attributes: ['dueAt'] }).serialize(found));

// @ts-expect-error -- It is no attribute.
export const misspelled = () => orders.getView('V', { attributes: ['dueat'] });
// @ts-expect-error -- A read view validates nothing.
export const unvalidated = () => order.validate({});

export const plain: [SchemaFactory, SchemaGenerator<Order>, SchemaGenerator] = [factory, orders, orders];
const options: FactoryOptions = {};
same<{ dueAt: string | null }>({ dueAt: at })(new SchemaFactory(options).getSchemaGenerator(Order).getView('V', { attributes: ['dueAt'] }).serialize(found));
same<{ dueAt: string | null }>({ dueAt: at })(new SchemaFactory().getSchemaGenerator(Order).getView('V', { attributes: ['dueAt'] }).serialize(found));

const names = ${JSON.stringify(NAMES)} as const;
const Loose = sequelize.define('Loose', Object.fromEntries(names.map((name) => [name, T.INTEGER])));
const row = Loose.build(Object.fromEntries(names.map((name) => [name, 1])));
const keysOf = <Json extends object>(json: Json) => Object.keys(json) as (keyof Json)[];
same<('full_name' | 'image_url' | 'html_body' | 'address1' | 'line2_text' | 'user_id' | 'snake_case' | '_private' | 'a_b' | 'größe_änderung' | 'x_1')[]>(['full_name', 'image_url', 'html_body', 'address1', 'line2_text', 'user_id', 'snake_case', '_private', 'a_b', 'größe_änderung', 'x_1'])(
  keysOf(factory.getSchemaGenerator(Loose).getView('V', { attributes: names }).serialize(row)));
same<('fullName' | 'imageUrl' | 'htmlBody' | 'address1' | 'line2Text' | 'userId' | 'snakeCase' | '_private' | 'aB' | 'größeÄnderung' | 'x1')[]>(['fullName', 'imageUrl', 'htmlBody', 'address1', 'line2Text', 'userId', 'snakeCase', '_private', 'aB', 'größeÄnderung', 'x1'])(
  keysOf(factory.getSchemaGenerator(Loose, { naming: 'camelCase' }).getView('V', { attributes: names }).serialize(row)));
export const anyKey: unknown = factory.getSchemaGenerator(Loose).getView('V').serialize(row).full_name;
console.log('done');
`;

describe('the static types of views', () => {
  const folder = useFolders();

  it('are those of the real values, under declaration: true', () => {
    const compilerOptions = { strict: true, declaration: true, module: 'node20', types: ['node'], skipLibCheck: true };
    const path = folder({ 'program.mts': PROGRAM, 'tsconfig.json': JSON.stringify({ compilerOptions }) });
    runTool('tsc', [], path);
    expect(execFileSync(process.execPath, ['program.mjs'], { cwd: path, encoding: 'utf8' })).to.equal('done\n');
  });
});
