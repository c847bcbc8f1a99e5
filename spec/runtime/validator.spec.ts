import { expect } from 'chai';
import camelCase from 'lodash/camelCase';
import { DataTypes as T } from 'sequelize';
import { offline } from '../support/databases';
import { compile, deepFreeze, expectError, expectVerdicts, quiet } from '../support/schemas';
import { ROOT, typeCheck, useFolders } from '../support/scratch';

describe('getValidator', () => {
  const folder = useFolders();
  const model = offline().define('User', {
    full_name: { type: T.STRING(5), allowNull: false },
    email: { type: T.STRING, validate: { isEmail: true } },
    age: { type: T.INTEGER, defaultValue: 1, validate: { min: 0 } },
    role: T.ENUM('a', 'b'),
    photo: T.BLOB,
    stops: {
      type: T.JSON,
      jsonSchema: {
        $ref: '#/$defs/Stops',
        $defs: { Stops: { type: 'array', items: { type: 'object', required: ['city'] } } },
      },
    },
  });
  const generator = quiet({ jsonAttributeMapper: camelCase, binary: 'base64' }).getSchemaGenerator(model);
  const { validate } = generator.getValidator('create');

  it("gives a value under the model's names, with bytes decoded and no default filled in", () => {
    expect(validate(deepFreeze({ fullName: 'Ann', photo: 'aGk=', role: null }))).to.deep.equal({
      value: { full_name: 'Ann', role: null, photo: Buffer.from('hi') },
    });
    expect(generator.getValidator('update').validate({})).to.deep.equal({ value: {} });
  });

  it('takes megabytes of base64', () => {
    expect((validate({ fullName: 'Ann', photo: 'A'.repeat(2e7) }).value.photo as Buffer).length).to.equal(1.5e7);
  });

  it('reports every issue once, with its path', () => {
    expect(
      validate({ id: 1, full_name: 'Ann', email: 'nope', age: -1, role: 5, photo: '%', stops: [{ city: 1 }, {}] })
        .issues,
    ).to.have.deep.members([
      { message: 'fullName is required', path: ['fullName'] },
      { message: 'id is read-only', path: ['id'] },
      { message: 'full_name is not a known property', path: ['full_name'] },
      { message: 'email must be a valid email', path: ['email'] },
      { message: 'age must be at least 0', path: ['age'] },
      { message: 'role must be a string or null', path: ['role'] },
      { message: 'photo must be valid base64', path: ['photo'] },
      { message: 'stops.1.city is required', path: ['stops', 1, 'city'] },
    ]);
    for (const body of [undefined, null, [], 'x']) {
      expect(validate(body).issues).to.deep.equal([{ message: 'The body must be an object', path: [] }]);
    }
  });

  it('takes __proto__ for an unknown key, and inherited keys for none', () => {
    expect(validate(JSON.parse('{"fullName":"Ann","__proto__":{"age":-1}}')).issues).to.deep.equal([
      { message: '__proto__ is not a known property', path: ['__proto__'] },
    ]);
    expect(validate(Object.assign(Object.create({ age: -1 }), { fullName: 'Ann' }))).to.deep.equal({
      value: { full_name: 'Ann' },
    });
  });

  it('is a Standard Schema, with JSON Schemas of its input and output', () => {
    const standard = generator.getValidator('create')['~standard'];
    expect(standard.validate({}).issues).to.have.length(1);
    for (const target of ['draft-07', 'draft-2020-12', 'openapi-3.0']) {
      expectVerdicts(compile(standard.jsonSchema.input({ target }), target), {
        accepts: [{ fullName: 'Ann' }],
        refuses: [{ full_name: 'Ann' }],
      });
      expectVerdicts(compile(standard.jsonSchema.output({ target }), target), {
        accepts: [{ full_name: 'Ann' }],
        refuses: [{ fullName: 'Ann' }],
      });
    }
    expectError(() => standard.jsonSchema.input({ target: 'draft-03' }), 'invalid-option', 'target');
  });

  it('is typed from the model, as the serializer is, and fits the types of @standard-schema/spec', () => {
    typeCheck(
      folder({
        'use.ts': `
      import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
      import { type CreationOptional, DataTypes, type InferAttributes, type InferCreationAttributes, Model, Sequelize } from 'sequelize';
      import { SchemaFactory } from ${JSON.stringify(`${ROOT}/dist`)};

      class User extends Model<InferAttributes<User>, InferCreationAttributes<User>> {
        declare id: CreationOptional<number>;
        declare name: string;
        declare seen: Date | null;
      }
      const sequelize = new Sequelize();
      const users = new SchemaFactory().getSchemaGenerator(User);
      const validator = users.getValidator('create');
      export const standard: StandardSchemaV1<unknown, { name: string }> & StandardJSONSchemaV1 = validator;
      const result = validator.validate({});
      if (!result.issues) void User.create(result.value);
      const changes = users.getValidator('update').validate({});
      if (!changes.issues) void new User().update(changes.value);
      export const seen: string | null | undefined = users.getSerializer()(new User()).seen;
      // @ts-expect-error
      export const name: number | undefined = result.value?.name;
      // @ts-expect-error
      users.getValidator('delete');

      const Loose = sequelize.define('Loose', { a: { type: DataTypes.JSON, jsonSchema: { type: 'array' } } }, { jsonSchema: {} });
      const body = new SchemaFactory().getSchemaGenerator(Loose).getValidator().validate({});
      if (!body.issues) void Loose.create(body.value);
      new SchemaFactory({ jsonAttributeMapper: (name) => name.trim(), selectAttributes: (model) => Object.keys(model.rawAttributes) }).getDocument([User, Loose]);
    `,
      }),
      ['use.ts'],
    );
  });
});
