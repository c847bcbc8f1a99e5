import { expect } from 'chai';
import camelCase from 'lodash/camelCase';
import { DataTypes as T } from 'sequelize';
import { SchemaFactory } from '../../lib';
import { offline } from '../support/databases';
import { compile, expectVerdicts } from '../support/schemas';

const TheirFactory = require('sequelize-to-json-schema');

describe('the classic layout', () => {
  const sequelize = offline();
  const user = sequelize.define('user', {
    full_name: T.STRING,
    status: { type: T.ENUM, values: ['REAL', 'IMAGINED'] },
    meta: T.JSON,
    visits: T.BIGINT,
  });
  const address = sequelize.define('address', { country: T.STRING });
  const profile = sequelize.define('profile', { rating: T.FLOAT });
  user.hasMany(address);
  user.hasOne(profile);
  address.belongsTo(user);
  const hrefBase = 'http://schema.example';
  const ours = (options, ...args) =>
    new SchemaFactory({ hrefBase, ...options }).getSchemaGenerator(user).getSchema(...args);

  it("equals that package's, once it is given the `attributes` that Sequelize 6 lacks", () => {
    for (const model of [user, address, profile]) Object.assign(model, { attributes: model.getAttributes() });
    for (const options of [
      { customSchema: { user: { status: { description: 'Real?', examples: ['X'] } } } },
      {
        associations: { user: { addresses: 'inline', profile: 'rel' } },
        customSchema: { user: { profile: { description: 'Theirs' } } },
      },
      { associations: { user: { addresses: 'rel', profile: 'inline' } }, hrefBase: 'schema.example/' },
      { jsonAttributeMapper: (_, name) => camelCase(name), customSchema: { user: { fullName: { minLength: 1 } } } },
      {
        selectAttributes: () => ['status', 'profile'],
        virtualProperties: { user: { postCount: { type: 'INTEGER', description: 'Posts' } } },
      },
      {
        selectAttributes: () => ['status', 'addresses'],
        jsonAssociationMapper: (_, name) => (name === 'addresses' ? [name, 'homes'] : [false, false]),
      },
    ]) {
      const theirs = new TheirFactory({ hrefBase, associations: {}, ...options }).getSchemaGenerator(user);
      const expected = theirs.getSchema();
      // Theirs identifies a renamed association by its old name.
      if (expected.properties.homes) expected.properties.homes.$id = '/properties/homes';
      expect(ours(options)).to.deep.equal(expected);
      expect(Object.keys(ours(options).properties)).to.deep.equal(Object.keys(expected.properties));
      expect(
        new SchemaFactory({ hrefBase, ...options } as any).getSchemaGenerator(user).getProperties(['status']),
      ).to.deep.equal(theirs.getProperties(['status']));
    }
  });

  it('takes the options as their manual spells them', () => {
    const { properties } = ours({
      association: { users: { addresses: 'INLINE' } },
      jsonAttributeMapper: camelCase,
      selectAttributes: () => ['full_name', 'profile'],
      customSchema: { users: { full_name: { description: 'Name' } } },
    });
    expect(properties).to.have.keys('addresses', 'fullName', 'profile');
    expect(properties.fullName).to.deep.equal({
      $id: '/properties/fullName',
      type: 'string',
      examples: [],
      title: 'Full name',
      description: 'Name',
    });
    expect(properties.addresses.items).to.deep.equal({ type: 'object', properties: {} });
  });

  it('gives every data type its JSON type', () => {
    const types = {
      a: T.UUID,
      b: T.DECIMAL,
      c: T.DATEONLY,
      d: T.DOUBLE,
      e: T.RANGE(T.DATE),
      f: T.HSTORE,
      g: T.GEOMETRY,
      h: T.TIME,
      i: T.SMALLINT,
    };
    const properties = new SchemaFactory()
      .getSchemaGenerator(offline().define('m', types))
      .getProperties(Object.keys(types));
    expect(
      Object.values(properties)
        .map(({ type }) => type)
        .join(' '),
    ).to.equal('string number string number array object object string integer');
  });

  it('ends a cycle of inline associations in a reference, and validates', () => {
    const schema = ours({ associations: { user: { addresses: 'inline' }, address: { user: 'inline' } } }, [
      'addresses',
    ]);
    expect(schema.properties.addresses.items.properties.user).to.include({ $ref: `${hrefBase}/user.json` });
    expectVerdicts(compile(ours({}), 'draft-06'), { accepts: [{ status: 'REAL' }], refuses: [{ status: 'x' }] });
  });

  it('has an entry that is the class itself', () => {
    expect(require('../../lib/classic')).to.equal(SchemaFactory);
  });
});
