import childProcess from 'node:child_process';
import { Server, Socket } from 'node:net';

/** Programs that an application may run while it loads. It asks git for its version. */
const HARMLESS_PROGRAM = /^git [^;&|]*$/;

/** No socket connects and no server listens. `hold` gets a function that ends the wait for one. */
export function guardNetwork(hold: (answer: () => void) => void): void {
  Socket.prototype.connect = function (this: Socket): Socket {
    const error = new Error('it waits for a connection, and the command opens none.');
    // The listener keeps a socket that nobody waits for from crashing the application.
    hold(() => this.on('error', () => undefined).destroy(Object.assign(error, { code: 'ECONNREFUSED' })));
    // While it is connecting, a socket keeps what is written to it.
    return Object.assign(this, { connecting: true });
  };
  Server.prototype.listen = function (this: Server, ...args: unknown[]): Server {
    const callback = args.at(-1);
    if (typeof callback === 'function') this.once('listening', callback as () => void);
    hold(() => this.emit('listening'));
    return this;
  };
}

interface Spawnable {
  spawn: (this: Spawnable, options: { file: string; args: string[] }) => unknown;
}

/** Another program, such as `sequelize db:migrate`, would not be guarded. One that does nothing runs in its place. */
export function guardPrograms(note: (error: Error) => void): void {
  const idle = ['--eval', '0'];
  const mayRun = (words: readonly unknown[]): boolean => {
    const line = words.join(' ').replace(/^\S*(sh -c|cmd\.exe \/d \/s \/c) "?/, '');
    if (HARMLESS_PROGRAM.test(line)) return true;
    note(new Error(`The application starts another program, which was not run: ${line}`));
    return false;
  };

  // Every asynchronous way to start a program ends here.
  const prototype = childProcess.ChildProcess.prototype as unknown as Spawnable;
  const { spawn } = prototype;
  prototype.spawn = function (options) {
    const replacement = { ...options, file: process.execPath, args: [process.execPath, ...idle] };
    return spawn.call(this, mayRun(options.args) ? options : replacement);
  };

  const { execFileSync, spawnSync } = childProcess;
  for (const name of ['execSync', 'execFileSync', 'spawnSync'] as const) {
    const original = childProcess[name] as (...args: unknown[]) => unknown;
    const guarded = (...args: unknown[]): unknown => {
      if (mayRun(args.flat().filter((word) => typeof word === 'string'))) return original(...args);
      const { encoding } = Object(args.at(-1)) as { encoding?: BufferEncoding };
      return (name === 'spawnSync' ? spawnSync : execFileSync)(process.execPath, idle, { encoding });
    };
    Object.assign(childProcess, { [name]: guarded });
  }
}
