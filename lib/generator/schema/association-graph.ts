import type { AnyModel } from '../../options';
import { postOrder, strongComponents } from '../../support/graph';
import { getOrAdd } from '../../support/objects';
import type { GeneratorCall } from '../generator-call';
import type { ModelContext } from '../model-context';
import type { Member } from '../properties/model-members';

/** The associations that the options put into a model's schema. */
export function associationsOf({ members, settings, model }: ModelContext): Member[] {
  const named = settings.selectAttributes?.(model as unknown as AnyModel);
  return members.list(named).filter(({ kind }) => kind === 'association');
}

function targetsOf(context: ModelContext): ModelContext[] {
  return associationsOf(context).map(({ name }) => context.associated(name).target);
}

/** Whether the call excludes attributes from the model, or from one that its associations lead to. */
export function leadsToExclusion(context: ModelContext): boolean {
  return (
    context.call.hasExclusions && postOrder([context], targetsOf).some((other) => context.call.excludedFrom(other))
  );
}

const cycles = new WeakMap<GeneratorCall, Map<ModelContext, ModelContext>>();

/** Whether the associations in the target's schema lead back to the source. */
export function leadsBack(source: ModelContext, target: ModelContext): boolean {
  const known = getOrAdd(cycles, source.call, () => new Map<ModelContext, ModelContext>());
  if (!known.has(target)) {
    for (const [context, cycle] of strongComponents([target], targetsOf)) known.set(context, cycle);
  }
  return known.get(source) === known.get(target);
}
