import { existsSync, readdirSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect } from 'chai';
import { DataTypes } from 'sequelize';
import { TYPE_KEYS } from '../lib/types/data-type';
import { RULES } from '../lib/strategies/validators/to-keywords';
import { DEFAULT_LIMITS } from '../lib/support/limits';
import { offline } from './support/databases';
import { PAGES, read } from './support/manual';
import { recording } from './support/schemas';
import { ROOT } from './support/scratch';

const codeIn = (text) => [...text.matchAll(/`([^`]+)`/g)].map(([, code]) => code);

/** The cells of the first table under a heading. */
const tableOf = (page, heading) =>
  /(^\|.*\n)+/m
    .exec(read(page).split(`${heading}\n`)[1])[0]
    .trim()
    .split('\n')
    .slice(2)
    .map((row) =>
      row
        .split(/(?<!\\)\|/)
        .slice(1, -1)
        .map((cell) => cell.trim()),
    );

describe('the manual', () => {
  it('has a true row for every data type', () => {
    const rows = tableOf('docs/types-and-validators.md', '## Data types');
    const ARGUMENTS = { ENUM: ['a'], ARRAY: [DataTypes.TEXT], VIRTUAL: [] };
    expect(rows.flatMap(([names]) => codeIn(names))).to.include.members([...TYPE_KEYS]);
    for (const [names, ...cells] of rows) {
      for (const name of codeIn(names)) {
        const typesOn = (dialect, variant) => {
          const type = name
            .split('.')
            .reduce((parent, key) => (ARGUMENTS[key] ? new parent[key](...ARGUMENTS[key]) : parent[key]), DataTypes);
          const model = offline().define('M', { v: { type, allowNull: false } });
          const schema = recording({ dialect }).factory.getSchemaGenerator(model).getAttributeSchema('v', { variant });
          return [schema.type ?? schema.anyOf?.[0].type ?? 'any'].flat().join(', ');
        };
        const actual = [
          ...['sqlite', 'postgres', 'mysql', 'mariadb'].map((dialect) => typesOn(dialect, 'read')),
          typesOn('postgres', 'create'),
        ];
        expect(cells.slice(0, 5), name).to.deep.equal(
          actual.map((types, index) => (cells[index] === '–' ? '–' : types)),
        );
      }
    }
  });

  it('has a true row for every validator that has a rule', () => {
    const rows = tableOf('docs/types-and-validators.md', '## Validators');
    expect(rows.flatMap(([names]) => codeIn(names))).to.have.members(Object.keys(RULES));
    for (const [names, keywords, exact] of rows) {
      for (const name of codeIn(names)) {
        const args =
          {
            len: [1, 2],
            isLength: [1, 2],
            isByteLength: [1, 2],
            isIn: [['a']],
            notIn: [['a']],
            isUUID: 4,
            isHash: 'md5',
            min: 1,
            max: 1,
            isDivisibleBy: 2,
          }[name] ??
          (/^(is|not|regex|notRegex|matches|contains|notContains|equals|isWhitelisted)$/.test(name) ? 'a' : true);
        const { factory, codes } = recording();
        const model = offline().define('M', {
          v: { type: DataTypes.TEXT, allowNull: false, validate: { [name]: args } },
        });
        const schema = factory.getSchemaGenerator(model).getAttributeSchema('v', { variant: 'create' });
        expect([Object.keys(schema).slice(1), codes().length === 0 ? 'Yes' : 'No'], name).to.deep.equal([
          codeIn(keywords),
          exact,
        ]);
      }
    }
  });

  it('names every exported value, option, code, flag and limit', () => {
    const documented = PAGES.flatMap((page) => codeIn(read(page).replace(/```.*?```/gs, ''))).join(' ');
    const names = [
      ...Object.keys(require('../lib')),
      .../interface FactoryOptions.*?\n\}/s.exec(read('lib/options.ts'))[0].match(/(?<=^ {2})\w+(?=\?:)/gm),
      ...read('lib/support/errors.ts').match(/(?<=^ +(?:\| )?')[\w-]+/gm),
      ...readdirSync(join(ROOT, 'lib/cli'))
        .filter((name) => name.endsWith('command.ts'))
        .flatMap((name) => read(`lib/cli/${name}`).match(/(?<=\(\s*')--[\w-]+/g) ?? []),
    ];
    expect(names.filter((name) => !new RegExp(`(?<![\\w-])${name}(?![\\w-])`).test(documented))).to.deep.equal([]);
    expect(
      Object.fromEntries(
        tableOf('docs/options.md', '## Limits').map(([key, value]) => [codeIn(key)[0], Number(value)]),
      ),
    ).to.deep.equal(DEFAULT_LIMITS);
  });

  it('has links that lead somewhere', () => {
    for (const page of PAGES) {
      for (const [link, file, anchor] of read(page).matchAll(/\]\((?!https:)([^)#]*)(?:#([^)]+))?\)/g)) {
        const target = file ? join(dirname(page), file) : page;
        expect(existsSync(join(ROOT, target)), `${page}: ${link}`).to.equal(true);
        const anchors = () =>
          read(target)
            .match(/(?<=^#+ ).*/gm)
            .map((heading) =>
              heading
                .toLowerCase()
                .replace(/[^\w -]/g, '')
                .replaceAll(' ', '-'),
            );
        if (anchor) expect(anchors(), `${page}: ${link}`).to.include(anchor);
      }
    }
  });

  it('lists the parts of lib in an order in which each imports only earlier ones', () => {
    const parts = [
      ...tableOf('docs/architecture.md', '## The parts').map(([part]) => codeIn(part)[0].replace('.ts', '')),
      'index',
      'classic',
    ];
    const rank = (path) => parts.indexOf(path.replace('.ts', '').split('/')[0]);
    for (const file of readdirSync(join(ROOT, 'lib'), { recursive: true })
      .map(String)
      .filter((name) => name.endsWith('.ts'))) {
      expect(rank(file), file).to.be.at.least(0);
      for (const [, target] of read(`lib/${file}`).matchAll(/^(?:import|export|\}).* from '(\.[^']+)';$/gm)) {
        expect(rank(relative('.', join(dirname(file), target))), `${file} imports ${target}`).to.be.at.most(rank(file));
      }
    }
  });
});
