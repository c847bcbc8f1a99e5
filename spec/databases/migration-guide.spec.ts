import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { useDatabases } from '../support/databases';
import { ROOT, useFolders, writeTree } from '../support/scratch';

const page = readFileSync(join(ROOT, 'docs/guide-database.md'), 'utf8');
const blocks = (language) =>
  [...page.matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, 'gs'))].map(([, text]) => text);

describe('the guide from a description to a database', () => {
  const [open, folder] = [useDatabases('postgres'), useFolders()];

  it('works as it is written', async () => {
    const sequelize = await open();
    const url = Object.assign(new URL(process.env.POSTGRES_URL), { pathname: sequelize.config.database });
    const [[description], [config, program], [explain, first, second]] = ['yaml', 'js', 'sh'].map(blocks);
    const cwd = folder({ 'openapi.yaml': description, 'schema.config.cjs': config, 'main.js': program });
    const shell = (lines) => {
      const script = lines.replaceAll('npx sequelize-schema', 'node "$MAIN"').replaceAll('npx ', 'node_modules/.bin/');
      const env = { ...process.env, DATABASE_URL: url.href, MAIN: join(ROOT, 'dist/cli/main.js') };
      return execFileSync('sh', ['-ec', script], { cwd, env, encoding: 'utf8', stdio: 'pipe' });
    };

    expect(shell(explain)).to.equal(blocks('text')[0]);
    shell(first);
    expect(shell('node main.js')).to.equal('SequelizeValidationError\n');
    const changed = description
      .replace('[id, email]', '[id, contact]')
      .replace('email: {', 'contact: {')
      .replace('ownerId]', 'ownerId, species]')
      .replace(/ *ownerId: .*\n/, '$&        species: { type: string, enum: [cat, dog] }\n');
    writeTree(cwd, { 'openapi.yaml': changed });
    const check = () => shell(`${first.split('\n')[1]} --check`);
    expect(check).to.throw().with.property('status', 1);
    shell(second);
    check();
    const select = 'SELECT contact, name, species FROM pets JOIN owners ON owners.id = owner_id';
    expect(await sequelize.query(select, { type: 'SELECT' })).to.deep.equal([
      { contact: 'ann@example.com', name: 'Rex', species: 'dog' },
    ]);
  });
});
