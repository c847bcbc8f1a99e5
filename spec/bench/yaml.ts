import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { formatDocument } from '../../dist/cli/documents/format-document';
import { github } from '../support/descriptions';
import { ROOT } from '../support/scratch';
import { compare, report } from './measure';

export async function run() {
  const cwd = mkdtempSync(join(tmpdir(), 'bench-'));
  const api = github();
  const commandFor = (file) => {
    writeFileSync(join(cwd, file), formatDocument(file, api));
    const args = ['--max-old-space-size=512', join(ROOT, 'dist/cli/main.js'), 'models', file, '--out', 'out'];
    return () => {
      execFileSync(process.execPath, args, { cwd, stdio: 'ignore' });
      rmSync(join(cwd, 'out'), { recursive: true });
    };
  };
  try {
    const { first, second, ratio } = await compare(commandFor('api.json'), commandFor('api.yaml'), 5, 0);
    const times = `${second.toFixed(0)} ms against ${first.toFixed(0)} ms`;
    report("the models command on GitHub's description, YAML over JSON", ratio, { atMost: 2 }, times);
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
