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
// The application may start to connect as it loads. No database is needed, so a failure there is none of ours.
process.on('unhandledRejection', () => undefined);
// An explicit exit, as the application may leave a pool or a server open.
void main(terminal).then(async (status) => {
  await terminal.flush();
  process.exit(status);
});
