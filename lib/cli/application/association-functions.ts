import { packageOf } from '../../sequelize/instance';
import type { InstanceInternals, ModelInternals } from '../../sequelize/internals';
import type { Callable } from './exported-values';
import { interceptAssociations } from './setup-order';

interface Association {
  associationType: string;
  source: unknown;
  target: unknown;
  as: string;
  isAliased: boolean;
}

/** Such a function expects the instance, the models by name, or a `db` with both. This is all three. */
function argumentFor(models: readonly ModelInternals[], sequelize: InstanceInternals): object {
  const byName = Object.fromEntries(models.map((model) => [model.name, model]));
  return new Proxy(byName, {
    get: (_, key: string): unknown => byName[key] ?? (key === 'sequelize' ? sequelize : Reflect.get(sequelize, key)),
  });
}

/** Calls a function that associates models. The application may have called it too, so what exists is left alone. */
export async function callAssociationFunction(associate: Callable, models: readonly ModelInternals[]): Promise<void> {
  const sequelize = models[0]?.sequelize as InstanceInternals;
  const existing = models.flatMap(({ associations }) => Object.values(associations)) as unknown as Association[];
  const stopIntercepting = interceptAssociations(packageOf(sequelize).Model, ({ method, source, target, options }) => {
    const alias = typeof options.as === 'object' ? Object.values(options.as ?? {}) : [options.as];
    return existing.find(
      (other) =>
        other.associationType.toLowerCase() === method.toLowerCase() &&
        other.source === source &&
        other.target === target &&
        alias.includes(other.isAliased ? other.as : undefined),
    );
  });
  try {
    await associate(argumentFor(models, sequelize));
  } finally {
    stopIntercepting();
  }
}
