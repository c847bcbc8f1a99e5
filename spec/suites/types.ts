import { expect } from 'chai';
import { DataTypes } from 'sequelize';
import { storeAndFetch, useDatabases } from '../support/databases';
import { STRATEGY_NAMES, compile, expectVerdicts, json, quiet } from '../support/schemas';
import { TYPE_CASES } from './type-cases';

const DRIVER_OPTIONS = {
  mysql: [{ decimalNumbers: true }, { bigNumberStrings: true }, { supportBigNumbers: false }, { jsonStrings: true }],
  mariadb: [{ bigNumberStrings: true }, { supportBigNumbers: false }, { autoJsonMap: false }],
};

export function suite(dialect) {
  describe('data types', () => {
    const open = useDatabases(dialect, after);
    let sequelize;
    let tables = 0;
    const define = (attribute, instance = sequelize) =>
      instance.define(`T${tables++}`, { v: attribute }, { timestamps: false }).sync();
    const validatorOf = (model, variant, strategy = 'draft-07') => {
      const validate = compile(quiet({ strategy }).getSchemaGenerator(model).getSchema({ variant }), strategy);
      return Object.assign((v) => validate(variant === 'read' ? { id: 1, v } : { v }), { toString: () => strategy });
    };

    before(async () => {
      sequelize = await open();
      if (dialect === 'postgres') {
        await sequelize
          .query('CREATE EXTENSION hstore; CREATE EXTENSION citext')
          .then(() => sequelize.connectionManager._refreshDynamicOIDs());
      }
    });

    for (const [name, type, bodies, wrong, dialects] of TYPE_CASES) {
      if (dialects && !dialects.includes(dialect)) continue;
      it(`${name}: stores, fetches and validates, and refuses a wrong value`, async () => {
        const model = await define({ type: type() });
        const generator = quiet().getSchemaGenerator(model);
        const [validator, serialize] = [generator.getValidator('create'), generator.getSerializer()];
        const rows = [];
        for (const v of [...bodies, null]) {
          const { value, issues } = validator.validate({ v });
          expect(issues).to.equal(undefined);
          const fresh = await model.create(value);
          const row = await model.findByPk(fresh.id);
          rows.push(json(row).v);
          expect(serialize(row)).to.deep.equal(json(row));
          expect(serialize(await model.findByPk(fresh.id, { raw: true })).v).to.satisfy(validatorOf(model, 'read'));
          expect(serialize(fresh).v).to.satisfy(validatorOf(model, 'read'));
        }
        for (const strategy of STRATEGY_NAMES) {
          // Swagger has no unions, and so lets more pass.
          const refuses = strategy === 'swagger-2.0' ? [] : wrong;
          expectVerdicts(validatorOf(model, 'create', strategy), { accepts: [...bodies, null], refuses });
          expectVerdicts(validatorOf(model, 'read', strategy), { accepts: rows, refuses });
        }
      });
    }

    it('refuses in a body just what the column overflows on', async () => {
      const limits = [
        [DataTypes.BIGINT, '9223372036854775808'],
        [DataTypes.BIGINT, '-9223372036854775809'],
        [DataTypes.BIGINT, 1e19],
        [DataTypes.DECIMAL(5, 2), 999.995],
        [DataTypes.DECIMAL(5, 2), '-999.995'],
        [dialect === 'postgres' ? DataTypes.REAL : DataTypes.FLOAT, 1e39],
      ];
      for (const [type, v] of dialect === 'sqlite' ? limits.slice(0, -1) : limits) {
        const model = await define({ type });
        expect(validatorOf(model, 'create')(v), String(v)).to.equal(false);
        expect(
          await model.create({ v }).then(
            () => true,
            () => false,
          ),
          String(v),
        ).to.equal(dialect === 'sqlite');
      }
    });

    it('allows the null that NaN reads as, where the database stores NaN', async () => {
      const model = await define({ type: DataTypes.DOUBLE, allowNull: false });
      const row = await storeAndFetch(model, { v: NaN }).catch(() => undefined);
      expect(validatorOf(model, 'read')(null)).to.equal(row !== undefined);
      if (row) expect(json(row).v).to.equal(null);
    });

    it('describes a padded or rounded value as it comes back', async () => {
      for (const [attribute, v] of [
        [{ type: DataTypes.CHAR(4), validate: { isIn: [['ab']], len: [2, 2] } }, 'ab'],
        [{ type: DataTypes.DECIMAL(5, 2), validate: { isInt: true, min: 1, isIn: [[5]] } }, 5],
      ]) {
        const model = await define(attribute);
        expectVerdicts(validatorOf(model, 'read'), { accepts: [json(await storeAndFetch(model, { v })).v] });
      }
    });

    for (const dialectOptions of DRIVER_OPTIONS[dialect] ?? []) {
      it(`follows the driver option ${JSON.stringify(dialectOptions)}`, async () => {
        const instance = await open({ dialectOptions });
        for (const [type, values] of [
          [DataTypes.BIGINT, [5, '9007199254740993']],
          [DataTypes.DECIMAL(5, 2), [1.5]],
          [DataTypes.JSON, [{ a: 1 }]],
        ] as any) {
          const model = await define({ type }, instance);
          const rows = [];
          for (const v of values) rows.push(json(await storeAndFetch(model, { v })).v);
          const kinds = rows.map((row) => typeof row);
          const unseen = type === DataTypes.JSON ? [] : [5, '5'].filter((other) => !kinds.includes(typeof other));
          expectVerdicts(validatorOf(model, 'read'), { accepts: rows, refuses: unseen });
        }
      });
    }
  });
}
