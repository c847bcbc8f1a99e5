import { DataTypes } from 'sequelize';

/** Models with every kind of association, and something to hide. */
export function defineBlog(sequelize) {
  const User = sequelize.define(
    'User',
    {
      fullName: { type: DataTypes.STRING(40), allowNull: false, comment: 'Shown name' },
      email: { type: DataTypes.STRING, unique: true, validate: { isEmail: true } },
      secret: DataTypes.STRING,
      pin: { type: DataTypes.STRING, jsonSchema: { writeOnly: true } },
      role: { type: DataTypes.ENUM('admin', 'member'), allowNull: false, defaultValue: 'member' },
      active: DataTypes.BOOLEAN,
      settings: DataTypes.JSON,
      initial: {
        type: new DataTypes.VIRTUAL(DataTypes.STRING, ['fullName']),
        get() {
          return this.fullName?.[0];
        },
      },
    },
    {
      underscored: true,
      defaultScope: { attributes: { exclude: ['secret'] } },
      scopes: { brief: { attributes: ['id', 'fullName'] } },
    },
  );
  const Profile = sequelize.define(
    'Profile',
    { avatar: DataTypes.BLOB, balance: DataTypes.DECIMAL(8, 2), visits: DataTypes.BIGINT },
    { timestamps: false },
  );
  const Post = sequelize.define(
    'Post',
    { title: { type: DataTypes.STRING, allowNull: false } },
    { paranoid: true, version: true, createdAt: 'writtenAt' },
  );
  const Tag = sequelize.define(
    'Tag',
    { label: { type: DataTypes.STRING(20), primaryKey: true } },
    { timestamps: false },
  );
  const PostTag = sequelize.define(
    'PostTag',
    { weight: DataTypes.INTEGER, note: { type: DataTypes.STRING, jsonSchema: { writeOnly: true } } },
    { timestamps: false },
  );
  const Comment = sequelize.define(
    'Comment',
    { text: DataTypes.TEXT, subjectType: DataTypes.STRING(10) },
    { timestamps: false },
  );

  User.hasOne(Profile, { as: 'profile', foreignKey: 'userId', onDelete: 'CASCADE' });
  User.hasMany(Post, { as: 'posts', foreignKey: 'UserId' });
  Post.belongsTo(User);
  Post.belongsTo(User.scope('brief'), { as: 'editor' });
  Post.belongsToMany(Tag, { through: PostTag });
  Tag.belongsToMany(Post, { through: PostTag });
  User.belongsToMany(User, { as: 'friends', through: 'Friendship' });
  Post.hasMany(Comment, {
    as: 'comments',
    foreignKey: 'subjectId',
    constraints: false,
    scope: { subjectType: 'post' },
  });
  Comment.belongsTo(Comment, { as: 'parent' });
  return { User, Profile, Post, Tag, PostTag, Comment };
}
