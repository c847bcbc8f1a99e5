import { DataTypes, Sequelize } from 'sequelize';

export const sequelize = new Sequelize({ dialect: 'sqlite', logging: false });

export const User = sequelize.define('User', {
  name: { type: DataTypes.STRING(40), allowNull: false, validate: { len: [1, 40] }, jsonSchema: { examples: ['Ann'] } },
  email: {
    type: DataTypes.STRING,
    allowNull: false,
    unique: true,
    validate: { isEmail: true },
    jsonSchema: { examples: ['ann@example.com'] },
  },
  role: { type: DataTypes.ENUM('reader', 'author'), allowNull: false, defaultValue: 'reader' },
  inviteCode: {
    type: DataTypes.STRING(20),
    comment: 'Stored, and never shown',
    jsonSchema: { writeOnly: true, examples: ['welcome'] },
  },
});

export const Post = sequelize.define('Post', {
  title: { type: DataTypes.STRING(120), allowNull: false },
  text: DataTypes.TEXT,
});

export const Comment = sequelize.define('Comment', {
  text: { type: DataTypes.TEXT, allowNull: false },
});

User.hasMany(Post, { as: 'posts', foreignKey: { name: 'authorId', allowNull: false } });
Post.belongsTo(User, { as: 'author', foreignKey: 'authorId' });
Post.hasMany(Comment, { as: 'comments', foreignKey: { name: 'postId', allowNull: false } });
