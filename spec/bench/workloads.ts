import { DataTypes as T, Sequelize } from 'sequelize';

export const instance = () => new Sequelize({ dialect: 'postgres', dialectModule: {}, logging: false });

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** Types that the peers handle too, with a value and a schema for each. */
const KINDS: any[] = [
  [() => T.STRING(80), 'Some text', { type: 'string', maxLength: 80 }],
  [() => T.INTEGER, 42, { type: 'integer' }],
  [() => T.BOOLEAN, true, { type: 'boolean' }],
  [() => T.DATE, '2020-01-02T03:04:05.000Z', { type: 'string', format: 'date-time' }],
  [() => T.TEXT, 'Some longer text', { type: 'string' }],
  [() => T.ENUM('a', 'b', 'c'), 'b', { type: 'string', enum: ['a', 'b', 'c'] }],
  [() => T.UUID, 'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11', { type: 'string', format: 'uuid' }],
  [() => T.DECIMAL(10, 2), '12.50', { type: 'number' }],
  [() => T.JSONB, { a: 1 }, { type: 'object' }],
  [() => T.DOUBLE, 1.5, { type: 'number', minimum: 0 }],
];

const columns = (count, make) =>
  Object.fromEntries(times(count, (index) => [`column${index}`, make(KINDS[index % KINDS.length], index)]));

export const attributes = (count) => columns(count, ([type], index) => ({ type: type(), allowNull: index % 3 !== 0 }));

const EXTRAS = [{ validate: { len: [1, 40] } }, { validate: { min: 0 } }, { defaultValue: false }];
let comments = 0;

/** Three in ten have a validator or a default, and every other one has a comment of its own. */
export const richAttributes = (count) =>
  columns(count, ([type], index) => ({
    type: type(),
    allowNull: index % 3 !== 0,
    ...EXTRAS[index % KINDS.length],
    ...(index % 2 === 0 && { comment: `Comment ${comments++}` }),
  }));

export const body = (count) => columns(count, ([, value]) => value);
export const objectSchema = (count) => ({
  type: 'object',
  properties: columns(count, ([, , schema]) => structuredClone(schema)),
  required: ['column0'],
});

/** Models that each belong to the `links` before them, and have many of those after. */
export function linkedModels(count, width = 20, links = 1, make = attributes) {
  const sequelize = instance();
  const models = times(count, (index) => sequelize.define(`Model${index}`, make(width)));
  for (const [index, model] of models.entries()) {
    for (const parent of models.slice(Math.max(index - links, 0), index)) {
      model.belongsTo(parent);
      parent.hasMany(model);
    }
  }
  return sequelize;
}

/** Schemas that each refer to the `links` before them. */
export function linkedSchemas(count, width = 20, links = 1) {
  return {
    $defs: Object.fromEntries(
      times(count, (index) => {
        const schema = objectSchema(width);
        schema.properties.id = { type: 'integer' };
        for (let other = Math.max(index - links, 0); other < index; other++) {
          schema.properties[`to${other}`] = { $ref: `#/$defs/Model${other}` };
        }
        return [`Model${index}`, schema];
      }),
    ),
  };
}
