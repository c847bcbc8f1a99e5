import type { ModelInternals } from '../../sequelize/internals';
import { unscopedModel } from '../../sequelize/scopes';
import type { ModelContext } from '../model-context';

/**
 * Decides, for one schema, which associations are written in place. Densely linked models have more paths than
 * could ever be written, so nearer associations come first, and those past the limit become references.
 */
export class Inliner {
  private readonly waiting: (() => void)[] = [];

  constructor(private remaining: number) {}

  /** Whether an association is written in place under `ancestors`. If so, its properties count towards the limit. */
  admits(context: ModelContext, association: string, ancestors: readonly ModelInternals[]): boolean {
    const member = context.members.get(association);
    if (member?.kind !== 'association' || !member.inline) return false;
    const { target } = context.associated(association);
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
