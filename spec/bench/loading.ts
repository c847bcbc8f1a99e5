import { execFileSync } from 'node:child_process';
import { ROOT } from '../support/scratch';
import { median, report } from './measure';

const SCRIPT = `const times = ['sequelize', 'sequelize-schema-factory'].map((name) => {
  const start = performance.now();
  require(name);
  return performance.now() - start;
});
console.log(JSON.stringify(times));`;

export function run() {
  const runs = Array.from({ length: 15 }, () =>
    JSON.parse(execFileSync(process.execPath, ['-e', SCRIPT], { cwd: ROOT, encoding: 'utf8' })),
  );
  const [theirs, ours] = [0, 1].map((index) => median(runs.map((times) => times[index])));
  report(
    'loading the library, over loading Sequelize',
    median(runs.map(([first, second]) => second / first)),
    { atMost: 0.25 },
    `${ours.toFixed(0)} ms after ${theirs.toFixed(0)} ms`,
  );
}
