import { DataTypes, Sequelize } from 'sequelize';
import { SchemaFactory } from '../../dist';
import { compare, report } from './measure';

/** A chain of tables. In the later version, every table has a renamed, a narrower, a new and a dropped column. */
function models(count, dialect, isLater) {
  const sequelize = new Sequelize({ dialect, dialectModule: {} });
  for (let number = 0; number < count; number++) {
    const attributes = {
      [isLater ? 'title' : 'name']: { type: DataTypes.STRING, unique: true },
      state: DataTypes.ENUM('new', isLater ? 'sold' : 'gone'),
      [isLater ? 'price' : 'weight']: DataTypes.DECIMAL(8, 2),
      parentId: { type: DataTypes.INTEGER, references: { model: `t${Math.max(number - 1, 0)}` } },
    };
    sequelize.define(`M${number}`, attributes, { tableName: `t${number}`, indexes: [{ fields: ['state'] }] });
  }
  return sequelize;
}

export async function run() {
  const factory = new SchemaFactory();
  for (const dialect of ['postgres', 'mysql', 'sqlite']) {
    const [small, large] = [200, 2000].map((count) => {
      const { snapshot } = factory.getMigration(null, models(count, dialect, false));
      const later = models(count, dialect, true);
      const rename = Object.fromEntries(Object.keys(later.models).map((name) => [`${name}.name`, 'title']));
      return () => factory.getMigration(snapshot, later, { rename, allowDrop: true });
    });
    // Ten small runs beside one large one, so that both meet as much garbage collection.
    const { first, second, ratio } = await compare(() => Array.from({ length: 10 }, small), large, 5, 1);
    const detail = `${(first / 10).toFixed(0)} ms to ${second.toFixed(0)} ms`;
    report(`getMigration on ${dialect}, ten times the tables`, ratio * 10, { atMost: 12 }, detail);
  }
}
