import { existsSync } from 'node:fs';
import { EXIT, type ExitStatus } from '../command';
import type { Terminal } from '../terminal';
import { listDifferences } from './differences';

const MOST_DIFFERENCES = 50;

/** Reports how the stored files differ from the wanted ones. `read` gives undefined for a file that it cannot read. */
export function check(
  files: ReadonlyMap<string, unknown>,
  stale: readonly string[],
  read: (path: string) => unknown,
  terminal: Terminal,
): ExitStatus {
  const lines = [...files].flatMap(([path, wanted]) => {
    const stored = read(path);
    if (stored === undefined) return `${path} is ${existsSync(path) ? 'unreadable' : 'missing'}.`;
    const differences = listDifferences(stored, JSON.parse(JSON.stringify(wanted)));
    const more = differences.length > MOST_DIFFERENCES ? [`and ${differences.length - MOST_DIFFERENCES} more`] : [];
    return differences.length === 0
      ? []
      : [`${path} is out of date:`, ...differences.slice(0, MOST_DIFFERENCES), ...more].join('\n  ');
  });
  if (lines.length + stale.length === 0) return EXIT.done;
  terminal.note([...lines, ...stale, 'Run the command without --check to update.'].join('\n'));
  return EXIT.outOfDate;
}
