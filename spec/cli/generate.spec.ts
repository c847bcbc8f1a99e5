import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { useApplications } from './command';

// Each run takes a second or so. The other cases are in spec/slow.
describe('sequelize-schema generate', () => {
  const application = useApplications();

  it('takes globs and a file of associations, leaves models out, and opens no database', async () => {
    const { cwd, document } = application({
      'db.js': `const { Sequelize } = require('sequelize');
        module.exports = new Sequelize({ dialect: 'sqlite', storage: 'data/app.db' });
        module.exports.query('CREATE TABLE marker (a)').catch(() => process.exit(1));`,
      ...Object.fromEntries(
        ['User', 'Post', 'Token'].map((name) => [
          `models/${name}.js`,
          `module.exports = require('../db').define('${name}', {});`,
        ]),
      ),
      'links.js': "require('./models/Post').belongsTo(require('./models/User'));",
    });
    const { paths, components } = await document('models/*.js links.js --exclude Token --paths --prefix /api');
    expect(paths).to.have.keys('/api/posts', '/api/posts/{id}', '/api/users', '/api/users/{id}');
    expect(components.schemas.Post.properties).to.include.keys('UserId');
    expect(components.schemas).not.to.have.property('Token');
    expect(existsSync(join(cwd, 'data'))).to.equal(false);
  });

  it('fails with status 2 when the application exits', async () => {
    const { failure } = application({ 'db.js': '\nprocess.exit(1);' });
    expect(await failure('generate db.js --check --out a.json')).to.contain(
      'db.js:2: It failed to load: it called process.exit(1). If the application needs an environment variable',
    );
  });
});
