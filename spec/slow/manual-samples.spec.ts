import { execFileSync } from 'node:child_process';
import { expect } from 'chai';
import { PAGES, read } from '../support/manual';
import { ROOT, runTool, useFolders } from '../support/scratch';

describe('the manual', () => {
  const folder = useFolders();

  it('has samples that pass tsc --strict and print what it shows', () => {
    const samples = PAGES.flatMap((page) =>
      [...read(page).matchAll(/```ts\n(.*?)```\n(?:\n```text\n(.*?)```)?/gs)].map(([, code, output]) => ({
        page,
        code,
        output,
      })),
    );
    const path = folder({
      ...Object.fromEntries(
        samples.map(({ code }, index) => [
          `${index}.mts`,
          code
            .replaceAll("'sequelize-schema-factory/classic'", `'${ROOT}/dist/classic.js'`)
            .replaceAll("'sequelize-schema-factory'", `'${ROOT}/dist/index.js'`),
        ]),
      ),
      'tsconfig.json': JSON.stringify({
        compilerOptions: { strict: true, module: 'node20', types: ['node'], skipLibCheck: true },
      }),
    });
    runTool('tsc', [], path);
    expect(samples).to.have.length.above(6);
    for (const [index, { page, output }] of samples.entries()) {
      expect(execFileSync(process.execPath, [`${index}.mjs`], { cwd: path, encoding: 'utf8' }), page).to.equal(output);
    }
  });
});
