import type { ModelDescription } from '../description/model-description';
import { localReference } from '../json-schema/definitions';
import type { Schema } from '../json-schema/json-schema';
import { SUBSCHEMA_KEYWORDS } from '../json-schema/keywords';
import { childAt, decode, pointerTokens } from '../json-schema/pointer';
import { Normalizer } from '../strategies/schema/normalize';
import { STRATEGIES } from '../strategies/schema/registry';
import { LimitTracker } from '../support/limit-tracker';
import { type UnknownRecord, isRecord, put } from '../support/objects';
import type { Generation } from './generation';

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

/** A copy of keywords that a user wrote, in any draft, in the common form. What they refer to within themselves is hoisted. */
export function readKeywords(source: UnknownRecord, path: string, generation: Generation): Schema {
  const normalizer: Normalizer<undefined> = new Normalizer({
    strategy: STRATEGIES['draft-2020-12'],
    tracker: new LimitTracker(generation.settings.limits),
    warn: generation.warn,
    enter: () => undefined,
    keeps: () => true,
    reference: (reference) => {
      const tokens = pointerTokens(decode(reference));
      const target = /^#(\/|$)/.test(reference) ? tokens.reduce<unknown>(childAt, source) : undefined;
      if (!isRecord(target)) return reference;
      const name = tokens.at(-1) ?? path;
      return localReference(
        generation.definitions.nameOf(target, name, 'value', () => normalizer.normalize(target, undefined, path)),
      );
    },
  });
  return normalizer.normalize(source, undefined, path);
}
