import fc from 'fast-check';
import { DataTypes as T } from 'sequelize';

// Random pairs of model sets, with rows for the first and the rows that the second must then have.

const within = (limit, scale) => (value) => Math.abs(value) < limit && Number(value.toFixed(scale)) === value;
const anything = () => true;
const labels = (...values) => [() => T.ENUM(...values), (value) => values.includes(value)];

/** Types that can become each other, each with a test of the values that it holds. `read` undoes a driver's spelling. */
const FAMILIES: any[] = [
  {
    values: ['a', "b'c", 'd\\"', '$1 ?', 'a longer é😀'],
    read: (value) => value.trimEnd(),
    types: [
      [() => T.STRING(4), (value) => value.length <= 4],
      [() => T.CHAR(4), (value) => value.length <= 4],
      [() => T.STRING, anything],
      [() => T.TEXT, anything],
      labels('a', "b'c", '$1 ?'),
      labels('a', "b'c", '$1 ?', 'd\\"'),
      labels('d\\"', "b'c", 'a'),
    ],
  },
  {
    values: [0, 1, -7, 2.5, 0.125, 70000, 2 ** 40],
    read: Number,
    types: [
      [() => T.SMALLINT, within(2 ** 15, 0)],
      [() => T.INTEGER, within(2 ** 31, 0)],
      [() => T.BIGINT, within(2 ** 63, 0)],
      [() => T.DECIMAL(6, 2), within(1e4, 2)],
      [() => T.DECIMAL(20, 4), anything],
      [() => T.DOUBLE, anything],
    ],
  },
  {
    values: [0, 1, -7, 70000],
    read: Number,
    types: [
      [() => T.SMALLINT, within(2 ** 15, 0)],
      [() => T.INTEGER, anything],
      [() => T.STRING(3), within(100, 0), String],
      [() => T.ENUM('70000', '1', '0'), (value) => value >= 0, String],
    ],
  },
  {
    values: [0, 1, 2],
    read: Number,
    types: [
      [() => T.BOOLEAN, (value) => value < 2, Boolean],
      [() => T.BIGINT, anything],
    ],
  },
  {
    values: ['2020-02-29T00:00:00.000Z', '1999-12-31T00:00:00.000Z', '2021-03-04T05:06:07.000Z'],
    read: (value) => new Date(value).toISOString(),
    types: [
      [() => T.DATE, anything, (value) => new Date(value)],
      [() => T.DATEONLY, (value) => value.includes('T00'), (value) => value.slice(0, 10)],
    ],
  },
  {
    values: ['0b9d2f0e-3c1a-4f5e-8a7b-1c2d3e4f5a6b', 'ffffffff-3c1a-4f5e-8a7b-1c2d3e4f5a6b', 'none'],
    read: String,
    types: [
      [() => T.UUID, (value) => value !== 'none'],
      [() => T.STRING(40), anything],
    ],
  },
];

const ROWS = [0, 1, 2];
const NAMES = ['alpha', 'betaTwo', 'order', 'with space', 'epsilon', 'zeta'];
const MODELS = ['Apple', 'BookShelf', 'Group', 'Door', 'Eel'];

const rarely = (arbitrary, otherwise = undefined) =>
  fc.oneof({ weight: 3, arbitrary: fc.constant(otherwise) }, { weight: 1, arbitrary });

/** A record for each side. The second differs from the first in some of its fields. */
const sides = (fields) =>
  fc
    .tuple(fc.record(fields), ...Object.values<any>(fields).map((field) => rarely(fc.tuple(field))))
    .map(([first, ...changes]: any[]) => [
      first,
      Object.fromEntries(
        Object.keys(fields).map((key, index) => [key, changes[index] ? changes[index][0] : first[key]]),
      ),
    ]);

const presence = fc.constantFrom(...Array(6).fill([true, true]), [true, false], [false, true]);

const column = fc.record({
  family: fc.nat(FAMILIES.length - 1),
  presence,
  values: fc.array(fc.option(fc.nat(20), { freq: 4 }), { minLength: 3, maxLength: 3 }),
  sides: sides({
    name: fc.nat(NAMES.length - 1),
    type: fc.nat(20),
    allowNull: fc.boolean(),
    default: rarely(fc.nat(20)),
    unique: rarely(fc.constantFrom(true, 'together')),
    index: rarely(fc.constantFrom('plain', 'descending', 'unique')),
    comment: rarely(fc.constantFrom("it's", 'a\n*/ `b`')),
  }),
});

const link = fc.record({
  target: fc.nat(10),
  presence,
  sides: sides({
    name: fc.constantFrom('ref', 'parentId'),
    onDelete: fc.constantFrom('CASCADE', 'SET NULL', 'RESTRICT', 'NO ACTION'),
    constraints: rarely(fc.constant(false), true),
    indexed: rarely(fc.constant(true)),
    unique: rarely(fc.constant(true)),
  }),
});

const table = fc.record({
  presence,
  columns: fc.array(column, { maxLength: 4 }),
  links: fc.array(link, { maxLength: 2 }),
  sides: sides({
    name: fc.nat(MODELS.length - 1),
    underscored: fc.boolean(),
    schema: rarely(fc.constantFrom('shop', 'archive')),
    comment: rarely(fc.constantFrom('One', "Tw'o")),
    keyName: fc.constantFrom('id', 'id', 'ownKey'),
    keyType: fc.constantFrom('INTEGER', 'BIGINT'),
    numbered: fc.boolean(),
  }),
});

/** Gives the things of each side distinct names. A new thing never takes the name of one that is dropped. */
function nameAll(things, pool) {
  for (const side of [0, 1]) {
    const taken = new Set(
      things.filter(({ presence: [, stays] }) => side === 1 && !stays).map(({ names }) => names[0]),
    );
    const used = new Set();
    for (const thing of things) {
      const isFree = (name) => !used.has(name) && (thing.presence[0] || !taken.has(name));
      const start = thing.sides[side].name;
      const name = [...pool.slice(start), ...pool, 'spare', 'other', 'more', 'last'].find(isFree);
      (thing.names ??= [])[side] = name;
      if (thing.presence[side]) used.add(name);
    }
  }
}

const hasTwins = (values) =>
  new Set(values.filter((value) => value !== null)).size < values.filter((value) => value !== null).length;

/** Chooses a column's types and values. Unless the pair is `risky`, the values suit both sides. */
function settleColumn(given, tableStays, risky) {
  const { values: all, types, read } = FAMILIES[given.family];
  const [before, after] = given.sides.map((side) => {
    const [type, holds, write = (value) => value] = types[side.type % types.length];
    const held = all.filter(holds);
    return { ...side, type, holds, write, held, default: held[side.default % held.length] };
  });
  const choices = risky ? before.held : before.held.filter(after.holds);
  const [existed, stays] = given.presence;
  const stored = given.values.map((pick, row) =>
    pick === null && before.allowNull ? null : choices[(pick ?? row) % choices.length],
  );
  const needsFill = !after.allowNull && (existed ? before.allowNull : after.default === undefined);
  const fill = tableStays && stays && needsFill ? after.held.findLast(before.holds) : undefined;
  const later = ROWS.map((row) => (existed ? stored[row] : after.default) ?? fill ?? null);
  for (const [side, values] of [
    [before, [...stored]],
    [before, later],
    [after, risky ? [] : later],
    // A required column that down brings back has one value in all rows.
    [before, stays || (before.allowNull && before.default === undefined) ? [] : [0, 0]],
  ]) {
    if (hasTwins(values)) Object.assign(side, { unique: undefined, index: side.index && 'plain' });
  }
  for (const side of [before, after]) {
    if (side.type().key === 'TEXT') Object.assign(side, { unique: undefined, index: undefined });
    if (side === after && side.unique === 'together' && hasTwins(later)) side.unique = undefined;
  }
  const isUnique = after.unique === true || after.index === 'unique';
  const misfits = existed && stored.some((value) => value !== null && !after.holds(value));
  const fails = tableStays && stays && (misfits || (isUnique && hasTwins(later)));
  // Down cannot make a column required again once it has NULLs, and these rows never have.
  return { ...given, sides: [before, after], read, values: [stored, later], fill, fails };
}

function settle({ tables: given, risky }) {
  const tables = given.map((entry) => ({ ...entry, columns: entry.columns.map((one) => ({ ...one })) }));
  nameAll(tables, MODELS);
  for (const [position, entry] of tables.entries()) {
    nameAll(entry.columns, NAMES);
    entry.columns = entry.columns.map((one) => settleColumn(one, entry.presence.every(Boolean), risky));
    // Keys lead to earlier tables or to their own, as sync() fails on cycles of tables with comments or enums.
    entry.links = entry.links.map((one, number) => {
      const target = tables[one.target % (position + 1)];
      const present = one.presence.map((is, side) => is && target.presence[side]);
      return { ...one, target, presence: present, names: one.sides.map(({ name }) => name + number) };
    });
  }
  return tables;
}

export const randomPair = fc
  .record({ tables: fc.array(table, { minLength: 1, maxLength: 4 }), risky: rarely(fc.constant(true), false) })
  .map(settle);

const on = (side) => (thing) => thing.presence[side];
const snakeCase = (name) => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

/** Defines the models of one side: 0 is the earlier, and 1 the later. */
export function defineSide(tables, side, sequelize) {
  for (const { names, sides, columns, links } of tables.filter(on(side))) {
    const { underscored, schema, comment, keyName, keyType, numbered } = sides[side];
    const fieldOf = (name) => (underscored ? snakeCase(name) : name);
    const attributes = { [keyName]: { type: T[keyType], primaryKey: true, autoIncrement: numbered } };
    const indexes = [];
    for (const column of columns.filter(on(side))) {
      const { type, write, allowNull, default: value, unique, index, comment } = column.sides[side];
      const name = column.names[side];
      attributes[name] = {
        type: type(),
        allowNull,
        unique,
        comment,
        ...(value !== undefined && { defaultValue: write(value) }),
      } as any;
      const field = { name: fieldOf(name), order: index === 'descending' ? 'DESC' : undefined };
      if (index) indexes.push({ fields: [field], unique: index === 'unique' });
    }
    for (const link of links.filter(on(side))) {
      if (link.sides[side].indexed) indexes.push({ fields: [fieldOf(link.names[side]), fieldOf(keyName)] });
    }
    // Under sync(), a table in a schema cannot refer to one in the default schema.
    const inSchema = sequelize.getDialect() === 'postgres' && tables.some((other) => other.sides[side].schema);
    const options = {
      underscored,
      comment,
      indexes,
      timestamps: false,
      schema: inSchema ? (schema ?? 'shop') : undefined,
    };
    const model = sequelize.define(names[side], attributes, options);
    for (const link of links.filter(on(side))) {
      const { onDelete, constraints, unique } = link.sides[side];
      const foreignKey = { name: link.names[side], unique };
      model.belongsTo(sequelize.models[link.target.names[side]], {
        as: `${link.names[side]}Row`,
        foreignKey,
        onDelete,
        constraints,
      });
    }
  }
}

export function optionsFor(tables) {
  const [rename, fill] = [{}, {}];
  for (const { names, sides, columns, links } of tables.filter(on(0)).filter(on(1))) {
    rename[names[0]] = names[1];
    rename[`${names[0]}.${sides[0].keyName}`] = sides[1].keyName;
    for (const thing of [...columns, ...links]) {
      if (thing.presence.every(Boolean)) rename[`${names[0]}.${thing.names[0]}`] = thing.names[1];
      if (thing.fill !== undefined) fill[`${names[1]}.${thing.names[1]}`] = thing.sides[1].write(thing.fill);
    }
  }
  return { rename, fill, allowDrop: true };
}

export const mustFail = (tables) => tables.some(({ columns }) => columns.some(({ fails }) => fails));

export async function storeRows(tables, models) {
  for (const { names, sides, columns, links } of tables.filter(on(0))) {
    for (const row of ROWS) {
      const cells = columns
        .filter(on(0))
        .map(({ names: [name], values: [values], sides: [{ write }] }) => [
          name,
          values[row] === null ? null : write(values[row]),
        ]);
      const keys = links.filter(on(0)).map(({ names: [name] }) => [name, row || null]);
      await models[names[0]].create(Object.fromEntries([[sides[0].keyName, row + 1], ...cells, ...keys]));
    }
  }
}

/** Pairs of the values that the tables of a side have after a migration, and those that they should have. */
export async function storedAndExpected(tables, side, models) {
  const [stored, expected] = [{}, {}];
  for (const { names, sides, columns, links } of tables.filter(on(0)).filter(on(1))) {
    const rows = await models[names[side]].findAll({ order: [sides[side].keyName] });
    const compare = (name, read, values) => {
      stored[`${names[side]}.${name}`] = rows.map((row) => (row[name] === null ? null : read(row[name])));
      expected[`${names[side]}.${name}`] = values;
    };
    compare(sides[side].keyName, Number, [1, 2, 3]);
    for (const column of columns.filter(on(1)).filter(on(side))) {
      compare(column.names[side], column.read, column.values[1]);
    }
    for (const link of links.filter(on(0)).filter(on(1))) compare(link.names[side], Number, [null, 1, 2]);
  }
  return [stored, expected];
}
