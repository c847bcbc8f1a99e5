import { syncBuiltinESMExports } from 'node:module';
import { guardDatabases } from './database-guard';
import { guardNetwork, guardPrograms } from './system-guards';

const POLL_INTERVAL = 50;
/** Milliseconds of waiting after which a connection fails. The application may be waiting for something else. */
const CONNECTION_PATIENCE = 1000;
/** Milliseconds of waiting after which loading fails. */
const PATIENCE = 10_000;

/** Reports something that did not stop the command. The error's stack tells the place. */
type Note = (error: unknown, introduction?: string) => void;

/**
 * Keeps an application from acting on the world while its models load. A query or a connection is left waiting,
 * so that neither the code after it nor its error handler runs. It is answered only if loading cannot end without it.
 */
export class Guards {
  readonly instances: unknown[] = [];
  private readonly queries: (() => void)[] = [];
  private readonly connections: (() => void)[] = [];
  private interrupt?: (error: unknown) => void;
  private hasAnsweredQuery = false;

  constructor(private readonly note: Note) {
    // The application's own frame may be far below those of its packages.
    Error.stackTraceLimit = 100;
    guardDatabases({
      onInstance: (instance) => this.instances.push(instance),
      holdQuery: (answer) => this.holdQuery(answer),
    });
    guardNetwork((answer) => this.connections.push(answer));
    guardPrograms(note);
    this.guardProcess();
    syncBuiltinESMExports();
  }

  /** Runs `work`, and fails if the application exits, crashes or never finishes. It is not waiting while `isBusy`. */
  async watch<T>(work: () => Promise<T>, isBusy: () => boolean): Promise<T> {
    const interruption = new Promise<never>((_, reject) => (this.interrupt = reject));
    let waited = 0;
    const timer = setInterval(() => {
      if (!isBusy()) this.answer((waited += POLL_INTERVAL));
    }, POLL_INTERVAL);
    try {
      return await Promise.race([interruption, work()]);
    } finally {
      clearInterval(timer);
    }
  }

  private answer(waited: number): void {
    if (waited > PATIENCE) {
      this.interrupt?.(`it was still waiting after ${PATIENCE / 1000} seconds, perhaps for a connection.`);
    } else if (this.queries.length > 0) {
      this.answerQueries();
    } else if (waited > CONNECTION_PATIENCE) {
      for (const answer of this.connections.splice(0)) answer();
    }
  }

  /** Goes on with the queries that the answers lead to, as a loop of inserts would otherwise use up the patience. */
  private answerQueries(left = 1000): void {
    for (const answer of this.queries.splice(0)) answer();
    if (left > 0) setImmediate(() => this.queries.length > 0 && this.answerQueries(left - 1));
  }

  private holdQuery(answer: () => void): void {
    const notice = new Error('The application waits for a query. No database is opened, so every query finds nothing.');
    this.queries.push(() => {
      if (!this.hasAnsweredQuery) this.note(notice);
      this.hasAnsweredQuery = true;
      answer();
    });
  }

  private guardProcess(): void {
    // The application must not read the command's arguments as its own.
    process.argv.length = 2;
    const exits = new WeakSet<object>();
    process.exit = (status) => {
      const error = new Error(`it called process.exit(${status ?? ''}).`);
      exits.add(error);
      // The application may catch what is thrown.
      this.interrupt?.(error);
      throw error;
    };
    process.on('uncaughtException', (error) => this.interrupt?.(error));
    process.on('unhandledRejection', (error) => {
      if (!exits.has(error as object)) this.note(error, 'A promise of the application failed: ');
    });
  }
}
