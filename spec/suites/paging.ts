import { expect } from 'chai';
import { DataTypes as T } from 'sequelize';
import { useDatabases } from '../support/databases';
import { quiet } from '../support/schemas';

export function suite(dialect) {
  describe('the pages of a query and a view', () => {
    const open = useDatabases(dialect);
    const rows = Array.from({ length: 12 }, (_, index) => ({
      boxNumber: index + 1,
      shelfCode: 'ba'[index % 2],
      name: `${index % 4 ? 'tea_' : 'teax'}${index}`,
      rankValue: index % 3,
      isShown: index !== 6,
    }));

    for (const isComposite of [false, true]) {
      it(`hold each row once, with ${isComposite ? 'a composite' : 'a simple'} key, includes and a scope`, async () => {
        const sequelize = await open({ define: { underscored: true } });
        const Box = sequelize.define(
          'Box',
          {
            shelfCode: { type: T.STRING(9), primaryKey: isComposite, field: 'shelf' },
            boxNumber: { type: T.INTEGER, primaryKey: true, unique: true, field: 'box' },
            name: T.STRING,
            rankValue: { type: T.INTEGER, field: 'position' },
            isShown: T.BOOLEAN,
          },
          { paranoid: true, defaultScope: { where: { isShown: true } } },
        );
        // Their columns have the same names as the box's.
        const [Owner, Part, Label] = ['Owner', 'Part', 'Label'].map((name) =>
          sequelize.define(name, { name: T.STRING, rankValue: { type: T.INTEGER, field: 'position' } }),
        );
        Box.belongsTo(Owner, { as: 'owner' });
        Box.hasMany(Part, { as: 'parts', sourceKey: 'boxNumber', foreignKey: 'boxNumber' });
        Box.belongsToMany(Label, {
          as: 'labels',
          through: 'BoxLabel',
          sourceKey: 'boxNumber',
          foreignKey: 'boxNumber',
        });
        await sequelize.sync();
        await Owner.create({ name: 'tea_' });
        await Label.bulkCreate([{}, {}, {}]);
        await Box.bulkCreate(rows.map((row) => ({ ...row, ownerId: 1 })));
        await Part.bulkCreate([...rows, ...rows].map(({ boxNumber }) => ({ boxNumber })));
        await sequelize.models.BoxLabel.bulkCreate(
          rows.flatMap(({ boxNumber }) => [1, 2, 3].map((LabelId) => ({ boxNumber, LabelId }))),
        );
        await Box.destroy({ where: { boxNumber: 2 } });

        const factory = quiet({ naming: 'snake_case' });
        const [owner, parts, labels] = [Owner, Part, Label].map((model) =>
          factory.getSchemaGenerator(model).getView(model.name, { attributes: ['id'] }),
        );
        const boxes = factory.getSchemaGenerator<any>(Box);
        const view: any = boxes.getView('BoxItem', { attributes: ['name'], include: { owner, parts, labels } });
        const query = boxes.getQueryValidator({
          filter: { name: ['startsWith'], rankValue: ['lte'] },
          sort: ['rankValue'],
        });

        const expected = rows
          .filter(({ name, isShown, boxNumber }) => name.startsWith('tea_') && isShown && boxNumber !== 2)
          .sort((a, b) => b.rankValue - a.rankValue || (isComposite ? a.shelfCode.localeCompare(b.shelfCode) : 0));
        const seen = [];
        for (const offset of [0, 3, 6]) {
          const { value } = query.validate(
            new URLSearchParams(`name[startsWith]=tea_&rank_value[lte]=2&sort=-rank_value&limit=3&offset=${offset}`),
          );
          const { items, total } = view.page.serialize(await Box.findAndCountAll(view.getFindOptions(value)));
          expect(total).to.equal(expected.length);
          seen.push(...items.map((item) => `${item.name} ${item.owner.id} ${item.parts.length} ${item.labels.length}`));
        }
        expect(seen).to.deep.equal(expected.map(({ name }) => `${name} 1 2 3`));
      });
    }
  });
}
