import fc from 'fast-check';
import { DataTypes } from 'sequelize';

const text = (maxLength) => fc.string({ unit: fc.constantFrom(...'abcXYZ019 .é\'"\\😀'), maxLength });
const date = fc
  .date({ min: new Date('1980-01-01'), max: new Date('2037-01-01'), noInvalidDate: true })
  .map((value) => value.toISOString());
const decimalText = fc
  .tuple(fc.integer({ min: -1200, max: 1200 }), fc.stringMatching(/^(\.\d{1,3})?$/))
  .map((parts) => parts.join(''));

/** A type, values around its limits, and validators and a default that suit it. */
const COLUMNS: any[] = [
  [
    () => DataTypes.STRING(6),
    text(8),
    [{ len: [2, 5] }, { is: /^[a-c]/i }, { notEmpty: true, notContains: '.' }, { isAlphanumeric: true }],
    'abc',
  ],
  [() => DataTypes.CHAR(3), text(4), [], 'abc'],
  [() => DataTypes.TEXT, text(20), [{ not: /\d/ }, { isLowercase: true }], undefined],
  [
    () => DataTypes.SMALLINT,
    fc.integer({ min: -40000, max: 40000 }),
    [{ min: 0 }, { max: { args: [100], msg: 'x' } }],
    7,
  ],
  [
    () => DataTypes.INTEGER,
    fc.oneof(fc.integer(), fc.integer({ min: 0, max: 4 })),
    [{ isIn: [[1, 2, 3]] }, { notIn: [[0]] }],
    1,
  ],
  [
    () => DataTypes.BIGINT,
    fc.oneof(fc.integer(), fc.bigInt({ min: -(2n ** 62n), max: 2n ** 63n - 2000n }).map(String)),
    [{ min: -5 }],
    3,
  ],
  [() => DataTypes.DECIMAL(5, 2), fc.oneof(decimalText, decimalText.map(Number)), [{ min: 0.5, max: 700 }], 1.5],
  [
    () => DataTypes.DOUBLE,
    fc.double({ min: -1e9, max: 1e9, noNaN: true }).map((value) => Math.round(value * 1000) / 1000),
    [{ min: -1 }],
    2.5,
  ],
  [() => DataTypes.BOOLEAN, fc.boolean(), [], true],
  [() => DataTypes.DATE, date, [], DataTypes.NOW],
  [() => DataTypes.DATEONLY, date.map((value) => value.slice(0, 10)), [], '2020-02-29'],
  [() => DataTypes.UUID, fc.uuid(), [], DataTypes.UUIDV4],
  [() => DataTypes.ENUM('a', "b'c"), fc.constantFrom('a', "b'c", 'z'), [], 'a'],
  [
    () => DataTypes.JSON,
    fc.oneof(fc.record({ a: fc.integer() }), fc.array(fc.boolean(), { maxLength: 2 })),
    [],
    undefined,
  ],
  [() => DataTypes.BLOB, text(4), [], undefined],
];

const column = fc.record({
  kind: fc.nat(COLUMNS.length - 1),
  validator: fc.nat(5),
  allowNull: fc.boolean(),
  hasDefault: fc.boolean(),
  renamed: fc.boolean(),
  unique: fc.constantFrom(false, false, true, 'pair'),
  indexed: fc.boolean(),
  comment: fc.option(fc.constantFrom("it's `x`", 'a */ b'), { nil: undefined }),
});

export const modelPlan = fc.record({
  columns: fc.array(column, { minLength: 1, maxLength: 5 }),
  uuidKey: fc.boolean(),
  timestamps: fc.boolean(),
  paranoid: fc.boolean(),
  version: fc.boolean(),
  underscored: fc.boolean(),
});

/** Bodies for a plan: mostly of the right types, with some nulls and gaps. */
export const bodyFor = (plan) =>
  fc.record(
    Object.fromEntries(
      plan.columns.map(({ kind }, index) => [`colNo${index}`, fc.option(COLUMNS[kind][1], { freq: 12 })]),
    ),
    {
      requiredKeys: plan.columns.flatMap(({ allowNull }, index) => (allowNull ? [] : `colNo${index}`)),
      noNullPrototype: true,
    },
  );

export function defineFromPlan(sequelize, name, { columns, uuidKey, ...options }, withIndexes = false) {
  const indexes = [];
  const attributes = Object.fromEntries(
    columns.map(({ kind, validator, allowNull, hasDefault, renamed, unique, indexed, comment }, index) => {
      const [makeType, , validators, defaultValue] = COLUMNS[kind];
      const type = makeType();
      const field = renamed || options.underscored ? `field_${index}` : undefined;
      const indexable = withIndexes && !['TEXT', 'JSON', 'BLOB'].includes(type.key);
      if (indexable && indexed) indexes.push({ fields: [field ?? `colNo${index}`] });
      const validate = validators[validator];
      return [
        `colNo${index}`,
        {
          type,
          allowNull,
          comment,
          field,
          ...(validate && { validate }),
          ...(hasDefault && defaultValue !== undefined && { defaultValue }),
          ...(indexable && unique && { unique }),
        },
      ];
    }),
  );
  const key = uuidKey ? { key: { type: DataTypes.UUID, primaryKey: true, defaultValue: DataTypes.UUIDV4 } } : {};
  return sequelize.define(name, { ...key, ...attributes }, { ...options, indexes });
}
