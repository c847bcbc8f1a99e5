import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { DocumentOptions } from '../../generator/document/document-options';
import { VARIANTS } from '../../generator/properties/variants';
import { fileNameOf } from '../../generator/schema/references';
import { childAt } from '../../json-schema/pointer';
import { type FactoryOptions, factoryOptionsIn } from '../../options';
import type { SchemaFactory } from '../../schema-factory';
import { type ModelClass, asModel } from '../../sequelize/internals';
import { schemaNameOf } from '../../sequelize/read-model';
import { VARIANT_NAMES } from '../../strategies/context';
import { SchemaError } from '../../support/errors';

/** A schema for each variant of each model, keyed by the path of its file. */
export function filePerSchema(
  models: readonly ModelClass[],
  folder: string,
  factory: SchemaFactory,
  options: FactoryOptions & DocumentOptions,
): Map<string, unknown> {
  const files = new Map<string, unknown>();
  const hrefBase = options.hrefBase ?? factory.options.hrefBase ?? './';
  const taken = new Set<string>();
  for (const model of models) {
    const generator = factory.getSchemaGenerator(model, { ...factoryOptionsIn(options), hrefBase });
    for (const variant of options.variants ?? VARIANT_NAMES) {
      const file = fileNameOf(schemaNameOf(asModel(model)) + VARIANTS[variant].suffix);
      if (taken.has(file.toLowerCase())) {
        throw new SchemaError(
          'name-clash',
          model.name,
          `Two schemas would be written to ${file}. Give a model a schemaName, or write one document.`,
        );
      }
      taken.add(file.toLowerCase());
      const isClassic = options.strategy === 'classic' && variant === 'read';
      files.set(
        join(folder, file),
        generator.getSchema({ variant: isClassic ? undefined : variant, lossless: options.lossless }),
      );
    }
  }
  return files;
}

/** A line for each generated file whose model or variant is gone. A generated file is named after its title. */
export function staleFiles(
  folder: string,
  files: ReadonlyMap<string, unknown>,
  read: (path: string) => unknown,
): string[] {
  return (existsSync(folder) ? readdirSync(folder).sort() : [])
    .filter((name) => name.endsWith('.json') && !files.has(join(folder, name)))
    .filter((name) => {
      const title = childAt(read(join(folder, name)), 'title');
      return typeof title === 'string' && fileNameOf(title) === name;
    })
    .map((name) => `${join(folder, name)} describes nothing any more. Delete it.`);
}
