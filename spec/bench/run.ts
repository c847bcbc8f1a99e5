// npm run bench [-- <part>…]. A part is a file of this folder that exports `run`.
import { spawnSync } from 'node:child_process';
import { readFileSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';

const HEAP_MB = { github: 512, scaling: 4096 };

const parts = readdirSync(__dirname)
  .filter((file) => /^export (async function|function|const) run\b/m.test(readFileSync(join(__dirname, file), 'utf8')))
  .map((file) => basename(file, '.ts'));
const wanted = process.argv.length > 2 ? process.argv.slice(2) : parts;

const unknown = wanted.find((part) => !parts.includes(part));
if (unknown) {
  console.error(`There is no benchmark named ${unknown}. The parts are ${parts.join(', ')}.`);
  process.exit(2);
}

// Each part runs in a process of its own, so that none inherits another's heap.
for (const part of wanted) {
  console.log(`\n${part}`);
  const flags = [`--max-old-space-size=${HEAP_MB[part] ?? 2048}`, '-r', 'ts-node/register'];
  const script = `require('./spec/bench/${part}').run()`;
  if (spawnSync(process.execPath, [...flags, '-e', script], { stdio: 'inherit' }).status !== 0) process.exitCode = 1;
}
