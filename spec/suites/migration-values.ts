import { expect } from 'chai';
import { DataTypes as T } from 'sequelize';
import { rowsOf, tables, useMigrations } from '../migration/support';

const UUID = '0b9d2f0e-3c1a-4f5e-8a7b-1c2d3e4f5a6b';
const [MIDNIGHT, NOON] = ['2020-02-29T00:00:00.000Z', '2020-02-29T12:00:00.000Z'];
const SERVERS = 'postgres mysql mariadb';

/** The old type, the new type, a value with what it reads as afterwards, values that must fail, and the dialects. */
const CASES: any[] = [
  [T.STRING, T.STRING(3), ['é😀c', 'é😀c'], ['abcd', 'abc  ']],
  [T.STRING, T.CHAR(3), ['abc', 'abc'], ['ab '], SERVERS],
  [T.TEXT, T.TEXT('tiny'), ['a', 'a'], ['é'.repeat(128)], 'mysql mariadb'],
  [T.ENUM('a', 'b', '1'), T.ENUM('c', 'a'), ['a', 'a'], ['b', '1']],
  [T.STRING, T.ENUM('a', 'b'), ['b', 'b'], ['A', 'a ', '', '1']],
  [T.CHAR(3), T.ENUM('a'), ['a', 'a'], ['b']],
  [T.DOUBLE, T.TEXT, [0.25, '0.25'], []],
  [T.ENUM('7', '3', 'x'), T.INTEGER, ['3', 3], ['x']],
  [T.INTEGER, T.ENUM('2', '1'), [1, '1'], [3]],
  [T.STRING, T.INTEGER, ['-12', -12], ['007', '12abc', '', '1.5', '3000000000']],
  [T.STRING, T.DECIMAL(5, 2), ['1.25', 1.25], ['1.255', '1000', 'x', '']],
  [T.STRING, T.DOUBLE, ['0.1', 0.1], ['0.12345678901234567890123', 'x']],
  [T.INTEGER, T.STRING(2), [12, '12'], [123]],
  [T.BIGINT, T.INTEGER, [2 ** 31 - 1, 2 ** 31 - 1], [2 ** 31]],
  [T.INTEGER, T.INTEGER.UNSIGNED, [1, 1], [-1], 'mysql mariadb'],
  [T.BIGINT, T.DOUBLE, [2 ** 40, 2 ** 40], ['9007199254740993']],
  [T.DOUBLE, T.INTEGER, [2, 2], [2.5, 1e20]],
  [T.DOUBLE, T.DECIMAL(5, 2), [19.99, 19.99], [19.999, 1000]],
  [T.DOUBLE, T.FLOAT(11), [0.5, 0.5], [0.123456789012], SERVERS],
  [T.FLOAT(11), T.DECIMAL(6, 2), [19.99, 19.99], [0.125]],
  [T.DECIMAL(6, 3), T.DECIMAL(6, 2), [1.25, 1.25], [1.255]],
  [T.INTEGER, T.DECIMAL(4, 2), [99, 99], [100]],
  [T.INTEGER, T.BOOLEAN, [1, true], [2]],
  [T.BOOLEAN, T.SMALLINT, [true, 1], []],
  [T.STRING, T.BOOLEAN, ['0', false], ['maybe']],
  [T.DATE, T.DATEONLY, [MIDNIGHT, '2020-02-29'], [NOON]],
  [T.DATE(3), T.DATEONLY, [MIDNIGHT, '2020-02-29'], ['2020-02-29T00:00:00.500Z']],
  [T.DATE(3), T.DATE, [NOON, NOON], ['2020-02-29T12:00:00.500Z'], 'mysql mariadb'],
  [T.STRING, T.DATEONLY, ['2020-02-29', '2020-02-29'], ['2021-02-29', '2020-02-29 12:00:00', 'soon', '']],
  [
    T.STRING,
    T.DATE,
    ['2020-02-29 12:00:00', NOON],
    ['2021-02-29', 'soon', 'now', '7', '01/02/03', '2020-02-29 12:00:00.1234567'],
  ],
  [T.STRING, T.TIME, ['12:30:00', '12:30:00'], ['12:70:00', 'noon', 'now', '2020-02-29 12:30:00']],
  [T.STRING, T.UUID, [UUID, UUID], ['none']],
  [T.TEXT, T.JSON, ['{"a":[1]}', { a: [1] }], ['{a']],
  [T.TEXT, T.JSON, ['1.5', 1.5], ['12345678901234567890123'], 'sqlite'],
  [T.INTEGER, T.JSON, [12, 12], []],
  [T.ARRAY(T.TEXT), T.ARRAY(T.DATE), [[NOON], [NOON]], [[NOON, 'now']], 'postgres'],
  [T.STRING, T.INET, ['10.0.0.1', '10.0.0.1'], ['here'], 'postgres'],
  [T.INET, T.STRING(8), ['10.0.0.1', '10.0.0.1'], ['10.0.0.10'], 'postgres'],
  [T.JSON, T.JSONB, [{ a: 1 }, { a: 1 }], [], 'postgres'],
  [T.STRING, T.BLOB, ['a\\x', { type: 'Buffer', data: [97, 92, 120] }], []],
  [T.BLOB, T.TEXT, [Buffer.from('é\\'), 'é\\'], [Buffer.from([0xff, 0xfe])]],
  [T.ARRAY(T.TEXT), T.ARRAY(T.STRING(2)), [['ab'], ['ab']], [['a', 'abc']], 'postgres'],
  [T.ARRAY(T.ENUM('a', 'b')), T.ARRAY(T.ENUM('c', 'a')), [['a'], ['a']], [['a', 'b']], 'postgres'],
  [T.ARRAY(T.ENUM('a')), T.ARRAY(T.ENUM('a', 'b')), [['a'], ['a']], [], 'postgres'],
  [T.ARRAY(T.TEXT), T.ARRAY(T.ENUM('a')), [['a'], ['a']], [['b']], 'postgres'],
  [T.ARRAY(T.DOUBLE), T.ARRAY(T.INTEGER), [[2], [2]], [[2.5]], 'postgres'],
  ['varchar(9)', 'CHARACTER VARYING(3)', ['abc', 'abc'], ['abcd']],
];

const nameOf = (type) => (typeof type === 'string' ? type : `${type.key}${JSON.stringify(type.options ?? '')}`);

export function suite(dialect) {
  describe('a migration to another type', () => {
    const prepare = useMigrations(dialect);

    for (const [from, to, [value, expected], misfits, dialects = dialect] of CASES) {
      if (!dialects.includes(dialect)) continue;
      it(`keeps a value that fits, and fails on others: ${nameOf(from)} to ${nameOf(to)}`, async () => {
        const migration = await prepare(
          tables({ Item: { value: from } }),
          tables({ Item: { value: to, more: T.TEXT } }),
        );
        const { Item } = migration.models;
        await Item.bulkCreate([{ value }, { value: null }]);
        for (const misfit of misfits) {
          // On MySQL, create() reuses a prepared statement, which converts the value to the type of an earlier test.
          const [row] = await Item.bulkCreate([{ value: misfit }]);
          expect(await migration.refused(), String(misfit)).to.contain('Items.value has a value that does not fit');
          await row.destroy();
        }
        const rows = await rowsOf((await migration.up()).Item);
        const read = typeof expected === 'number' ? Number(rows[0].value) : rows[0].value;
        expect([read, rows[1].value]).to.deep.equal([expected, null]);
        await migration.down();
      });
    }
  });
}
