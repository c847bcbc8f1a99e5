import { existsSync, readFileSync, symlinkSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { gitHubPath } from '../extras';
import { writeTree } from '../support/scratch';
import { project } from './installation';

const CLEAN = JSON.stringify(
  {
    openapi: '3.0.3',
    components: {
      schemas: {
        Pet: {
          description: 'Café “au lait”, 3 €',
          properties: {
            born: { type: 'string', format: 'date', default: '2020-01-02' },
            died: { type: 'string', format: 'date', default: '2020-01-02', nullable: true },
            build: { type: 'string', enum: ['1.10', 'no', 'true'] },
          },
        },
      },
    },
  },
  null,
  2,
);

const YAML = `openapi: 3.0
components:
  schemas:
    Pet:
      description: Café “au lait”, 3 €
      properties:
        born: &day { type: string, format: date, default: 2020-01-02 }
        died:
          <<: *day
          nullable: true
        build: { type: string, enum: [1.10, no, true] }
`;

const windows1252 = (text) =>
  Buffer.from(text.replace('“', '\x93').replace('”', '\x94').replace('€', '\x80'), 'latin1');
const objectOf = (properties) => JSON.stringify({ title: 'Pet', properties });

describe('sequelize-schema models', function () {
  this.timeout(300_000);

  function expectFailure({ cwd, run }, line, message, options = {}) {
    const { status, stdout, stderr } = run(`models ${line} --out out`, options);
    expect([status, stdout, existsSync(join(cwd, 'out'))], stderr).to.deep.equal([2, '', false]);
    expect(stderr)
      .to.match(/^error: .*\n$/)
      .and.contain(message);
  }

  it('reads files as people save them', () => {
    const saved = {
      'bom.JSON': `\ufeff${CLEAN}`,
      'crlf.yml': YAML.replaceAll('\n', '\r\n'),
      'le.json': Buffer.from(`\ufeff${CLEAN}`, 'utf16le'),
      'be.YAML': Buffer.from(YAML, 'utf16le').swap16(),
      'ansi.json': windows1252(CLEAN),
      'ansi.yaml': windows1252(YAML),
      'comments.json': `// Pets\n${CLEAN.replace('"3.0.3",', '"3.0.3", /* " { */').replace('"true"', '"true",')}`,
      'yaml.txt': `---\n${YAML}...\n`,
    };
    const { cwd, run } = project({ 'clean.json': CLEAN, ...saved });
    const result = (name, options = {}) => {
      expect(run(`models ${name} --out out-${name}`, options).status, name).to.equal(0);
      return readFileSync(join(cwd, `out-${name}`, 'pet.ts'), 'utf8');
    };
    const expected = result('clean.json');
    expect(expected).to.contain('Café “au lait”, 3 €');
    for (const name of Object.keys(saved)) expect(result(name), name).to.equal(expected);
    expect(result('-', { input: YAML })).to.equal(expected);
  });

  it('names the file and the line or pointer of what is wrong', () => {
    const folder = project({
      'a.json': '{\n  "a": 1\n  "b": 2 }',
      'b.yaml': 'a: 1\na: 2',
      'c.yaml': 'a: 1\n---\nb: 2',
      'empty.json': '',
      'fence.json': '```json\n{}\n```',
      'nbsp.yaml': 'a:\u00a01\nb: 2',
      'nan.json': '{ "a": NaN }',
      'package.json': '{ "name": "x" }',
      'mixed.yaml': Buffer.concat([Buffer.from('a: é\nb: '), Buffer.from([0xe9])]),
      'ref.json': objectOf({ a: { $ref: '#/nope' } }),
      'sql.json': objectOf({ a: { 'x-sequelize': { type: 'MONEY' } } }),
    });
    for (const [line, message] of [
      ['a.json', 'a.json:3:3: It is not valid JSON. Comma expected.'],
      ['nan.json', 'nan.json:1:8: It is not valid JSON. Invalid symbol NaN.'],
      ['b.yaml', 'b.yaml:2:1'],
      ['c.yaml', 'second YAML document'],
      ['empty.json', 'It is empty'],
      ['fence.json', 'code fence'],
      ['nbsp.yaml', 'nbsp.yaml:1:3: A no-break space'],
      ['package.json', 'package.json#: Expected a JSON Schema'],
      ['mixed.yaml', 'mixed.yaml:2: It is not valid UTF-8'],
      ['none.json', 'no such file'],
      ['ref.json', 'ref.json#/properties/a/$ref'],
      ['sql.json', '--allow-raw-sql'],
      ['sql.json --only Pets', 'Did you mean "Pet"?'],
    ]) {
      expectFailure(folder, line, message);
    }
    expect(folder.run('models sql.json --out out --allow-raw-sql').status).to.equal(0);
  });

  it('follows references to files in or below the folder, and no others', () => {
    const folder = project({
      'api/main.yaml': 'openapi: 3.1.0\ncomponents: { schemas: { Pet: { $ref: "parts/my pet.yaml" } } }',
      'api/parts/my pet.yaml': 'properties: { id: { type: integer }, owner: { $ref: "../common.json#/$defs/Owner" } }',
      'api/common.json': '{ "$defs": { "Owner": { "properties": { "id": { "type": "integer" } } } } }',
      'api/up.json': objectOf({ a: { $ref: '../outside.json' } }),
      'api/linked.json': objectOf({ a: { $ref: 'link.json' } }),
      'api/url.json': objectOf({ a: { $ref: 'https://api.example/common.json' } }),
      'outside.json': '{ "type": "integer" }',
    });
    symlinkSync('../outside.json', join(folder.cwd, 'api/link.json'));
    for (const [name, message] of [
      ['up', '--ref-root'],
      ['linked', '--ref-root'],
      ['url', 'Nothing is fetched'],
    ]) {
      expectFailure(folder, `api/${name}.json`, message);
    }
    expect(folder.run('models api/up.json --out wide --ref-root .').status).to.equal(0);
    folder.run('models api/main.yaml --out out');
    expect(readFileSync(join(folder.cwd, 'out/index.ts'), 'utf8')).to.contain('Pet.belongsTo(Owner');
  });

  it('overwrites a file that differs only with --force', () => {
    const { cwd, run } = project({ 'api.json': CLEAN });
    for (const attempt of [1, 2]) expect(run('models api.json --out out').status, `run ${attempt}`).to.equal(0);
    writeTree(cwd, { 'out/pet.ts': 'mine' });
    expect(run('models api.json --out out --migration'))
      .to.include({ status: 2 })
      .and.property('stderr')
      .that.contains('out/pet.ts');
    expect([readFileSync(join(cwd, 'out/pet.ts'), 'utf8'), existsSync(join(cwd, 'out/migrations'))]).to.deep.equal([
      'mine',
      false,
    ]);
    expect(run('models api.json --out out --force').status).to.equal(0);
    expect(readFileSync(join(cwd, 'out/pet.ts'), 'utf8')).to.contain('class Pet');
  });

  describe('under a 512 MB heap', () => {
    const small = { env: { ...process.env, NODE_OPTIONS: '--max-old-space-size=512' } };
    const doubling = (make) =>
      [
        'a0: &a0 { k: 1 }',
        ...Array.from({ length: 60 }, (_, index) => `a${index + 1}: &a${index + 1} ${make(`*a${index}`)}`),
      ].join('\n');

    it('refuses input past a limit, and names it', () => {
      const folder = project({
        'big.json': '',
        'deep.json': '['.repeat(5e6),
        'deep.yaml': `a: ${'['.repeat(5e6)}`,
        'loop.yaml': 'a: &a { b: *a }',
        'indented.yaml': Array.from({ length: 3000 }, (_, depth) => `${' '.repeat(depth)}a:`).join('\n'),
        'flow.yaml': `a: ${'{a: '.repeat(1e6)}`,
        'aliases.yaml': doubling((alias) => `[${alias}, ${alias}]`),
        'merges.yaml': doubling((alias) => `{ <<: [${alias}, ${alias}] }`),
      });
      truncateSync(join(folder.cwd, 'big.json'), 2 ** 31);
      for (const [name, limit] of Object.entries({
        'big.json': 'documentSize',
        'deep.json': 'depth',
        'deep.yaml': 'depth',
        'loop.yaml': 'depth',
        'indented.yaml': 'depth',
        'flow.yaml': 'depth',
        'aliases.yaml': 'expansion',
        'merges.yaml': 'expansion',
      })) {
        expectFailure(folder, name, `limits.${limit}`, small);
      }
    });

    it('reads 100 MB, and takes its limits from --config', () => {
      const folder = project({
        'big.json': `{ "x-filler": "${'x'.repeat(100 * 2 ** 20)}", ${CLEAN.slice(1)}`,
        'low.js': 'exports.limits = { documentSize: 100 };',
      });
      expectFailure(folder, '- --config low.js', 'documentSize limit of 100', { input: CLEAN });
      expect(folder.run('models big.json --out out', small).status).to.equal(0);
    });

    it("writes GitHub's models", () => {
      const { stderr } = project().run(`models ${gitHubPath()} --out out --migration`, small);
      expect(stderr).to.match(/Wrote \d{3} files/);
    });
  });
});
