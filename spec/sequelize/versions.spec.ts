import 'reflect-metadata';
import { expect } from 'chai';
import { BelongsTo, Column, DataType, ForeignKey, IsEmail, Model, Sequelize, Table } from 'sequelize-typescript';
import { getSequelizeSchema } from '../../lib';
import { useDatabases } from '../support/databases';
import { compile, expectError, expectVerdicts, json, quiet } from '../support/schemas';

function defineAll(sequelize, T) {
  const User = sequelize.define(
    'User',
    {
      name: { type: T.STRING(20), allowNull: false, validate: { len: [2, 9] } },
      role: { type: T.ENUM('a', 'b'), defaultValue: 'a' },
      scores: T.ARRAY(T.DOUBLE),
      price: T.DECIMAL(5, 2),
      span: T.RANGE(T.INTEGER),
      token: { type: T.UUID, allowNull: false, defaultValue: T.UUIDV4 },
      secret: T.TEXT,
      label: { type: new T.VIRTUAL(T.STRING), get: () => 'label' },
    },
    { paranoid: true, version: true, defaultScope: { attributes: { exclude: ['secret'] } } },
  );
  const Post = sequelize.define(
    'Post',
    { visits: T.BIGINT },
    { timestamps: false, scopes: { brief: { attributes: ['id'] } } },
  );
  User.hasMany(Post, { as: 'posts', foreignKey: 'userId' });
  Post.belongsTo(Post, { as: 'parent', foreignKey: 'parentId' });
  return sequelize;
}

describe('versions of Sequelize', () => {
  const create = (name) => {
    const { Sequelize: Class, DataTypes } = require(name);
    return defineAll(new Class({ dialect: 'postgres', dialectModule: { types: require('pg').types } }), DataTypes);
  };
  const create7 = () => {
    const { Sequelize: Class, DataTypes } = require('@sequelize/core');
    return defineAll(new Class({ dialect: require('@sequelize/postgres').PostgresDialect }), DataTypes);
  };
  const factory = quiet({ associations: 'rel' });
  const open = useDatabases('sqlite');

  for (const [version, make] of [
    ['5', () => create('sequelize5')],
    ['7', create7],
  ] as any) {
    it(`reads models of ${version} as it reads those of 6`, () => {
      const [sequelize, six] = [make(), create('sequelize')];
      expect(factory.getDocument(sequelize)).to.deep.equal(factory.getDocument(six));
      expect(getSequelizeSchema(sequelize)).to.deep.equal(getSequelizeSchema(six));
      const User = sequelize.models.User ?? sequelize.models.get('User');
      const generator = factory.getSchemaGenerator(User);
      expect(
        factory.getSchemaGenerator(User.associations.posts.target).getSchema({ variant: 'read', scope: 'brief' })
          .properties,
      ).to.have.keys('id', 'parent');
      expect(generator.getValidator('create').validate({ name: 'A' }).issues).to.have.length(1);
      expect(generator.getSerializer()(User.build({ name: 'Ann', secret: 'x' })))
        .to.include({ name: 'Ann', label: 'label' })
        .and.not.have.property('secret');
      expect(
        quiet().defineModels(json(factory.getDocument(sequelize, { lossless: true })), create('sequelize')),
      ).to.have.keys('User', 'Post');
    });
  }

  it('says that it cannot build models for 7', () => {
    expectError(
      () => factory.defineModels({ title: 'A', properties: { a: {} } }, create7()),
      'not-a-model',
      'Sequelize 7',
    );
  });

  it('describes the rows of sequelize-typescript, with inherited columns', async () => {
    class Named extends Model {
      @Column({ type: DataType.STRING(5), allowNull: false }) name: string;
    }
    @Table
    class Team extends Named {}
    @Table
    class Player extends Named {
      @IsEmail @Column(DataType.STRING) email: string;
      @ForeignKey(() => Team) @Column(DataType.INTEGER) teamId: number;
      @BelongsTo(() => Team) team: Team;
    }
    const sequelize = await open();
    Object.setPrototypeOf(sequelize, Sequelize.prototype).addModels([Team, Player]);
    await sequelize.sync();
    await Player.create({ name: 'Ann', email: 'a@example.com', team: { name: 'Reds' } }, { include: Team });
    const row = json(await Player.findOne({ include: Team }));
    expectVerdicts(compile(factory.getSchemaGenerator(Player).getSchema({ variant: 'read' })), {
      accepts: [row],
      refuses: [
        { ...row, email: 'x' },
        { ...row, team: { ...row.team, name: 'Too long' } },
      ],
    });
  });
});
