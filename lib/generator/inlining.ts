import type { ModelInternals } from '../sequelize/internals';
import { unscopedModel } from '../sequelize/scopes';
import type { Subject } from './generation';

/**
 * Decides, for one schema, which associations are written in place. Densely linked models have more paths than
 * could ever be written, so nearer associations come first, and those past the limit become references.
 */
export class Inliner {
  private readonly waiting: (() => void)[] = [];

  constructor(private remaining: number) {}

  /** Whether `target` may be inlined under `ancestors`. It is then counted. */
  admits(target: Subject, ancestors: readonly ModelInternals[]): boolean {
    if (this.remaining <= 0 || ancestors.some((ancestor) => unscopedModel(ancestor) === unscopedModel(target.model))) {
      return false;
    }
    const { attributes, associations } = target.description;
    this.remaining -= attributes.length + associations.length;
    return true;
  }

  /** Puts off the filling of an inlined schema until those nearer the root are done. */
  later(fill: () => void): void {
    this.waiting.push(fill);
  }

  finish(): void {
    for (const fill of this.waiting) fill();
  }
}
