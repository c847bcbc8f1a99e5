import type { ModelDescription } from '../../description/model-description';
import type { PerModel } from '../../options';
import { modelsOf } from '../../sequelize/instance';
import type { ModelInternals } from '../../sequelize/internals';
import { tableNameOf } from '../../sequelize/read-model';
import { keepFlagsOfEach } from '../../support/access-flags';
import { own } from '../../support/objects';
import { suggest } from '../../support/suggest';
import type { Warn } from '../../support/warnings';
import type { GeneratorCall } from '../generator-call';
import { checkHiddenNames } from './hidden';

/** A model's part of an option such as `customSchema`. */
export function entriesFor<T>(
  table: PerModel<T> | undefined,
  { name, tableName }: ModelDescription,
): Readonly<Record<string, T>> | undefined {
  const byName = own(table, name);
  const byTable = own(table, tableName);
  return byName && byTable && byName !== byTable
    ? ({ ...byTable, ...keepFlagsOfEach(byTable, byName) } as Record<string, T>)
    : (byName ?? byTable);
}

export function warnOfUnusedKeys(
  warn: Warn,
  path: string,
  keys: readonly string[],
  known: () => readonly string[],
): void {
  if (keys.length === 0) return;
  const names = new Set(known());
  for (const key of keys) {
    if (!names.has(key)) {
      warn('unused-key', `${path}.${key}`, `Nothing has this name. ${suggest(key, names)}`);
    }
  }
}

/** Checks that the keys of per-model options name models of these models' instances. */
export function checkPerModelOptions(call: GeneratorCall, models: readonly ModelInternals[]): void {
  if (models.length === 0) return;
  checkHiddenNames(call, models);
  const known = (): string[] =>
    [...new Set(models.map(({ sequelize }) => sequelize))]
      .flatMap(modelsOf)
      .flatMap((model) => [model.name, tableNameOf(model)]);
  for (const option of ['customSchema', 'virtualProperties', 'associations'] as const) {
    const table = call.settings[option];
    if (typeof table === 'object') warnOfUnusedKeys(call.warn, option, Object.keys(table), known);
  }
}
