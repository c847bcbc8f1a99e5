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

  it('lists every credential, and says the cause once', async () => {
    const names = [...'abcdefg'].map((letter) => `${letter}Token`);
    const attributes = JSON.stringify(Object.fromEntries(names.map((name) => [name, 'TEXT'])));
    const { run } = application({ 'm.js': `module.exports = (sequelize) => sequelize.define('M', ${attributes});` });
    const [title, first, ...rest] = (await run('generate m.js')).stderr.trimEnd().split('\n');
    expect(title).to.equal('warning: exposed-secret (7)');
    expect(first).to.contain('  M.aToken: It looks like a credential');
    expect(rest).to.deep.equal(names.slice(1).map((name) => `  M.${name}: The same.`));
  });

  it('fails with status 2 when the application exits', async () => {
    const { failure } = application({ 'db.js': '\nprocess.exit(1);' });
    expect(await failure('generate db.js --check --out a.json')).to.contain(
      'db.js:2: It failed to load: it called process.exit(1). If the application needs an environment variable',
    );
  });
});
