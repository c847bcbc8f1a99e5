import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { ROOT } from './scratch';

/** Runs the Express example on a free port, for the enclosing suite. */
export function useExampleApi() {
  const api = { origin: '' };
  let server;
  before(async () => {
    server = spawn(process.execPath, ['-r', 'ts-node/register', 'examples/express-api/server.ts'], {
      cwd: ROOT,
      env: { ...process.env, PORT: '0' },
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    const [line] = await Promise.race([once(server.stdout, 'data'), once(server, 'exit')]);
    api.origin = /http:\/\/127\.0\.0\.1:\d+/.exec(String(line))[0];
  });
  after(() => server.kill());
  return api;
}
