import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { expect } from 'chai';
import { ROOT, useFolders } from '../support/scratch';

export const INSTANCE = "new Sequelize({ dialect: 'postgres', logging: false })";

/** How a file of a test's application imports this package. */
export const PACKAGE = JSON.stringify(join(ROOT, 'dist/index.js'));

/** Gives the enclosing suite a function that makes an application, in which the built command can be run. */
export function useApplications() {
  const folder = useFolders();
  return (files = {}) => {
    const cwd = folder(files);
    const run = (line, nodeFlags = []) =>
      new Promise<any>((resolve) => {
        const args = [...nodeFlags, join(ROOT, 'dist/cli/main.js'), ...line.split(' ')];
        execFile(process.execPath, args, { cwd, maxBuffer: 2 ** 28 }, (error, stdout, stderr) =>
          resolve({ status: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
        );
      });
    const document = async (line) => {
      const { status, stdout, stderr } = await run(`generate ${line}`);
      expect(status, stderr).to.equal(0);
      return JSON.parse(stdout);
    };
    /** The names of the properties of each model, associations included and timestamps left out. */
    const models = async (line) => {
      const { components } = await document(`${line} --variants read --associations rel`);
      return Object.fromEntries(
        Object.entries<any>(components.schemas).map(([name, { properties }]) => [
          name,
          Object.keys(properties).filter((key) => !/^(id|createdAt|updatedAt)$/.test(key)),
        ]),
      );
    };
    /** The one line of a run that must fail. */
    const failure = async (line, nodeFlags = []) => {
      const { status, stdout, stderr } = await run(line, nodeFlags);
      expect([status, stdout], stderr).to.deep.equal([2, '']);
      expect(stderr).to.match(/^error: .*\n$/);
      return stderr;
    };
    return { cwd, run, document, models, failure };
  };
}
