import { expect } from 'chai';
import { defineBlog } from '../support/blog';
import { useDatabases } from '../support/databases';
import { STRATEGY_NAMES, compile, createAjv, expectVerdicts, json, quiet } from '../support/schemas';

export function suite(dialect) {
  describe('rows with associations', () => {
    const open = useDatabases(dialect, after);
    let models, posts, fresh;

    before(async () => {
      const sequelize = await open();
      const { User, Post, Tag, Comment } = (models = defineBlog(sequelize));
      await sequelize.sync();
      const profile = { avatar: 'hi', balance: 12.5, visits: 3 };
      fresh = await User.create(
        { fullName: 'Ann', secret: 'hush', pin: 'hush', active: true, settings: { a: 1 }, profile },
        { include: 'profile' },
      );
      await fresh.addFriend(await User.create({ fullName: 'Bob', secret: 'hush' }));
      const post = await Post.create({ title: 'One', UserId: fresh.id, editorId: fresh.id });
      await post.addTag(await Tag.create({ label: 'news' }), { through: { weight: 2, note: 'hush' } });
      await post.createComment({ text: 'Reply', parentId: (await post.createComment({ text: 'First' })).id });
      await Post.create({ title: 'Orphan' });
      const include = [
        { model: User, include: ['profile', 'friends', 'posts'] },
        'editor',
        Tag,
        { model: Comment, as: 'comments', include: 'parent' },
      ];
      posts = await Post.findAll({ include, order: ['id'] });
    });

    for (const associations of ['rel', 'inline']) {
      for (const strategy of STRATEGY_NAMES) {
        it(`pass the ${strategy} schema with ${associations} associations, which refuses a wrong nested value`, () => {
          const [row, orphan] = json(posts);
          expect(orphan.User).to.equal(null);
          expectVerdicts(
            compile(quiet({ strategy, associations }).getSchemaGenerator(models.Post).getSchema(), strategy),
            {
              accepts: [row, orphan],
              refuses: [
                { ...row, User: { ...row.User, fullName: 5 } },
                { ...row, User: { ...row.User, posts: [{}] } },
                { ...row, Tags: [{ label: 'x', PostTag: { weight: 'heavy' } }] },
                { ...row, comments: [{ id: 1, parent: { id: 'x' } }] },
                { ...row, Tags: null },
              ],
            },
          );
        });
      }
    }

    it('pass per-model schemas that refer to each other under hrefBase', () => {
      for (const hrefBase of ['https://api.example/schemas', 'api.example/', '/schemas', './']) {
        const ajv = createAjv();
        const schemas = Object.values<any>(models).map((model) =>
          quiet({ hrefBase, associations: 'rel' }).getSchemaGenerator(model).getSchema({ variant: 'read' }),
        );
        ajv.addSchema(schemas);
        const [row] = json(posts);
        expectVerdicts(ajv.getSchema(schemas[2].$id), { accepts: [row], refuses: [{ ...row, User: {} }] });
      }
    });

    it('are serialized to what the schema describes, with nothing hidden at any depth', () => {
      const generator = quiet({
        strategy: 'draft-07',
        associations: 'rel',
        jsonAttributeMapper: (name) => name.toUpperCase(),
        binary: 'base64',
      }).getSchemaGenerator(models.Post);
      const rows: any[] = posts.map(generator.getSerializer());
      expectVerdicts(compile(generator.getSchema()), { accepts: rows });
      expect(JSON.stringify(rows)).not.to.contain('hush');
      expect(rows[0].Tags).to.deep.equal([{ LABEL: 'news', PostTag: { WEIGHT: 2, POSTID: 1, TAGLABEL: 'news' } }]);
      expect(rows[0].editor).to.deep.equal({ ID: 1, FULLNAME: 'Ann' });
      expect(rows[0].User).to.include({ INITIAL: 'A' });
      expect(rows[0].User.profile).to.include({ AVATAR: 'aGk=' });
      expect(rows[1].User).to.equal(null);
    });

    it('are serialized alike when fresh, fetched, raw or raw and nested', async () => {
      const generator = quiet({ associations: { User: { profile: 'inline' } } }).getSchemaGenerator(models.User);
      const serialize = generator.getSerializer({ exclude: ['createdAt', 'updatedAt', 'email'] });
      const find = (options) => models.User.unscoped().findByPk(1, { include: 'profile', ...options });
      const expected = serialize(await find({}));
      expect(expected).to.have.keys('id', 'fullName', 'role', 'active', 'settings', 'initial', 'profile');
      for (const row of [fresh, await find({ raw: true }), await find({ raw: true, nest: true })]) {
        expect(serialize(row)).to.deep.equal(expected);
      }
      expect(serialize(await models.User.findByPk(2, { include: 'profile', raw: true })).profile).to.equal(null);
    });
  });
}
