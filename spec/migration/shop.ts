import { DataTypes as T, Op, literal } from 'sequelize';

/** The models that version-1-snapshot.json was made from, on PostgreSQL. */
export function defineShop(sequelize) {
  const Customer = sequelize.define(
    'Customer',
    {
      mail: { type: T.STRING(80), allowNull: false, unique: true, comment: 'Where to write' },
      passwordHash: 'CHARACTER(60)',
      tier: { type: T.ENUM('plain', 'gold'), defaultValue: 'plain' },
      tags: { type: T.ARRAY(T.ENUM('new', 'old')), defaultValue: ['new'] },
      seenAt: { type: T.DATE, defaultValue: literal('now()') },
      label: T.VIRTUAL,
    },
    { underscored: true, paranoid: true, indexes: [{ fields: ['seen_at'], where: { tier: { [Op.ne]: 'plain' } } }] },
  );
  const Product = sequelize.define(
    'Product',
    { code: { type: T.UUID, primaryKey: true, defaultValue: T.UUIDV4 }, price: T.DECIMAL(8, 2) },
    { schema: 'shop', comment: 'What is sold', timestamps: false },
  );
  Customer.belongsToMany(Product, { through: 'Favourite' });
  Customer.belongsTo(Customer, { as: 'referrer', onDelete: 'RESTRICT' });
}
