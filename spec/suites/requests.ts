import { expect } from 'chai';
import { DataTypes as T, Op } from 'sequelize';
import { FILTER_OPERATORS } from '../../lib/runtime/requests/filter-operators';
import { useDatabases } from '../support/databases';
import { quiet } from '../support/schemas';

const PG = ['postgres'];
const MY = ['mysql', 'mariadb'];

/** A type, the text of two values in rising order, and the databases that have it. */
const COLUMNS: [string, () => any, [string, string], string[]?][] = [
  ['string', () => T.STRING(20), ["it's $1 :a ?", 'z\\']],
  ['binaryString', () => T.STRING.BINARY, ['YQ==', 'Yg==']],
  ['char', () => T.CHAR(3), ['ab', 'abc']],
  ['text', () => T.TEXT, ['a', 'z😀']],
  ['enumeration', () => T.ENUM('1', '2'), ['1', '2']],
  ['uuid', () => T.UUID, ['a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11', 'b0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11']],
  ['small', () => T.SMALLINT, ['-32768', '0']],
  ['integer', () => T.INTEGER, ['0', '2147483647']],
  ['unsigned', () => T.BIGINT.UNSIGNED, ['18446744073709551614', '18446744073709551615'], MY],
  ['big', () => T.BIGINT, ['9007199254740992', '9007199254740993']],
  ['decimal', () => T.DECIMAL(5, 2), ['-0.10', '999.99']],
  ['wide', () => T.DECIMAL(30, 2), ['1234567890123456789.01', '1234567890123456789.02'], [...PG, ...MY]],
  ['float', () => T.FLOAT, ['0.1', '0.2']],
  ['real', () => T.REAL, ['0.1', '0.2']],
  ['double', () => T.DOUBLE, ['0.1', '1e300']],
  ['boolean', () => T.BOOLEAN, ['false', 'true']],
  ['date', () => T.DATE, ['2020-01-02T03:04:05+02:00', '2020-01-02T02:04:05Z']],
  ['day', () => T.DATEONLY, ['2020-02-29', '2020-03-01']],
  ['time', () => T.TIME, ['09:20:30', '10:20:30']],
  ['blob', () => T.BLOB, ['YQ==', 'Yv8=']],
  ['inet', () => T.INET, ['10.0.0.1', '10.0.0.2'], PG],
  ['cidr', () => T.CIDR, ['10.0.0.0/8', '11.0.0.0/8'], PG],
  ['vector', () => T.TSVECTOR, ['a', 'b'], PG],
  ['mac', () => T.MACADDR, ['08:00:2b:01:02:03', '08:00:2b:01:02:04'], PG],
  ['sqlInteger', () => 'INT', ['1', '2']],
  ['sqlBoolean', () => 'BOOLEAN', ['false', 'true']],
  ['sqlDate', () => 'DATETIME', ['2020-01-02 03:04:05', '2020-01-02 03:04:06'], ['sqlite', ...MY]],
  ['sqlZonedDate', () => 'TIMESTAMPTZ', ['2020-01-02T03:04:05Z', '2020-01-02T03:04:06Z'], PG],
];

/** Texts at or past the edge of some type. */
const ODD_TEXTS = [
  ...[
    '0',
    '-0',
    '-1',
    '1.5',
    '32768',
    '2147483648',
    '9223372036854775807',
    '9223372036854775808',
    '-9223372036854775809',
  ],
  ...['1e-50', '1e-400', '1e39', '1e999', '1e3', '.5', '5.', 'NaN', 'Infinity', '0x10', ' 1', '9'.repeat(400)],
  ...['true', 'null', 'a\0b', "'", '\\', '%', '$1', '$$', '😀', '\ud800', '=', 'YQ', 'x'.repeat(2048)],
  ...['0000-01-01', '0001-01-01', '2021-02-29', '9999-12-31', '2020-13-45 25:00:00', '2016-12-31T23:59:60Z'],
  ...['0001-01-01T00:00:00+14:00', '0001-01-02T00:00:00Z', '9999-12-31T23:59:59-12:00', '2020-01-01T00:00:00+23:59'],
  ...['24:00', '838:59:59', `10:00:00.${'1'.repeat(300)}`, `2020-01-01T00:00:00.${'1'.repeat(300)}Z`],
  ...['10.0.0.1/8', '::1', '010.0.0.1', 'urn:uuid:a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11', '08002b:010203'],
];

export function suite(dialect) {
  describe('keys and queries', () => {
    const open = useDatabases(dialect, after);
    const factory = quiet({ binary: 'base64' });
    const valid = (validator, input) => {
      const { value, issues } = validator.validate(input);
      expect(issues, JSON.stringify(input)).to.equal(undefined);
      return value;
    };

    describe('of every type', () => {
      const columns = COLUMNS.filter(([, , , dialects]) => dialects?.includes(dialect) ?? true);
      let Thing, things;
      before(async () => {
        const sequelize = await open({ define: { underscored: true } });
        Thing = sequelize.define('Thing', Object.fromEntries(columns.map(([name, type]) => [name, type()])));
        await sequelize.sync();
        things = factory.getSchemaGenerator(Thing);
        const stored = ([name, , texts]: any, index) => {
          const holdsBytes = name === 'blob' || (name === 'binaryString' && dialect === 'postgres');
          if (holdsBytes) return Buffer.from(texts[index], 'base64');
          return /boolean/i.test(name) ? index === 1 : texts[index];
        };
        for (const index of [0, 1]) {
          await Thing.create(Object.fromEntries(columns.map((column) => [column[0], stored(column, index)])));
        }
        await Thing.create({});
      });
      const ids = async (options) => (await Thing.findAll({ ...options, attributes: ['id'] })).map(({ id }) => id);

      for (const [name, , [low, high]] of columns) {
        it(`find the right rows by a ${name}, and never make the database throw`, async () => {
          const isText = ['string', 'char', 'text'].includes(name);
          const operators = FILTER_OPERATORS.filter((operator) => isText || !/contains|startsWith/.test(operator));
          const query = things.getQueryValidator({ filter: { [name]: operators }, sort: [name] });
          const key = things.getKeyValidator([name]);
          for (const [input, expected] of [
            [{ [name]: low }, [1]],
            [{ [name]: { ne: low } }, [2]],
            [{ [name]: { gt: low } }, [2]],
            [{ [name]: { gte: low, lte: high }, sort: `-${name}` }, [2, 1]],
            [{ [name]: { lt: high } }, [1]],
            [{ [name]: { in: `${high},${high}` } }, [2]],
            [{ [name]: { isNull: 'true' } }, [3]],
            [{ [name]: { isNull: 'false' }, sort: name }, [1, 2]],
          ]) {
            expect(await ids(valid(query, input)), JSON.stringify(input)).to.deep.equal(expected);
          }
          expect(await ids({ where: valid(key, { [name]: high }) })).to.deep.equal([2]);

          const wheres = ODD_TEXTS.flatMap((text) => [
            key.validate({ [name]: text }).value ?? [],
            ...operators.map((operator) => {
              const given = operator === 'in' ? `${low},${text}` : text;
              return query.validate({ [`${name}[${operator}]`]: given }).value?.where ?? [];
            }),
          ]).flat();
          await ids({ where: { [Op.or]: wheres } });
        });
      }
    });

    it('match text as text, whatever its case', async () => {
      const sequelize = await open();
      const Note = sequelize.define('Note', { text: { type: T.STRING, field: 'the_text' } });
      const texts = ['50% off', '500 off', 'a_b', 'axb', 'c\\d', 'c!d', "o'k", 'Tea $1', 'green tea', '[x]'];
      await sequelize.sync();
      await Note.bulkCreate(texts.map((text) => ({ text })));
      const query = factory
        .getSchemaGenerator(Note)
        .getQueryValidator({ filter: { text: ['contains', 'startsWith'] } });
      for (const part of ['%', '0%', '_', 'a_', '\\', 'c\\', '!', 'c!', "'", '$1', 'TEA', '[x', 'x']) {
        for (const [operator, method] of [
          ['contains', 'includes'],
          ['startsWith', 'startsWith'],
        ]) {
          const found = await Note.findAll(valid(query, { text: { [operator]: part } }));
          expect(
            found.map(({ text }) => text),
            `${operator} ${part}`,
          ).to.deep.equal(texts.filter((text) => text.toLowerCase()[method](part.toLowerCase())));
        }
      }
    });

    it('cannot lift the condition of a scope', async () => {
      const sequelize = await open();
      const published = { status: 'published' };
      for (const [index, where] of [
        published,
        { [Op.and]: [published] },
        { [Op.and]: [published], [Op.or]: [{ id: 1 }, { id: 2 }] },
      ].entries()) {
        const Post = sequelize.define(`Post${index}`, { status: T.STRING }, { defaultScope: { where } });
        await Post.sync();
        await Post.bulkCreate([published, { status: 'draft' }, published]);
        const query = factory.getSchemaGenerator(Post).getQueryValidator({ filter: { status: ['eq'], id: ['lt'] } });
        expect(await Post.findAll(valid(query, { status: 'draft' }))).to.deep.equal([]);
        expect(await Post.findAll(valid(query, { status: 'published', 'id[lt]': '3' }))).to.have.length(1);
      }
    });

    if (MY.includes(dialect)) {
      it("refuse characters that the table's character set lacks", async () => {
        const sequelize = await open();
        for (const [charset, fits, lacks] of [
          ['utf8', '茶', '😀'],
          ['latin1', 'é€', '茶'],
          ['ascii', 'a', 'é'],
        ]) {
          const Word = sequelize.define(charset, { text: T.STRING }, { charset });
          await Word.sync();
          await Word.create({ text: fits });
          const query = factory.getSchemaGenerator(Word).getQueryValidator({ filter: { text: ['eq', 'contains'] } });
          for (const name of ['text', 'text[contains]']) {
            expect(await Word.findAll(valid(query, { [name]: fits }))).to.have.length(1);
            expect(query.validate({ [name]: lacks }).issues).to.have.length(1);
          }
        }
      });
    }
  });
}
