#!/usr/bin/env node
// The command runs in a child process, for two reasons. Node aborts when its memory is full, and only another process
// can then give a message and status 2. And a logger may write straight to descriptor 1, where it would spoil the result.
import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { EXIT } from './command';
import { outOfMemory } from './memory';
import { RESULT_DESCRIPTOR } from './terminal';

const CRASH_REPORT =
  /\n?<--- Last few GCs --->|FATAL ERROR: .*(out of memory|invalid \w+ length)|\n?#\n# Fatal (JavaScript|process out of memory)/;

const args = process.argv.slice(2);
// The child's standard output is this process's standard error.
const child = spawn(process.execPath, [...process.execArgv, join(__dirname, 'run-command.js'), ...args], {
  stdio: ['inherit', process.stderr, 'pipe', 'pipe'],
});

child.stdio[RESULT_DESCRIPTOR]?.on('data', (chunk: Buffer) => process.stdout.write(chunk));
// A reader such as `head` may leave before the end.
process.stdout.on('error', () => undefined);

let isOutOfMemory = false;
child.stderr?.setEncoding('utf8').on('data', (text: string) => {
  const report = isOutOfMemory ? 0 : text.search(CRASH_REPORT);
  isOutOfMemory = report >= 0;
  process.stderr.write(isOutOfMemory ? text.slice(0, report) : text);
});

for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
  process.once(signal, () => {
    // The application may have a handler that keeps the child alive.
    child.kill('SIGKILL');
    process.kill(process.pid, signal);
  });
}

child.on('close', (status, signal) => {
  const hasEnded = Object.values<number | null>(EXIT).includes(status);
  process.exitCode = hasEnded ? (status as number) : EXIT.failed;
  if (hasEnded) return;
  const command = args.slice(0, 2).join(' ');
  const stopped = `${command}: It was stopped by ${signal ?? `status ${String(status)}`}.`;
  process.stderr.write(`error: ${isOutOfMemory ? outOfMemory(command).message : stopped}\n`);
});
