// npm run bench [-- <part>…]. Each part runs in a process of its own, so that none inherits another's heap.
import { execFileSync } from 'node:child_process';

const HEAP_MB = { peers: 2048, github: 512, loading: 512, scaling: 4096 };

for (const part of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(HEAP_MB)) {
  const flags = [`--max-old-space-size=${HEAP_MB[part]}`, '-r', 'ts-node/register'];
  execFileSync(process.execPath, [...flags, '-e', `require('./spec/bench/${part}').${part}()`], { stdio: 'inherit' });
}
