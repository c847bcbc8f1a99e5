import { expect } from 'chai';
import { DataTypes as T, Op, literal } from 'sequelize';
import { useDatabases } from '../support/databases';
import { STRATEGY_NAMES, compile, deepFreeze, expectVerdicts, json, quiet } from '../support/schemas';

function defineShop(sequelize) {
  const define = (name, attributes, options = {}) =>
    sequelize.define(name, attributes, { underscored: true, ...options });
  const needed = (type) => ({ type, allowNull: false });
  const key = () => ({ type: T.INTEGER, primaryKey: true });
  const label = {
    type: T.VIRTUAL,
    get(this: any) {
      return `${this.productName}!`;
    },
  };
  const cheap = { where: { unitPrice: { [Op.lte]: 3 } }, attributes: { include: [[literal('7'), 'seven']] } };
  const Product = define(
    'Product',
    { productName: needed(T.STRING), unitPrice: needed(T.INTEGER), cost: T.INTEGER, label },
    { paranoid: true, scopes: { cheap } },
  );
  const Tag = define('Tag', { tagName: T.STRING, live: T.BOOLEAN }, { defaultScope: { where: { live: true } } });
  const Review = define('Review', { stars: T.INTEGER, label }, { paranoid: true });
  const Order = define('Order', { userId: needed(T.INTEGER), dueAt: T.DATE });
  const Line = define('Line', { orderId: key(), productId: key(), quantity: needed(T.INTEGER), note: T.STRING });
  const Receipt = define('Receipt', { sentAt: T.DATE, orderId: needed(T.INTEGER) });
  Product.belongsToMany(Tag, { through: 'ProductTag', as: 'tags' });
  Product.hasMany(Review, { as: 'reviews' });
  Order.hasMany(Line, { as: 'orderLines', foreignKey: 'orderId' });
  Order.hasOne(Receipt, { as: 'receipt', foreignKey: 'orderId' });
  Line.belongsTo(Product, { as: 'product', foreignKey: 'productId' });
  return { Product, Tag, Review, Order, Line, Receipt };
}

export function suite(dialect) {
  describe('views', () => {
    const open = useDatabases(dialect, after);
    const factory = quiet({ naming: 'snake_case', strict: true });
    const viewOf = (model, name, options): any => factory.getSchemaGenerator(model).getView(name, options);
    let sequelize, models, item;

    /** One page, which must pass the view's schema, with the queries that it took. */
    async function pageOf(model, view, options = {}) {
      const queries = [];
      const found = await model.findAndCountAll(
        view.getFindOptions(deepFreeze({ ...options, logging: (sql) => queries.push(sql) })),
      );
      const page = view.page.serialize(found);
      expectVerdicts(compile(view.page.getSchema()), { accepts: [page] });
      return { ...page, queries, ids: page.items.map(({ id }) => id) };
    }

    before(async () => {
      sequelize = await open();
      const { Product, Tag, Review, Order, Line } = (models = defineShop(sequelize));
      await sequelize.sync();
      const tags = await Tag.bulkCreate(
        [true, true, false].map((live, id) => ({ id: id + 1, tagName: `t${id}`, live })),
      );
      await Order.create({ userId: 1 });
      for (let id = 1; id <= 8; id++) {
        const product = await Product.create({ productName: `p${id}`, unitPrice: 9 - id, cost: 1 });
        if (id < 7) await product.setTags(tags);
        const reviews = await Review.bulkCreate([1, 2, 3].map((stars) => ({ ProductId: id, stars })));
        await reviews[2].destroy();
        await Line.create({ orderId: 1, productId: id, quantity: id });
      }
      await Product.destroy({ where: { id: 8 } });
      const include = {
        tags: viewOf(Tag, 'TagName', { attributes: ['tagName'] }),
        reviews: viewOf(Review, 'Stars', { attributes: ['stars'] }),
      };
      item = viewOf(Product, 'Item', { attributes: ['id', 'label'], include });
    });

    it('fetch and show only what they name, under every strategy', async () => {
      const { items, queries } = await pageOf(models.Product, item, { limit: 1 });
      items[0].tags.sort((a, b) => a.tag_name.localeCompare(b.tag_name));
      expect(items).to.deep.equal([
        { id: 1, label: 'p1!', tags: [{ tag_name: 't0' }, { tag_name: 't1' }], reviews: [{ stars: 1 }, { stars: 2 }] },
      ]);
      expect(queries.join()).not.to.contain('cost');
      for (const strategy of STRATEGY_NAMES) {
        const view = quiet({ strategy })
          .getSchemaGenerator(models.Product)
          .getView('V', {
            attributes: ['id'],
            include: { reviews: viewOf(models.Review, 'R', { attributes: ['stars'] }) },
          });
        expectVerdicts(compile(view.getSchema(), strategy), {
          accepts: items,
          refuses: [{ id: 1 }, { id: 1, reviews: [{}] }, { id: 1, reviews: [{ stars: 'x' }] }],
        });
      }
    });

    it('page the rows of the model, in a number of queries that does not grow', async () => {
      const order = [['unitPrice', 'ASC']];
      const [small, large] = [
        await pageOf(models.Product, item, { order, limit: 2, offset: 1 }),
        await pageOf(models.Product, item, { order, limit: 20 }),
      ];
      expect(small).to.deep.include({ ids: [6, 5], total: 7 });
      expect(large).to.deep.include({ ids: [7, 6, 5, 4, 3, 2, 1], total: 7 });
      expect(large.queries).to.have.length(small.queries.length);
      const withDeleted = await pageOf(models.Product, item, { paranoid: false, limit: 1, offset: 7 });
      expect(withDeleted).to.deep.include({ ids: [8], total: 8 });
      expect(withDeleted.items[0].reviews).to.have.length(2);
    });

    it('page a composite key, with a many-to-many below it', async () => {
      const line = viewOf(models.Line, 'LineItem', { attributes: ['quantity'], include: { product: item } });
      const { items, total } = await pageOf(models.Line, line, { limit: 3, offset: 5 });
      expect(total).to.equal(8);
      expect(
        items.map(({ quantity, product }) => [quantity, product?.tags.length, product?.reviews.length]),
      ).to.deep.equal([
        [6, 2, 2],
        [7, 0, 2],
        [8, undefined, undefined],
      ]);
      // Text that a client searches for is no name of an association.
      const where = { [Op.or]: [{ note: 'tags' }, { note: null }, literal("'tags.' = ''")] };
      expect(await pageOf(models.Line, line, { where, limit: 1 })).to.include({ total: 8 });
      const order = viewOf(models.Order, 'OrderItem', { attributes: ['id'], include: { orderLines: line } });
      const page = await pageOf(models.Order, order, { where: { id: 1 }, limit: 1 });
      expect(page.items[0].order_lines.slice(5).map(({ product }) => product?.label)).to.deep.equal([
        'p6!',
        'p7!',
        undefined,
      ]);
    });

    it("keep a scope's conditions and expressions, and the caller's own includes", async () => {
      const cheap = viewOf(models.Product, 'Cheap', { scope: 'cheap', attributes: ['id', 'seven'] });
      for (const model of [models.Product, models.Product.scope('cheap')]) {
        const { items, total } = await pageOf(model, cheap, { where: { unitPrice: { [Op.gte]: 3 } }, limit: 5 });
        expect([total, items.map(({ id, seven }) => [id, Number(seven)])]).to.deep.equal([1, [[6, 7]]]);
      }
      const tagged = await pageOf(models.Product, item, {
        include: [{ association: 'tags', where: { tagName: 't1' } }],
        limit: 2,
      });
      expect(tagged).to.deep.include({ ids: [1, 2], total: 6 });
      const sorted = await pageOf(models.Product, item, { where: { id: 1 }, order: [['reviews', 'stars', 'DESC']] });
      expect(sorted.items[0].reviews).to.deep.equal([{ stars: 2 }, { stars: 1 }]);
    });

    it('keep the filter of a scope that includes the same association', async () => {
      const { Product, Review } = models;
      await Review.create({ ProductId: 3, stars: 5 });
      Product.addScope('praised', { include: [{ association: 'reviews', where: { stars: 5 } }] });
      const page = await pageOf(Product.scope('praised'), item, { limit: 5 });
      expect(page).to.deep.include({ ids: [3], total: 1 });
      expect(page.items[0].reviews).to.deep.equal([{ stars: 5 }]);
    });

    it('create a row with its lines, and show it as it is fetched later', async () => {
      const { Order, Line, Receipt } = models;
      const include = {
        orderLines: viewOf(Line, 'NewLine', { variant: 'create', attributes: ['productId', 'quantity', 'note'] }),
        receipt: viewOf(Receipt, 'NewReceipt', { variant: 'create' }),
      };
      const newOrder = viewOf(Order, 'NewOrder', { variant: 'create', provided: ['userId'], include });
      const at = '2030-01-02T03:04:05.000Z';
      const lines = [{ product_id: 1, quantity: 2 }];
      const body = deepFreeze({ due_at: at, order_lines: lines, receipt: { sent_at: at } });
      const { value } = newOrder['~standard'].validate(body);
      expect(value).to.deep.equal({
        dueAt: new Date(at),
        orderLines: [{ productId: 1, quantity: 2 }],
        receipt: { sentAt: new Date(at) },
      });

      const bad = [
        [{ user_id: 2 }, ['user_id']],
        [{ receipt: { order_id: 1 } }, ['receipt', 'order_id']],
        [{ receipt: null }, ['receipt']],
        [{ order_lines: [...lines, { product_id: 1, quantity: 'x' }] }, ['order_lines', 1, 'quantity']],
      ];
      for (const [given, path] of bad) {
        expect(newOrder.validate(given).issues.map((issue) => issue.path)).to.deep.equal([path]);
      }
      expectVerdicts(compile(newOrder.getSchema()), { accepts: [body], refuses: bad.map(([given]) => given) });
      const [issue] = newOrder.validate({ order_lines: [{ ...lines[0], note: '\ud800' }] }).issues;
      expect(issue.path).to.deep.equal(['order_lines', 0, 'note']);

      const shown = viewOf(Order, 'Shown', {
        attributes: ['id', 'dueAt'],
        include: {
          orderLines: viewOf(Line, 'L', { attributes: ['orderId', 'note'] }),
          receipt: viewOf(Receipt, 'R', { attributes: ['sentAt'] }),
        },
      });
      for (const given of [value, {}]) {
        const row = await sequelize.transaction((transaction) =>
          Order.create({ ...given, userId: 2 }, newOrder.getCreateOptions({ transaction })),
        );
        const fetched = shown.serialize(await Order.findByPk(row.id, shown.getFindOptions()));
        expect(shown.serialize(row)).to.deep.equal(json(fetched));
        expect(fetched.order_lines).to.deep.equal(given === value ? [{ order_id: row.id, note: null }] : []);
      }
    });
  });
}
