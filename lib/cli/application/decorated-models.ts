import { isInitializedModel, isModelClass } from '../../sequelize/internals';
import { isRecord } from '../../support/objects';

// sequelize-typescript keeps what its decorators say with reflect-metadata, which adds these functions.
const metadata = Reflect as Partial<Record<'getMetadata' | 'getOwnMetadata', (key: string, of: unknown) => unknown>>;

interface DecoratedAssociation {
  getAssociatedClass(): unknown;
  options?: { through?: unknown };
}

type Class = { name: string; prototype: unknown };

export function isDecorated(value: unknown): boolean {
  return isModelClass(value) && 'isInitialized' in (value as object);
}

/** Whether a class that others extend is a table too. `abstract` is gone at run time, so the name must tell. */
export function isDecoratedTable(model: unknown): boolean {
  const { name, prototype } = model as Class;
  return metadata.getOwnMetadata?.('sequelize:modelName', prototype) !== undefined && !/^(base|abstract)/i.test(name);
}

function associatedClasses(model: unknown): unknown[] {
  const associations = metadata.getMetadata?.('sequelize:associations', (model as Class).prototype) ?? [];
  return (associations as DecoratedAssociation[]).flatMap((association) => {
    const { through } = association.options ?? {};
    const getJoinModel = isRecord(through) ? through.model : through;
    return [association.getAssociatedClass(), typeof getJoinModel === 'function' && (getJoinModel as () => unknown)()];
  });
}

/** The models, and those that their associations name, which must be added to an instance with them. */
export function withAssociatedClasses(models: readonly unknown[]): unknown[] {
  const all = new Set(models);
  for (const model of all) {
    for (const other of associatedClasses(model)) if (isDecorated(other) && !isInitializedModel(other)) all.add(other);
  }
  return [...all];
}
