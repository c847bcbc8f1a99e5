import { type Limits, limitExceeded } from './limits';
import { type UnknownRecord, isObject, put } from './objects';

/** Holds the reading of one document to the limits. An object that is met again, as a YAML alias is, counts as expansion. */
export class LimitTracker {
  private readonly seen = new Set<object>();
  private size = 0;
  private repeated = 0;

  constructor(readonly limits: Limits) {}

  enter(node: object, depth: number, path: string): void {
    if (depth > this.limits.depth) throw limitExceeded('depth', this.limits, path.slice(0, 200));
    const { size } = this.seen;
    if (this.seen.add(node).size === size) this.expand(Object.keys(node).length + 1, path);
  }

  expand(count: number, path: string): void {
    this.repeated += count;
    if (this.repeated > this.limits.expansion) throw limitExceeded('expansion', this.limits, path.slice(0, 200));
  }

  count(characters: number, path: string): void {
    this.size += characters;
    if (this.size > this.limits.documentSize) throw limitExceeded('documentSize', this.limits, path);
  }

  /** A deep copy of data. A date, as some YAML parsers make, becomes its text. */
  copy<T>(value: T, depth: number, path: string): T {
    this.count(typeof value === 'string' ? value.length : 1, path);
    if (!isObject(value)) return value;
    if (value instanceof Date) return value.toJSON() as T;
    this.enter(value, depth, path);
    if (Array.isArray(value)) return value.map((item: unknown) => this.copy(item, depth + 1, path)) as T;
    const copy: UnknownRecord = {};
    for (const [key, item] of Object.entries(value)) {
      this.count(key.length, path);
      put<unknown>(copy, key, this.copy(item, depth + 1, path));
    }
    return copy as T;
  }
}
