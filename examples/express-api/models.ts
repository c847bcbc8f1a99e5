import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import { promisify } from 'node:util';
import {
  type CreationOptional,
  DataTypes,
  type InferAttributes,
  type InferCreationAttributes,
  Model,
  type NonAttribute,
  Sequelize,
  type Transaction,
} from 'sequelize';

const { DATABASE_URL } = process.env;
const options = { logging: false, define: { underscored: true, updatedAt: false } };

export const sequelize = DATABASE_URL
  ? new Sequelize(DATABASE_URL, options)
  : new Sequelize({ dialect: 'sqlite', ...options });

const derive = promisify<string, string, number, Buffer>(scrypt);

export class User extends Model<InferAttributes<User>, InferCreationAttributes<User>> {
  declare id: CreationOptional<number>;
  declare email: string;
  declare fullName: string | null;
  declare password: string;
  declare passwordHash: CreationOptional<string>;
  declare role: CreationOptional<'customer' | 'admin'>;

  async hasPassword(password: string): Promise<boolean> {
    const [salt, hash] = this.passwordHash.split(':');
    return timingSafeEqual(await derive(password, salt, 32), Buffer.from(hash, 'hex'));
  }
}

export class Session extends Model<InferAttributes<Session>, InferCreationAttributes<Session>> {
  declare token: CreationOptional<string>;
  declare userId: number;
  declare user: NonAttribute<User>;
}

export class Product extends Model<InferAttributes<Product>, InferCreationAttributes<Product>> {
  declare id: CreationOptional<number>;
  declare name: string;
  declare unitPrice: number | string;
  declare unitCost: number | string | null;
  declare status: CreationOptional<'new' | 'regular' | 'sale'>;
  declare thumbnail: Buffer | null;
  declare createdAt: CreationOptional<Date>;
  declare tags?: NonAttribute<Tag[]>;
}

export class Tag extends Model<InferAttributes<Tag>, InferCreationAttributes<Tag>> {
  declare id: CreationOptional<number>;
  declare name: string;
}

export class ProductTag extends Model<InferAttributes<ProductTag>, InferCreationAttributes<ProductTag>> {
  declare productId: number;
  declare tagId: number;
}

export class Order extends Model<InferAttributes<Order>, InferCreationAttributes<Order>> {
  declare id: CreationOptional<number>;
  declare userId: number;
  declare status: CreationOptional<'placed' | 'cancelled'>;
  declare createdAt: CreationOptional<Date>;
  declare lines?: NonAttribute<OrderLine[]>;
}

export class OrderLine extends Model<InferAttributes<OrderLine>, InferCreationAttributes<OrderLine>> {
  declare id: CreationOptional<number>;
  declare orderId: number;
  declare productId: number;
  declare quantity: number;
  declare unitPrice: number | string;
}

// Sequelize changes the attributes that it is given, so each model gets its own.
const id = () => ({ type: DataTypes.INTEGER, primaryKey: true, autoIncrement: true });
const foreignKey = () => ({ type: DataTypes.INTEGER, allowNull: false, jsonSchema: { examples: [1] } });
const money = () => ({ type: DataTypes.DECIMAL(10, 2), validate: { min: 0 } });

User.init(
  {
    id: id(),
    email: { type: DataTypes.STRING, allowNull: false, unique: true, validate: { isEmail: true } },
    fullName: { type: DataTypes.STRING(80), jsonSchema: { examples: ['Ann Lee'] } },
    password: {
      type: DataTypes.VIRTUAL(DataTypes.STRING),
      allowNull: false,
      validate: { len: [8, 100] },
      jsonSchema: { writeOnly: true, examples: ['correct horse'] },
    },
    passwordHash: { type: DataTypes.STRING, allowNull: false, defaultValue: '' },
    role: { type: DataTypes.ENUM('customer', 'admin'), allowNull: false, defaultValue: 'customer' },
  },
  { sequelize },
);
User.beforeSave(async (user) => {
  if (!user.changed('password')) return;
  const salt = randomBytes(16).toString('hex');
  user.passwordHash = `${salt}:${(await derive(user.password, salt, 32)).toString('hex')}`;
});

Session.init(
  {
    // `writeOnly: false` says that this secret is meant to be in a response.
    token: { type: DataTypes.UUID, primaryKey: true, defaultValue: DataTypes.UUIDV4, jsonSchema: { writeOnly: false } },
    userId: foreignKey(),
  },
  { sequelize },
);

Product.init(
  {
    id: id(),
    name: {
      type: DataTypes.STRING(80),
      allowNull: false,
      validate: { notEmpty: true },
      jsonSchema: { examples: ['Oolong tea'] },
    },
    unitPrice: { ...money(), allowNull: false },
    unitCost: money(),
    status: { type: DataTypes.ENUM('new', 'regular', 'sale'), allowNull: false, defaultValue: 'new' },
    thumbnail: { type: DataTypes.BLOB, jsonSchema: { examples: ['R0lGODlhAQABAAAAACw='] } },
    createdAt: { type: DataTypes.DATE, allowNull: false },
  },
  { sequelize },
);

Tag.init({ id: id(), name: { type: DataTypes.STRING(30), allowNull: false, unique: true } }, { sequelize });

ProductTag.init(
  { productId: { ...foreignKey(), primaryKey: true }, tagId: { ...foreignKey(), primaryKey: true } },
  { sequelize, timestamps: false },
);

Order.init(
  {
    id: id(),
    userId: foreignKey(),
    status: { type: DataTypes.ENUM('placed', 'cancelled'), allowNull: false, defaultValue: 'placed' },
    createdAt: { type: DataTypes.DATE, allowNull: false },
  },
  { sequelize, jsonSchema: { properties: { lines: { minItems: 1, maxItems: 100 } } } },
);

OrderLine.init(
  {
    id: id(),
    orderId: foreignKey(),
    productId: foreignKey(),
    quantity: { type: DataTypes.INTEGER, allowNull: false, validate: { min: 1, max: 1000 } },
    unitPrice: { ...money(), allowNull: false, defaultValue: 0 },
  },
  { sequelize, timestamps: false },
);
// A line keeps the price of the day. If there is no such product, its foreign key refuses the line.
OrderLine.beforeCreate(async (line, { transaction }) => {
  const product = await Product.findByPk(line.productId, { transaction });
  if (product) line.unitPrice = product.unitPrice;
});

Session.belongsTo(User, { as: 'user', foreignKey: 'userId' });
Product.belongsToMany(Tag, { as: 'tags', through: ProductTag, foreignKey: 'productId', otherKey: 'tagId' });
Order.belongsTo(User, { as: 'user', foreignKey: 'userId' });
Order.hasMany(OrderLine, { as: 'lines', foreignKey: 'orderId' });
OrderLine.belongsTo(Product, { as: 'product', foreignKey: 'productId', onDelete: 'RESTRICT' });

let lastTransaction: Promise<unknown> = Promise.resolve();

/** Runs work in a transaction. SQLite in memory has one connection, so there they take turns. */
export function inTransaction<T>(work: (transaction: Transaction) => Promise<T>): Promise<T> {
  const run = () => sequelize.transaction(work);
  if (sequelize.getDialect() !== 'sqlite') return run();
  return (lastTransaction = lastTransaction.then(run, run));
}

/** Creates the tables. An empty shop gets an administrator and a few products. */
export async function openShop(): Promise<void> {
  await sequelize.sync();
  if ((await User.count()) > 0) return;
  const password = process.env.ADMIN_PASSWORD ?? 'correct horse';
  await User.create({ email: 'admin@example.com', password, role: 'admin' });
  await Tag.bulkCreate([{ name: 'tea' }, { name: 'organic' }, { name: 'gift' }]);
  await Product.bulkCreate([
    { name: 'Green tea', unitPrice: '4.50', unitCost: '2.10', status: 'regular' },
    { name: 'Black tea', unitPrice: '3.90', unitCost: '1.80', status: 'sale' },
    { name: 'Teapot', unitPrice: '24.00', unitCost: '11.00' },
  ]);
  await ProductTag.bulkCreate([
    { productId: 1, tagId: 1 },
    { productId: 1, tagId: 2 },
    { productId: 2, tagId: 1 },
    { productId: 3, tagId: 3 },
  ]);
}
