#!/usr/bin/env node
import { CommanderError } from 'commander';
import { messageOf } from '../support/errors';
import { EXIT } from './command';
import { createProgram } from './program';
import { Terminal } from './terminal';

async function main(terminal: Terminal): Promise<number> {
  let status = 0;
  try {
    await createProgram(terminal, (result) => (status = result)).parseAsync();
    return status;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT.failed;
    terminal.note(`error: ${messageOf(error)}`);
    return EXIT.failed;
  }
}

const terminal = new Terminal();
// While an application is loaded, `process.exit` only throws.
const exit = process.exit.bind(process);
// An explicit exit, as the application may leave timers running.
void main(terminal).then(async (status) => {
  await terminal.flush();
  // The last listener has the last word on the status.
  process.on('exit', () => (process.exitCode = status));
  exit(status);
});
