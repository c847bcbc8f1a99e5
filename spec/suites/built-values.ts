import { expect } from 'chai';
import { isValid, storeAndFetch, useDatabases } from '../support/databases';
import { json, quiet, recording } from '../support/schemas';

export function suite(dialect) {
  describe('the values of a built column', () => {
    const open = useDatabases(dialect, after);
    let sequelize;
    let tables = 0;
    before(async () => (sequelize = await open()));

    async function build(v, options = {}) {
      const name = `Row${tables++}`;
      const { factory, codes } = recording();
      const $defs = { [name]: { type: 'object', properties: { id: { type: 'integer' }, v } } };
      const model = await factory.defineModels({ $defs }, sequelize, options)[name].sync();
      return Object.assign(model, { typeKey: model.getAttributes().v.type.key, codes: codes() });
    }

    /** Each kept value comes back in a row that passes the model and its schema. Each refused one is a ValidationError. */
    async function expectValues(model, kept, refused, normalize = (value) => value) {
      const generator = quiet().getSchemaGenerator(model);
      for (const v of kept) {
        expect(generator.getValidator('create').validate({ v }).issues).to.equal(undefined);
        const row = await storeAndFetch(model, { v });
        await row.validate();
        expect(normalize(json(row).v)).to.equal(normalize(v));
        expect(generator.getValidator('read').validate(generator.getSerializer()(row)).issues).to.equal(undefined);
      }
      for (const v of refused) expect(await isValid(model, { v }), String(v).slice(0, 40)).to.equal(false);
    }

    it('are numbers in a DECIMAL whose schema says number', async () => {
      const model = await build({
        type: 'number',
        minimum: 0,
        multipleOf: 0.05,
        'x-sequelize': { type: 'DECIMAL(10, 2)' },
      });
      await expectValues(model, [0, 19.9, 99_999_999.95], [-1, 0.01, 1e8, 'abc', '0.01', true]);
    });

    it('are refused by the model where a TEXT has no room for them', async () => {
      const model = await build({ type: 'string' });
      const long = ['x'.repeat(70_000), 'é'.repeat(40_000)];
      const isLimited = dialect === 'mysql' || dialect === 'mariadb';
      await expectValues(
        model,
        ['x'.repeat(65_535), ...(isLimited ? [] : long)],
        ['\ud800', ...(isLimited ? long : [])],
      );
      quiet({ strict: true }).getSchemaGenerator(model).getSchema({ variant: 'create' });
    });

    const CLOSER_TYPES: [any, string, string, any[], any[], any?][] = [
      [{ type: 'string', format: 'uuid4' }, 'TEXT', 'UUID', ['a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11'], ['nope']],
      [{ type: 'string', format: 'time' }, 'TEXT', 'TIME', ['09:30:00'], ['09:30:00+02:00', 'noon']],
      [{ type: 'number', multipleOf: 0.01 }, 'DOUBLE PRECISION', 'DECIMAL', [19.99, -123_456_789_012.5], [0.001, 1e17]],
      [
        { type: 'number', multipleOf: 0.5, minimum: 0, maximum: 10 },
        'DOUBLE PRECISION',
        'DECIMAL',
        [0, 9.5, 10],
        [10.5, 0.1],
      ],
      [{ type: 'number', format: 'decimal' }, 'DOUBLE PRECISION', 'DECIMAL', [0.123456789, 1e12], ['abc']],
      [{ type: 'string', format: 'decimal' }, 'TEXT', 'DECIMAL', ['19.90', '-0.125'], ['abc', ''], Number],
    ];
    for (const [schema, released, inferred, kept, refused, normalize] of CLOSER_TYPES) {
      it(`are in a ${inferred} for ${JSON.stringify(schema)}, only under tables: 'inferred'`, async () => {
        expect((await build(schema)).typeKey).to.equal(released);
        const model = await build(schema, { tables: 'inferred' });
        expect(model.typeKey).to.equal(inferred);
        if (inferred === 'TIME') expect(model.codes).to.include('adapted-column');
        await expectValues(model, kept, refused, normalize);
      });
    }
  });
}
