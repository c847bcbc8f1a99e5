import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { parse } from 'yaml';
import { PACKAGE, useApplications } from '../cli/command';
import { ROOT, runTool, typeCheck } from '../support/scratch';

const PAGE = readFileSync(join(ROOT, 'docs/command-line.md'), 'utf8');

describe('the recipes of docs/command-line.md', () => {
  const application = useApplications();

  /** Writes the files of a section beside the given ones, runs its commands, and reads what they wrote. */
  async function follow(heading, others = {}) {
    const [section] = PAGE.split(`# ${heading}\n`)[1].split(/^#/m);
    const files = [...section.matchAll(/```\w+\n\/\/ (\S+)\n(.*?)```/gs)].map(([, name, code]) => [
      name,
      code.replace("'sequelize-schema-factory'", PACKAGE),
    ]);
    const { cwd, run } = application({ ...Object.fromEntries(files), ...others });
    for (const [, tool, line] of section.matchAll(/^npx (\S+) (.*)/gm)) {
      if (tool === 'sequelize-cli') runTool(tool, line.split(' '), cwd);
      else expect(await run(line.replaceAll("'", ''))).to.include({ status: 0, stderr: '' });
    }
    const document = parse(readFileSync(join(cwd, 'openapi.yaml'), 'utf8'));
    return { cwd, run, ...document, ...document.components };
  }

  it('sequelize-cli', async () => {
    const { paths, schemas } = await follow('sequelize-cli');
    expect(paths).to.have.keys('/api/users', '/api/users/{id}');
    expect(schemas.User.properties.name.maxLength).to.equal(255);
  });

  it('sequelize-typescript, whose decorators take jsonSchema', async () => {
    const { cwd, schemas } = await follow('sequelize-typescript');
    expect(schemas.Team.properties.name.description).to.equal('The name on the shirts');
    expect(schemas.Player.properties).to.include.keys('teamId', 'team');
    typeCheck(cwd, ['src/models/team.ts'], ['--experimentalDecorators']);
  });

  it('NestJS, by the glob and by the folder', async () => {
    const { cwd, run, paths } = await follow('NestJS', {
      'src/main.ts': `import { writeFileSync } from 'fs'; import { NestFactory } from '@nestjs/core';
        async function bootstrap() { writeFileSync('ran', ''); await NestFactory.create(class {}); } bootstrap();`,
    });
    expect(paths).to.have.keys('/users', '/users/{id}');
    expect(await run('generate src --dialect postgres --paths --out openapi.yaml --check')).to.include({ status: 0 });
    expect(existsSync(join(cwd, 'ran'))).to.equal(false);
  });

  it('an entry file', async () => {
    const { schemas } = await follow('An entry file', {
      'models/user.js': "process.env.JWT_SECRET.trim(); module.exports = (sequelize) => sequelize.define('User', {});",
    });
    expect(schemas.User.properties).to.have.keys('id');
  });

  it('a config module', async () => {
    const { info, paths, schemas } = await follow('Config modules', {
      'models/all.js': `module.exports = (sequelize, { STRING }) => {
        sequelize.define('User', { passwordHash: STRING });
        sequelize.define('SequelizeMeta', {});
      };`,
    });
    expect([info.title, Object.keys(paths['/api/users'])]).to.deep.equal(['Shop', ['get']]);
    expect(schemas.User.properties).to.have.keys('id', 'created_at', 'updated_at');
    expect(schemas).not.to.have.property('SequelizeMeta');
  });
});
