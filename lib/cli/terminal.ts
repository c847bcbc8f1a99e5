import { writeFileSync } from 'node:fs';
import type { SchemaWarning } from '../support/warnings';
import { getOrAdd } from '../support/objects';

const SHOWN_PER_CODE = 5;
const CLEAR_LINE = '\r\u001b[K';

/** Where the working process writes the result. main.ts passes that on to standard output. */
export const RESULT_DESCRIPTOR = 3;

/** The output of the working process. Its own standard output is the user's standard error, as main.ts arranges. */
export class Terminal {
  // Bound now, as the application may replace it.
  private readonly write = process.stdout.write.bind(process.stdout);
  private readonly warnings = new Map<string, Map<string, Set<string>>>();
  private showsProgress = false;

  constructor() {
    // A reader such as `head` may leave before the end.
    process.stdout.on('error', () => undefined);
  }

  result(text: string): void {
    this.clear();
    writeFileSync(RESULT_DESCRIPTOR, text);
  }

  /** Text from a document must not steer the terminal. */
  note(text: string): void {
    this.clear();
    this.write(
      `${text.replace(/[^\P{Cc}\n]/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`)}\n`,
    );
  }

  progress(step: string): void {
    if (!process.stdout.isTTY) return;
    this.write(`${CLEAR_LINE}${step}…`);
    this.showsProgress = true;
  }

  /** Keeps the places of a warning under its code and its cause. */
  collect({ code, path, paths, message }: SchemaWarning): void {
    const causes = getOrAdd(this.warnings, code, () => new Map<string, Set<string>>());
    let cause = paths ? message.replace(/ The same holds for .*$/s, '') : message;
    if (code === 'exposed-secret') cause = cause.replace(path, 'It');
    for (const place of paths ?? [path]) getOrAdd(causes, cause, () => new Set<string>()).add(place);
  }

  /** Prints the warnings so far, grouped by code. No credential is left out. */
  reportWarnings(all: boolean): void {
    for (const [code, causes] of this.warnings) {
      const lines = [...causes].flatMap(([cause, places]) =>
        [...places].map((place, index) => `${place}: ${index === 0 ? cause : 'The same.'}`),
      );
      const shown = lines.slice(0, all || code === 'exposed-secret' ? undefined : SHOWN_PER_CODE);
      if (shown.length < lines.length) shown.push(`and ${lines.length - shown.length} more; --verbose lists all`);
      this.note([`warning: ${code} (${lines.length})`, ...shown].join('\n  '));
    }
    this.warnings.clear();
  }

  /** Waits until a pipe has taken all that was written. */
  async flush(): Promise<void> {
    this.clear();
    await new Promise((resolve) => this.write('', resolve));
    await new Promise((resolve) => process.stderr.write('', resolve));
  }

  private clear(): void {
    if (this.showsProgress) this.write(CLEAR_LINE);
    this.showsProgress = false;
  }
}
