import { dirname, isAbsolute, join } from 'node:path';
import type { DocumentOptions } from '../../generator/document/document-options';
import type { AssociationMode, FactoryOptions } from '../../options';
import type { ModelClass } from '../../sequelize/internals';
import type { Variant } from '../../strategies/context';
import { type StrategyName, detectStrategy } from '../../strategies/schema/registry';
import { SchemaError } from '../../support/errors';
import { isRecord, withoutUndefined } from '../../support/objects';
import { unknownName } from '../../support/suggest';
import type { SharedFlags } from '../command';
import type { Setup } from '../config';
import { labelOf, readDocument } from '../read-document';
import type { Terminal } from '../terminal';

export interface GenerateFlags extends SharedFlags {
  strategy?: StrategyName;
  variants?: Variant[];
  associations?: AssociationMode;
  only?: string[];
  exclude?: string[];
  paths?: boolean;
  prefix?: string;
  base?: string;
  lossless?: boolean;
  out?: string;
  check?: boolean;
}

export type CallOptions = FactoryOptions & DocumentOptions;

/** A config module gives the base document itself, or its path from the module's folder. */
function readBase(flags: GenerateFlags, { callOptions: { base }, limits }: Setup, terminal: Terminal): unknown {
  const configured = typeof base !== 'string' || isAbsolute(base) ? base : join(dirname(flags.config ?? ''), base);
  const file = flags.base ?? configured;
  if (typeof file !== 'string') return file;
  const document = readDocument(file, limits, terminal);
  if (isRecord(document)) return document;
  throw new SchemaError(
    'not-a-schema',
    labelOf(file),
    'A base document is an object. Check that it is the right file.',
  );
}

function pathOptions({ paths, prefix }: GenerateFlags, configured: DocumentOptions['paths']): DocumentOptions['paths'] {
  const options = typeof configured === 'object' ? configured : (paths ?? configured);
  if (prefix === undefined) return options;
  if (options) return { ...(options === true ? {} : options), prefix };
  throw new SchemaError('invalid-option', '--prefix', 'It goes before the paths that --paths adds. Add --paths.');
}

/** The options of the call: the flags, and the config module's where no flag is given. */
export function callOptionsOf(flags: GenerateFlags, setup: Setup, terminal: Terminal): CallOptions {
  const { factory, overrides } = setup;
  const configured = setup.callOptions as DocumentOptions;
  const base = readBase(flags, setup, terminal) as object | undefined;
  const strategy = flags.strategy ?? overrides.strategy ?? factory.options.strategy;
  return {
    ...overrides,
    ...withoutUndefined({ associations: flags.associations }),
    routes: configured.routes,
    strategy: strategy ?? (isRecord(base) ? detectStrategy(base) : undefined) ?? 'openapi-3.1',
    variants: flags.variants ?? configured.variants,
    lossless: flags.lossless ?? configured.lossless,
    paths: pathOptions(flags, configured.paths),
    base,
  };
}

/** The models that `only` and `exclude` leave. */
export function selectModels(models: readonly ModelClass[], flags: GenerateFlags, setup: Setup): ModelClass[] {
  const known = models.map(({ name }) => name);
  const [only, exclude] = (['only', 'exclude'] as const).map((option) => {
    const names = flags[option] ?? (setup.callOptions[option] as string[] | undefined);
    const unknown = names?.find((name) => !known.includes(name));
    if (unknown === undefined) return names;
    throw unknownName('model', unknown, known, flags[option] ? `--${option}` : `${flags.config ?? ''}: ${option}`);
  });
  return models.filter(({ name }) => (only?.includes(name) ?? true) && !exclude?.includes(name));
}

/** A model that is left out gets no operations, even if the config module lists it under `paths`. */
export function withoutPathsOf(
  leftOut: readonly ModelClass[],
  paths: DocumentOptions['paths'],
): DocumentOptions['paths'] {
  if (typeof paths !== 'object' || !paths.models) return paths;
  const isLeftOut = (model: string | ModelClass): boolean => leftOut.some((one) => one === model || one.name === model);
  return { ...paths, models: paths.models.filter((model) => !isLeftOut(model)) };
}
