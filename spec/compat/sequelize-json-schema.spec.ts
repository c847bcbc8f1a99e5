import { expect } from 'chai';
import { DataTypes as T } from 'sequelize';
import * as ours from '../../lib';
import { defineBlog } from '../support/blog';
import { offline } from '../support/databases';
import { compile, deepFreeze, expectError, expectVerdicts, json } from '../support/schemas';

const theirs = require('sequelize-json-schema');

describe('the functions of sequelize-json-schema', () => {
  const attributeOf = (type, allowNull) => offline('mysql').define('M', { v: { type, allowNull } }).getAttributes().v;

  it("give that package's result for every type that it handles", () => {
    const plain =
      'STRING CHAR TEXT CITEXT TINYINT SMALLINT MEDIUMINT INTEGER BIGINT NUMBER FLOAT REAL DOUBLE DECIMAL BOOLEAN DATE DATEONLY TIME BLOB JSON JSONB UUID UUIDV1 UUIDV4 CIDR MACADDR';
    const types = [
      ...plain.split(' ').map((key) => T[key]),
      T.STRING(40),
      T.STRING('tiny' as any),
      T.TEXT('medium'),
      T.ARRAY(T.INTEGER),
      T.ARRAY(T.JSON),
      new T.VIRTUAL(T.BOOLEAN),
    ];
    const attributes = [
      ...types.flatMap((type) => [attributeOf(type, true), attributeOf(type, false)]),
      attributeOf(T.ENUM('a'), false),
      attributeOf(T.INET, false),
    ];
    for (const attribute of attributes) {
      expect(ours.getAttributeSchema(attribute), (attribute.type as any).key).to.deep.equal(
        theirs.getAttributeSchema(attribute),
      );
    }
  });

  it("give that package's result for models and instances, under its options", () => {
    const sequelize = offline();
    const { Post } = defineBlog(sequelize);
    for (const options of [
      {},
      { useRefs: false },
      { attributes: ['title', 'Tags', 'id'], exclude: ['id'] },
      { attributes: ['deletedAt'] },
    ]) {
      expect(JSON.stringify(ours.getModelSchema(Post, deepFreeze(options)))).to.equal(
        JSON.stringify(theirs.getModelSchema(Post, options)),
      );
    }
    for (const options of [
      {},
      { exclude: ['id'], modelOptions: { User: { exclude: ['secret'], useRefs: false } } },
      { attributes: ['id'], modelOptions: { Post: { attributes: ['title'] } } },
    ]) {
      expect(ours.getSequelizeSchema(sequelize, deepFreeze(options))).to.deep.equal(
        theirs.getSequelizeSchema(sequelize, json(options)),
      );
    }
    expect(ours.getSequelizeSchema(sequelize, { useRefs: false }).definitions.Post.properties)
      .to.include.keys('UserId')
      .and.not.include.keys('User');
  });

  it('mend what it throws on or gets wrong', () => {
    for (const [type, value] of [
      [T.ENUM('a'), 'a'],
      [T.VIRTUAL, 1],
      [T.ARRAY(T.ENUM('a')), ['a']],
      [T.INET, '::1'],
      [T.HSTORE, {}],
      [T.RANGE(T.INTEGER), []],
      [T.GEOMETRY, {}],
      ['VARCHAR(3)', 'a'],
      ['MONEY', 1],
    ]) {
      expectVerdicts(compile(ours.getAttributeSchema(attributeOf(type, true))), { accepts: [value, null] });
    }
  });

  it('name the replacement of a removed option', () => {
    const model = offline().define('M', {});
    for (const [option, remedy] of [
      ['private', 'exclude'],
      ['alwaysRequired', 'required'],
      ['allowNull', 'attributes'],
    ]) {
      expectError(() => ours.getModelSchema(model, { [option]: true }), 'unknown-option', remedy);
    }
  });
});
