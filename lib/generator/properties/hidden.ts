import { EVERY_MODEL, hiddenByModel } from '../../options';
import { modelsOf } from '../../sequelize/instance';
import type { ModelInternals } from '../../sequelize/internals';
import { rawAttributesOf, tableNameOf } from '../../sequelize/read-model';
import { own } from '../../support/objects';
import { unknownName } from '../../support/suggest';
import type { GeneratorCall } from '../generator-call';
import type { ModelContext } from '../model-context';

/** The names that `hidden` gives for a model. Those of the call count even if a hook gave the generator others. */
export function hiddenNames({ settings, call, description }: ModelContext): string[] {
  if (!settings.hidden && !call.settings.hidden) return [];
  const keys = [EVERY_MODEL, description.name, description.tableName];
  const tables = [settings.hidden, call.settings.hidden].flatMap((hidden) => (hidden ? [hiddenByModel(hidden)] : []));
  return tables.flatMap((table) => keys.flatMap((key) => own(table, key) ?? []));
}

/** A misspelled name would leave a secret in the open, so each must match something on the models' instances. */
export function checkHiddenNames(call: GeneratorCall, models: readonly ModelInternals[]): void {
  if (!call.settings.hidden || models.length === 0) return;
  const all = [...new Set([...models, ...[...new Set(models.map(({ sequelize }) => sequelize))].flatMap(modelsOf)])];
  for (const [key, names] of Object.entries(hiddenByModel(call.settings.hidden))) {
    const path = key === EVERY_MODEL ? 'hidden' : `hidden.${key}`;
    const owners = all.filter((model) => key === EVERY_MODEL || model.name === key || tableNameOf(model) === key);
    if (owners.length === 0) {
      throw unknownName(
        'model',
        key,
        all.map(({ name }) => name),
        path,
      );
    }
    const attributes = new Set(owners.flatMap((model) => Object.keys(rawAttributesOf(model))));
    for (const name of names) {
      if (attributes.has(name) || owners.some((model) => call.contextOf(model).members.knows(name))) continue;
      throw unknownName('attribute', name, attributes, path);
    }
  }
}
