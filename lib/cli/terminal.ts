import type { SchemaWarning } from '../support/warnings';
import { getOrAdd } from '../support/objects';

const SHOWN_PER_CODE = 5;
const CLEAR_LINE = '\r\u001b[K';

/** Keeps standard output for the result. All else, what the application prints included, goes to standard error. */
export class Terminal {
  private readonly writeOut = process.stdout.write.bind(process.stdout);
  private readonly warnings = new Map<string, Set<string>>();
  private showsProgress = false;

  constructor() {
    process.stdout.write = process.stderr.write.bind(process.stderr);
    // A reader such as `head` may leave before the end.
    process.stdout.on('error', () => undefined);
  }

  result(text: string): void {
    this.clear();
    this.writeOut(text);
  }

  /** Text from a document must not steer the terminal. */
  note(text: string): void {
    this.clear();
    process.stderr.write(
      `${text.replace(/[^\P{Cc}\n]/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`)}\n`,
    );
  }

  progress(step: string): void {
    if (!process.stderr.isTTY) return;
    process.stderr.write(`${CLEAR_LINE}${step}…`);
    this.showsProgress = true;
  }

  collect({ code, path, message }: SchemaWarning): void {
    getOrAdd(this.warnings, code, () => new Set<string>()).add(`${path}: ${message}`);
  }

  /** Prints the warnings so far, grouped by code. */
  reportWarnings(all: boolean): void {
    for (const [code, lines] of this.warnings) {
      const shown = [...lines].slice(0, all ? undefined : SHOWN_PER_CODE);
      if (shown.length < lines.size) shown.push(`and ${lines.size - shown.length} more; --verbose lists all`);
      this.note([`warning: ${code} (${lines.size})`, ...shown].join('\n  '));
    }
    this.warnings.clear();
  }

  /** Waits until a pipe has taken all that was written. */
  async flush(): Promise<void> {
    this.clear();
    await new Promise((resolve) => this.writeOut('', resolve));
    await new Promise((resolve) => process.stderr.write('', resolve));
  }

  private clear(): void {
    if (this.showsProgress) process.stderr.write(CLEAR_LINE);
    this.showsProgress = false;
  }
}
