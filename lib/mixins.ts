import type { DataTypes, Sequelize } from 'sequelize';
import type { JsonSchema } from './json-schema/json-schema';
import type { SequelizePackage } from './sequelize/internals';
import { SchemaError, describeValue } from './support/errors';
import { type UnknownRecord, isRecord, own, toArray } from './support/objects';
import { unknownName } from './support/suggest';

/** A mixin's answer to leave the property out. */
export const SKIP: unique symbol = Symbol('SKIP');
/** A mixin's answer to change nothing. */
export const PASS: unique symbol = Symbol('PASS');

/** The property that a mixin is asked about, and its object schema. */
export interface MixinSubject {
  readonly schema: JsonSchema;
  readonly key: string;
  readonly property: JsonSchema;
}

/** What a mixin's handler gets. */
export interface MixinContext extends MixinSubject {
  /** The attribute so far. */
  readonly definition: JsonSchema;
  /** Another name for `definition`. */
  readonly attributes: JsonSchema;
  readonly SKIP: typeof SKIP;
  readonly PASS: typeof PASS;
  readonly Sequelize: typeof Sequelize & typeof DataTypes;
  readonly DataTypes: typeof DataTypes;
}

/** Changes the attributes made from the properties that it selects: all of them, without a selector. */
export interface Mixin {
  /** A property's name, pairs that all match the property (`key` matches its name), or a test. */
  readonly selector?: string | Readonly<UnknownRecord> | ((subject: MixinSubject) => unknown);
  /** Gives fields to merge into the attribute, `SKIP`, or `PASS` or false. */
  readonly handler: (context: MixinContext) => object | symbol | false;
}

export type MixinOption = Mixin | readonly Mixin[];

export function toMixins(option: unknown): readonly Mixin[] {
  return toArray(option ?? undefined).map((mixin, index) => {
    if (!isRecord(mixin) || typeof mixin.handler !== 'function') {
      throw mixinError(`mixins.${index}`, 'Mixin is missing "handler" function');
    }
    const { selector } = mixin;
    if (selector && typeof selector !== 'string' && typeof selector !== 'function' && !isRecord(selector)) {
      throw new SchemaError(
        'invalid-mixin',
        `mixins.${index}`,
        `Expected a name, an object or a function as selector, got ${describeValue(selector)}.`,
      );
    }
    return mixin as unknown as Mixin;
  });
}

/** Programs compare these messages whole, so the path is not put before them. */
function mixinError(path: string, message: string): SchemaError {
  return Object.assign(new SchemaError('invalid-mixin', path, message), { message });
}

function selects({ selector }: Mixin, subject: MixinSubject): boolean {
  if (!selector) return true;
  if (typeof selector === 'function') return Boolean(selector(subject));
  if (typeof selector === 'string') return selector === subject.key;
  return Object.entries(selector).every(
    ([name, value]) => (name === 'key' ? subject.key : subject.property[name]) === value,
  );
}

function namedType(name: string, { DataTypes: types }: SequelizePackage, path: string): unknown {
  const type = own(types, name);
  if (!type) {
    throw unknownName(
      'data type',
      name,
      Object.keys(types).filter((key) => key === key.toUpperCase()),
      path,
    );
  }
  return type;
}

/** The fields that the mixins set on an attribute, or `SKIP`. Each mixin sees the work of those before it. */
export function runMixins(
  mixins: readonly Mixin[],
  subject: MixinSubject,
  attribute: () => UnknownRecord,
  sequelize: SequelizePackage,
  path: string,
): UnknownRecord | typeof SKIP | undefined {
  let changes: UnknownRecord | undefined;
  for (const mixin of mixins) {
    if (!selects(mixin, subject)) continue;
    const definition = { ...attribute(), ...changes };
    const tools = { SKIP, PASS, Sequelize: sequelize, DataTypes: sequelize.DataTypes };
    const answer: unknown = mixin.handler({
      ...subject,
      definition,
      attributes: definition,
      ...tools,
    } as unknown as MixinContext);
    if (answer === undefined) throw mixinError(path, '"handler" function must return a response');
    if (answer === SKIP) return SKIP;
    if (!isRecord(answer)) continue;
    changes = { ...changes, ...answer };
    if (typeof answer.type === 'string') changes.type = namedType(answer.type, sequelize, path);
  }
  return changes;
}
