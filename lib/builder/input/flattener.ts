import { definitionName } from '../../json-schema/definitions';
import { intersect } from '../../json-schema/intersect';
import {
  type Definitions,
  type JsonType,
  type Schema,
  listedValues,
  typeKeyword,
  typeOfValue,
  typesOf,
} from '../../json-schema/json-schema';
import { KEYWORDS_OF_TYPE, filterKeywords, isAssertion } from '../../json-schema/keywords';
import { isNullOnly } from '../../json-schema/nullable';
import type { LimitTracker } from '../../support/limit-tracker';
import { getOrAdd, own } from '../../support/objects';

/** A reference, a wrapper for null and a base or two are no expansion, however often a large document has them. */
const USUAL_PARTS = 8;
const VALUES_PER_SCHEMA = 10;

const UNIONS = ['anyOf', 'oneOf'] as const;

/** The one branch of a union that is not null, if there is just one. */
function soleBranch(branches: readonly Schema[] | undefined): Schema | undefined {
  const others = branches?.filter((branch) => !isNullOnly(branch));
  return others?.length === 1 ? others[0] : undefined;
}

/** A schema's own keywords, without those that `partsOf` has unfolded. */
export function ownKeywords(part: Schema): Schema {
  return filterKeywords(
    part,
    (keyword) =>
      keyword !== '$ref' &&
      keyword !== 'allOf' &&
      !((keyword === 'anyOf' || keyword === 'oneOf') && soleBranch(part[keyword])),
  );
}

function widest(types: readonly JsonType[]): JsonType[] {
  return [...new Set(types)].filter((type) => type !== 'null' && !(type === 'integer' && types.includes('number')));
}

/** Sees through references and `allOf`, in definitions whose cycles were cut. */
export class Flattener {
  private readonly resolved = new Map<Schema, Schema>();
  private readonly nullable = new Map<Schema, boolean>();

  constructor(
    readonly definitions: Definitions,
    private readonly tracker: LimitTracker,
  ) {}

  target({ $ref }: Schema): Schema | undefined {
    return $ref === undefined ? undefined : own(this.definitions, definitionName($ref) ?? '');
  }

  /** The schemas that a value other than null must pass too, if it is to pass this one. */
  conjuncts(schema: Schema): Schema[] {
    return [this.target(schema), ...(schema.allOf ?? []), soleBranch(schema.anyOf), soleBranch(schema.oneOf)].filter(
      (part) => part !== undefined,
    );
  }

  /** All those, at any depth and each once. A schema comes after those that it builds on. */
  partsOf(schema: Schema): Schema[] {
    const parts = new Set<Schema>();
    const add = (part: Schema): void => {
      if (parts.has(part)) return;
      for (const inner of this.conjuncts(part)) add(inner);
      parts.add(part);
    };
    add(schema);
    this.tracker.expand(Math.max(parts.size - USUAL_PARTS, 0), '#');
    return [...parts];
  }

  /** One flat schema for the values other than null, with the `type` that its keywords imply. */
  resolve(schema: Schema): Schema {
    return getOrAdd(this.resolved, schema, () => {
      const flat = this.partsOf(schema)
        .map(ownKeywords)
        .reduce((all, part) => intersect(all, part));
      if (flat.enum && !schema.enum) this.tracker.expand(Math.floor(flat.enum.length / VALUES_PER_SCHEMA), '#');
      for (const keyword of UNIONS) this.foldUnion(flat, keyword);
      const types = widest(flat.type === undefined ? this.impliedTypes(flat) : typesOf(flat));
      if (types.length > 0) flat.type = typeKeyword(types);
      return flat;
    });
  }

  acceptsNull(schema: Schema): boolean {
    if (!typesOf(schema).includes('null')) return false;
    return getOrAdd(this.nullable, schema, () => {
      const accepts = (part: unknown): boolean => part === undefined || this.acceptsNull(part as Schema);
      return (
        schema.enum?.includes(null) !== false &&
        (schema.const ?? null) === null &&
        accepts(this.target(schema)) &&
        schema.allOf?.every(accepts) !== false &&
        schema.anyOf?.some(accepts) !== false &&
        (schema.oneOf?.filter(accepts).length ?? 1) === 1 &&
        (schema.not === undefined || !accepts(schema.not)) &&
        (schema.if === undefined || accepts(accepts(schema.if) ? schema.then : schema.else))
      );
    });
  }

  /** A union of lists of values is one list, and a union of one type has that type. */
  private foldUnion(flat: Schema, keyword: (typeof UNIONS)[number]): void {
    const branches = flat[keyword]?.filter((branch) => !isNullOnly(branch)).map((branch) => this.resolve(branch));
    if (!branches?.length) return;
    if (flat.type === undefined && branches.every(({ type }) => type !== undefined)) {
      flat.type = widest(branches.flatMap(typesOf));
    }
    const onlyLists = (branch: Schema): boolean =>
      listedValues(branch) !== undefined &&
      Object.keys(branch).every((key) => ['type', 'enum', 'const'].includes(key) || !isAssertion(key));
    const values =
      branches.every(onlyLists) && !listedValues(flat) ? branches.flatMap((branch) => listedValues(branch) ?? []) : [];
    if (values.length === 0 || new Set(values).size < values.length) return;
    flat.enum = values;
    delete flat[keyword];
  }

  private impliedTypes(flat: Schema): JsonType[] {
    // Not booleans: Sequelize would turn 0 and 'true' into them before a validator could object.
    const types = widest(listedValues(flat)?.map(typeOfValue) ?? []);
    if (types.length > 0) return types.includes('boolean') ? [] : types;
    // Several keywords that speak only of text, a length among them, leave no doubt that the type was forgotten.
    const assertions = Object.keys(flat).filter(isAssertion);
    const isText =
      assertions.length > 1 &&
      flat.maxLength !== undefined &&
      assertions.every(
        (keyword) => keyword === 'format' || (KEYWORDS_OF_TYPE.string as readonly string[]).includes(keyword),
      );
    return isText ? ['string'] : [];
  }
}
