import type { ModelDescription } from '../description/model-description';
import { SchemaError, messageOf } from '../support/errors';
import { type UnknownRecord, copyOptions } from '../support/objects';
import type { Warn } from '../support/warnings';
import { modelsOf, packageOf } from './instance';
import type { InstanceInternals, ModelInternals } from './internals';
import { liveSpelling } from './write-attribute';
import { isKeyless, writeAssociation, writeAttributes, writeOptions } from './write-model';

/**
 * Sequelize rebuilds all of a model's attributes for each association, which takes quadratic time. The foreign keys
 * are declared already, so nothing changes but on a join model, whose keys take the very types of those they refer to.
 */
function withoutRefreshing(models: readonly ModelInternals[], associate: () => void): void {
  for (const model of models) model.refreshAttributes = (): void => undefined;
  try {
    associate();
  } finally {
    for (const model of models) delete model.refreshAttributes;
  }
}

/** Defines and associates models, all or none. */
export function defineAll(
  descriptions: readonly ModelDescription[],
  sequelize: InstanceInternals,
  warn: Warn,
): ModelInternals[] {
  const names = new Set(descriptions.map(({ name }) => name));
  const replaced = modelsOf(sequelize).filter(({ name }) => names.has(name));
  for (const { name } of replaced) {
    warn('replaced-model', name, 'The instance had a model of this name, which is replaced.');
  }

  const spelling = liveSpelling(packageOf(sequelize));
  const models = new Map<string, ModelInternals>();
  let culprit = '';
  try {
    for (const description of descriptions) {
      culprit = description.name;
      const model = sequelize.define(
        culprit,
        writeAttributes(description, spelling),
        copyOptions(writeOptions(description, spelling)),
      );
      if (isKeyless(description)) model.removeAttribute('id');
      models.set(culprit, model);
    }
    const joins = new Set(descriptions.flatMap(({ associations }) => associations.map(({ through }) => through)));
    withoutRefreshing(
      [...models].flatMap(([name, model]) => (joins.has(name) ? [] : model)),
      () => {
        for (const { name, associations } of descriptions) {
          const source = models.get(name) as unknown as Record<
            string,
            (target: unknown, options: UnknownRecord) => void
          >;
          for (const association of associations) {
            culprit = `${name}.${association.name}`;
            source[association.kind]?.(
              models.get(association.target),
              writeAssociation(association, (through) => models.get(through)),
            );
          }
        }
      },
    );
  } catch (cause) {
    for (const model of modelsOf(sequelize)) if (names.has(model.name)) sequelize.modelManager.removeModel(model);
    for (const model of replaced) sequelize.modelManager.addModel(model);
    const message = `Sequelize refused the definition: ${messageOf(cause)}. Check its x-sequelize and the mixins. No model was defined.`;
    throw new SchemaError('invalid-model', culprit, message, { cause });
  }
  return [...models.values()];
}
