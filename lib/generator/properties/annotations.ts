import type { ModelDescription } from '../../description/model-description';
import { localReference } from '../../json-schema/definitions';
import type { Schema } from '../../json-schema/json-schema';
import { SUBSCHEMA_KEYWORDS } from '../../json-schema/keywords';
import { childAt, decode, pointerTokens } from '../../json-schema/pointer';
import { Normalizer } from '../../strategies/schema/normalize';
import { STRATEGIES } from '../../strategies/schema/registry';
import { keepFlags } from '../../support/access-flags';
import { LimitTracker } from '../../support/limit-tracker';
import { type UnknownRecord, isRecord, put } from '../../support/objects';
import type { Warn } from '../../support/warnings';
import type { ModelContext } from '../model-context';

/** A model's `jsonSchema` option, which may give keywords for the model and, like `customSchema`, for its properties. */
export function splitModelAnnotation({ options, attributes, associations }: ModelDescription): {
  keywords?: UnknownRecord;
  properties?: UnknownRecord;
} {
  if (!isRecord(options.jsonSchema)) return {};
  const members = new Set([...attributes, ...associations].map(({ name }) => name));
  const { properties: listed, ...rest } = options.jsonSchema;
  const [keywords, properties]: [UnknownRecord, UnknownRecord] = [{}, isRecord(listed) ? { ...listed } : {}];
  for (const [key, value] of Object.entries(rest)) {
    put(
      members.has(key) && isRecord(value) && SUBSCHEMA_KEYWORDS.get(key) !== 'map' ? properties : keywords,
      key,
      value,
    );
  }
  return { keywords, properties };
}

/** Two annotations of one property as one. The later wins, keyword by keyword, but it does not drop `writeOnly`. */
export function mergeAnnotations(earlier: UnknownRecord | undefined, given: unknown): UnknownRecord | undefined {
  if (!isRecord(given)) return earlier;
  // @alt3/sequelize-to-json-schemas keeps the shape of a JSON column under `schema`.
  const { schema, ...others } = given;
  const later = isRecord(schema) ? { ...schema, ...others } : given;
  return earlier ? { ...earlier, ...keepFlags(earlier, later) } : later;
}

/** Whether a user's keywords allow or forbid null, or undefined if they leave that to the column. */
export function annotatedNull(annotation: UnknownRecord | undefined): boolean | undefined {
  if (!annotation) return undefined;
  return STRATEGIES['draft-2020-12'].readNullable(annotation) || (annotation.nullable === false ? false : undefined);
}

/** Copies a user's keywords, of any draft, as draft 2020-12. Parts that they refer to become definitions of the result. */
export function readKeywords(
  source: UnknownRecord,
  path: string,
  context: Pick<ModelContext, 'call' | 'settings'>,
  warn: Warn,
): Schema {
  const normalizer: Normalizer<undefined> = new Normalizer({
    strategy: STRATEGIES['draft-2020-12'],
    tracker: new LimitTracker(context.settings.limits),
    warn,
    enter: () => undefined,
    keeps: () => true,
    reference: (reference) => {
      const tokens = pointerTokens(decode(reference));
      const target = /^#(\/|$)/.test(reference) ? tokens.reduce<unknown>(childAt, source) : undefined;
      if (!isRecord(target)) return reference;
      const name = tokens.at(-1) ?? path;
      return localReference(
        context.call.definitions.offer(target, name, () => normalizer.normalize(target, undefined, path)),
      );
    },
  });
  return normalizer.normalize(source, undefined, path);
}
