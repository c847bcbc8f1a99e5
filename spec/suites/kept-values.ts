import { inspect } from 'node:util';
import { expect } from 'chai';
import fc from 'fast-check';
import isPlainObject from 'lodash/isPlainObject';
import { DataTypes } from 'sequelize';
import { TYPE_KEYS } from '../../lib/types/data-type';
import { isMySqlServer, useDatabases } from '../support/databases';
import { quiet } from '../support/schemas';
import { ASK_DATABASE, EDGE_CASES, isSame } from './edge-values';

const SAMPLING = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 12) };

const ZONES = {
  sqlite: [],
  postgres: [{ timezone: '-09:30' }, { timezone: 'America/New_York' }],
  mysql: [
    { timezone: '+08:00' },
    { timezone: 'America/New_York' },
    { timezone: '+08:00', dialectOptions: { dateStrings: true, typeCast: true } },
  ],
};

/** A range as PostgreSQL reads one. */
function rangeText(ends) {
  if (ends.length === 0) return 'empty';
  const [start, end] = ends.map((given, index) => ({
    inclusive: index === 0,
    ...(given?.value === undefined ? { value: given } : given),
  }));
  const bound = ({ value }) => (/\d:\d/.test(value) ? new Date(value).toISOString() : (value ?? ''));
  return `${start.inclusive ? '[' : '('}${bound(start)},${bound(end)}${end.inclusive ? ']' : ')'}`;
}

export function suite(dialect) {
  describe('a body that the validator accepts is stored and read back equal', () => {
    const open = useDatabases(dialect, after);
    let shared;
    let tables = 0;
    before(async () => {
      shared = await open();
      if (dialect !== 'postgres') return;
      await shared.query('CREATE EXTENSION hstore; CREATE EXTENSION citext');
      await shared.connectionManager._refreshDynamicOIDs();
    });

    async function expectKept(name, sequelize) {
      const [attribute, values, { binary = undefined } = {}] = EDGE_CASES[name];
      const v = isPlainObject(attribute) ? attribute : { type: attribute };
      const model = await sequelize.define(`K${tables++}`, { v }, { timestamps: false }).sync();
      const generator = quiet({ binary }).getSchemaGenerator(model);
      const [create, update, read] = ['create', 'update', 'read'].map((variant: any) =>
        generator.getValidator(variant),
      );
      const serialize = generator.getSerializer();
      const { id } = await model.create({});

      const isKept = async (sent, got) => {
        if (values.same !== ASK_DATABASE) return isSame(values, sent, got);
        const type = model.getAttributes().v.type.toSql();
        const bind = [sent, got].map((value) => (Array.isArray(value) ? rangeText(value) : value));
        const sql = `SELECT $1::${type} = $2::${type} AS same`;
        return (await sequelize.query(sql, { bind, plain: true })).same;
      };
      const ways: [any, (value) => Promise<number>][] = [
        [create, async (value) => (await model.create(value)).id],
        [update, async (value) => (await (await model.findByPk(id)).update(value)).id],
        [update, (value) => model.update(value, { where: { id } }).then(() => id)],
      ];

      const faults = [];
      let accepted = 0;
      for (const [index, sent] of [...values.edges, ...fc.sample(values.random, SAMPLING)].entries()) {
        for (const [validator, store] of [ways[0], ways[1 + (index % 2)]]) {
          if (validator.validate({ v: sent }).issues) continue;
          accepted++;
          try {
            // Sequelize changes a range in place, and would then hide what was sent.
            const { value } = validator.validate({ v: attribute.key === 'RANGE' ? structuredClone(sent) : sent });
            const row = serialize(await model.findByPk(await store(value)));
            if (!(await isKept(sent, row.v))) throw new Error(`read ${inspect(row.v)}`);
            if (read.validate(row).issues) throw new Error(`read ${inspect(row.v)}, which fails the read schema`);
          } catch (error) {
            faults.push(`${inspect(sent).slice(0, 120)}: ${error.message.slice(0, 160)}`);
          }
        }
      }
      expect([...new Set(faults)].join('\n')).to.equal('');
      expect(accepted, 'accepted bodies').to.be.at.least(4);
    }

    for (const [name, [, , { on = [dialect], skipsMySqlServer = false } = {}]] of Object.entries(EDGE_CASES)) {
      if (!on.includes(dialect)) continue;
      it(name, async function () {
        if (skipsMySqlServer && (await isMySqlServer(shared))) this.skip();
        await expectKept(name, shared);
      });
    }

    for (const options of ZONES[dialect] ?? ZONES.mysql) {
      it(`DATE under ${JSON.stringify(options)}`, async () => {
        const sequelize = await open(options);
        for (const name of ['DATE(3)', 'DATEONLY']) await expectKept(name, sequelize);
      });
    }

    it('and a row is found again by a key that was accepted', async () => {
      const model = await shared.define('Keyed', { id: { type: DataTypes.STRING, primaryKey: true } }).sync();
      const { validate } = quiet().getSchemaGenerator(model).getValidator('create');
      for (const id of ['a\0b', '\ud800', "it's", '\\', '$1', '?', '😀']) {
        const { value } = validate({ id });
        if (!value) continue;
        await model.create(value);
        expect((await model.findByPk(id)).id).to.equal(id);
      }
      expect(await model.count()).to.be.at.least(5);
    });

    it('or else is refused with its place and the reason', () => {
      const model = shared.define('Refused', {
        big: DataTypes.BIGINT,
        name: DataTypes.STRING,
        data: DataTypes.JSON,
        at: DataTypes.DATE,
      });
      const { validate } = quiet().getSchemaGenerator(model).getValidator('update');
      expect(validate(JSON.parse('{"big":1234567890123456789}')).issues).to.deep.equal([
        { message: 'big is too large to be exact as a JSON number. Send it as a string', path: ['big'] },
      ]);
      expect(
        validate({ name: '\ud800', data: { a: [0, '\udc00'] }, at: '9999-12-31T23:59:59-01:00' }).issues,
      ).to.deep.equal([
        { message: 'name must be valid Unicode, with no unpaired surrogate', path: ['name'] },
        { message: 'data.a.1 must be valid Unicode, with no unpaired surrogate', path: ['data', 'a', 1] },
        { message: `at must be in the years ${dialect === 'postgres' ? 1 : 100} to 9999`, path: ['at'] },
      ]);
    });

    it('is tried for every type that a column can have, except GEOGRAPHY, which needs PostGIS', () => {
      expect([...Object.keys(EDGE_CASES), 'NUMBER', 'VIRTUAL', 'GEOGRAPHY']).to.include.members([...TYPE_KEYS]);
    });
  });
}
