// The process that does the work. main.ts starts it.
import { CommanderError } from 'commander';
import { messageOf } from '../support/errors';
import { EXIT, type ExitStatus } from './command';
import { createProgram } from './program';
import { Terminal } from './terminal';

async function run(terminal: Terminal): Promise<ExitStatus> {
  let status: ExitStatus = EXIT.done;
  try {
    await createProgram(terminal, (result) => (status = result)).parseAsync();
    return status;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.failed;
    terminal.note(`error: ${messageOf(error)}`);
    return EXIT.failed;
  }
}

const terminal = new Terminal();
// While an application is loaded, `process.exit` only throws.
const exit = process.exit.bind(process);
// An explicit exit, as the application may leave timers running.
void run(terminal).then(async (status) => {
  await terminal.flush();
  // The last listener has the last word on the status.
  process.on('exit', () => (process.exitCode = status));
  exit(status);
});
