import { expect } from 'chai';
import { ClassicStrategy, SchemaFactory, SchemaGenerator } from '../../lib';
import { defineBlog } from '../support/blog';
import { useDatabases } from '../support/databases';
import { compile, deepFreeze, expectError, expectVerdicts } from '../support/schemas';

const SHORT = deepFreeze({ type: 'string', maxLength: 3, examples: ['Ann'] });

/** Removes `role`, renames and constrains `fullName`, renames `posts` and adds `isNewRecord`. */
class Generator extends SchemaGenerator<any> {
  describeProperties(variant) {
    const properties = super
      .describeProperties(variant)
      .filter(({ attribute }) => attribute?.name !== 'role' && attribute?.name !== 'weight')
      .map((one) => (one.attribute?.name === 'fullName' ? { ...one, name: 'nick', schema: SHORT } : one))
      .map((one) => (one.association?.name === 'posts' ? { ...one, name: 'articles' } : one));
    const added = { name: 'isNewRecord', schema: { type: 'boolean' }, required: true };
    return variant === 'read' && this.model.name === 'User' ? [...properties, added] : properties;
  }

  names() {
    return this.describeProperties('update').map(({ name }) => name);
  }
}

class Factory extends SchemaFactory {
  createSchemaGenerator(model, options) {
    return new Generator(model, options);
  }
}

describe('a subclass of SchemaGenerator', () => {
  const open = useDatabases('sqlite', after);
  const factory = new Factory({ associations: 'rel', onWarning() {} });
  let sequelize, User, Post, post;

  before(async () => {
    sequelize = await open();
    const { Tag, ...models } = defineBlog(sequelize);
    ({ User, Post } = models);
    await sequelize.sync();
    const created = await Post.create({ title: 'T', User: { fullName: 'Ann' } }, { include: User });
    await created.addTag(await Tag.create({ label: 'l' }), { through: { weight: 5 } });
    post = await Post.findOne({ include: [{ model: User, include: 'posts' }, Tag] });
  });

  it('changes schemas and documents, for included models and join rows too', () => {
    const outputs = [
      factory.getSchemaGenerator(User).getSchema(),
      factory.getSchemaGenerator(Post, { associations: 'inline' }).getSchema(),
      factory.getSchemaGenerator(Post).getSchema({ variant: 'read' }),
      factory.getSchemaGenerator(User).getValidator('create')['~standard'].jsonSchema.input({ target: 'draft-07' }),
      factory.getDocument([Post], { strategy: 'openapi-3.0', paths: true }),
    ];
    for (const output of outputs) {
      expect(JSON.stringify(output))
        .to.contain('"nick":')
        .and.not.match(/"(role|fullName|weight|posts)":/);
    }
    expect(factory.getSchemaGenerator(User).getAttributeSchema('nick', { variant: 'read' })).to.deep.equal(SHORT);
    expect(factory.getSchemaGenerator(User).getProperties({ variant: 'read', attributes: ['nick'] })).to.have.keys(
      'nick',
    );
  });

  it('changes validators, serializers and views', () => {
    const users = factory.getSchemaGenerator(User);
    for (const validator of [users.getValidator('create'), users.getView('New', { variant: 'create' })]) {
      expect(validator.validate({ nick: 'Bob' })).to.deep.equal({ value: { fullName: 'Bob' } });
      expect(validator.validate({ nick: 'Robert', role: 'admin' }).issues.map(({ path }) => path[0])).to.have.members([
        'nick',
        'role',
      ]);
    }
    const posts = factory.getSchemaGenerator(Post);
    const shown: any = posts.getSerializer()(post);
    expectVerdicts(compile(posts.getSchema({ variant: 'read' })), { accepts: [shown] });
    expect(shown.User).to.include({ nick: 'Ann', isNewRecord: false }).and.not.have.any.keys('role', 'fullName');
    expect(shown.User.articles).to.have.length(1);
    expect(shown.Tags[0].PostTag).not.to.have.property('weight');
    const view = users.getView('V', {
      attributes: ['fullName'],
      include: { posts: posts.getView('P', { attributes: ['id'] }) },
    });
    expect(view.serialize(post.User)).to.deep.equal({ nick: 'Ann', articles: [{ id: 1 }] });
    expectError(() => users.getView('V', { attributes: ['role'] }), 'invalid-option', 'V.role');
  });

  it('can call describeProperties from a method of its own, and is told when it gives no list', () => {
    expect(new Generator(User, { onWarning() {} }).names()).to.include('nick');
    const broken = Object.assign(new SchemaGenerator(User), { describeProperties: () => [{ name: 'a' }] });
    expectError(() => (broken as any).getSerializer(), 'invalid-option', 'User.describeProperties');
  });

  it('is not warned of what it removes', () => {
    const model = sequelize.define('Odd', { role: { type: 'MONEY', validate: { isOdd() {} } } });
    expect(new Factory({ strict: true }).getDocument([model]).definitions).to.have.keys(
      'Odd',
      'OddCreate',
      'OddUpdate',
    );
  });

  it('gets the classic layout from the strategy, whatever that is named', () => {
    class Titled extends ClassicStrategy {
      name = 'mine';
      writeOutline(model) {
        return { ...super.writeOutline(model), title: 'Mine' };
      }
    }
    expect(factory.getSchemaGenerator(User, { strategy: new Titled() }).getSchema()).to.include({
      title: 'Mine',
      $id: 'User.json',
    });
  });
});
