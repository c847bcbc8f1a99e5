import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { useDatabases } from './databases';
import { ROOT } from './scratch';

export const SHOPS = { Express: 'examples/express-api/server.ts', Fastify: 'examples/fastify.ts' };

export const ADMIN = { email: 'admin@example.com', password: 'correct horse' };

/** The URL of a database that `useDatabases` made on PostgreSQL. */
export function urlOf(sequelize) {
  return Object.assign(new URL(process.env.POSTGRES_URL), { pathname: sequelize.getDatabaseName() }).href;
}

/** Runs the shop on a free port and an empty database, for the enclosing suite. */
export function useExampleApi(script = SHOPS.Express, dialect = 'sqlite') {
  const api = {
    origin: '',
    document: undefined,
    /** Sends a string as it is, and any other body as JSON. */
    async send(method, path, body?, token?) {
      const response = await fetch(api.origin + path, {
        method: method.toUpperCase(),
        body: typeof body === 'string' ? body : JSON.stringify(body),
        headers: {
          ...(body !== undefined && { 'content-type': 'application/json' }),
          ...(token && { authorization: `Bearer ${token}` }),
        },
      });
      const text = await response.text();
      return {
        status: response.status,
        text,
        body: text && /json/.test(response.headers.get('content-type')) ? JSON.parse(text) : undefined,
      };
    },
  };
  let server;
  // It must end before its database is dropped.
  after(async () => {
    if (server.kill()) await once(server, 'exit');
  });
  const open = useDatabases(dialect, after);
  before(async () => {
    const DATABASE_URL = dialect === 'postgres' ? urlOf(await open()) : undefined;
    server = spawn(process.execPath, ['-r', 'ts-node/register', script], {
      cwd: ROOT,
      env: { ...process.env, PORT: '0', DATABASE_URL, ADMIN_PASSWORD: undefined },
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    const [line] = await Promise.race([once(server.stdout, 'data'), once(server, 'exit')]);
    api.origin = /http:\/\/127\.0\.0\.1:\d+/.exec(String(line))[0];
    api.document = (await api.send('get', '/openapi.json')).body;
  });
  return api;
}
