import { isDeepStrictEqual } from 'node:util';
import { EXTENSION, NOT_A_MODEL } from '../../extension/format';
import { legalName } from '../../json-schema/definitions';
import { childAt, pointerTokens } from '../../json-schema/pointer';
import { isSequelize } from '../../sequelize/internals';
import { STRATEGIES, definitionLocations, detectStrategy } from '../../strategies/schema/registry';
import type { SchemaStrategy } from '../../strategies/schema/schema-strategy';
import { SchemaError } from '../../support/errors';
import { type UnknownRecord, isObject, isRecord } from '../../support/objects';
import type { ReferenceOptions } from '../builder-options';
import { isSchema, notASchema } from './recognize';
import { type Location, Resolver, baseName, fileOf, resolveUri } from './resolver';

/** A schema that has a name, and so may become a model. */
export interface NamedSchema {
  readonly name: string;
  readonly at: Location;
}

const DEFAULT_BASE = 'schema:/';

function isOnlyReference(node: unknown): node is { $ref: string } {
  return isRecord(node) && typeof node.$ref === 'string' && !node.properties && !node[EXTENSION];
}

/** The user's documents: which language they are in, and which named schemas they hold. */
export class Input {
  readonly strategy: SchemaStrategy;
  readonly resolver: Resolver;
  /** The top of the document that the user passed. */
  readonly root: Location;
  private readonly places: string[][];
  /** The schemas at the top of the files. One that has no name has the empty one. */
  private readonly roots: NamedSchema[];

  constructor(
    document: unknown,
    preferred: SchemaStrategy | undefined,
    { baseUri = DEFAULT_BASE, resolve }: ReferenceOptions = {},
  ) {
    this.places = definitionLocations(preferred ?? STRATEGIES['draft-2020-12']);
    const base = resolveUri(baseUri, DEFAULT_BASE) ?? DEFAULT_BASE;
    const files = this.filesOf(document);
    const first = files?.[0]?.[1] ?? (isRecord(document) ? document : {});
    this.strategy = detectStrategy(first, preferred) ?? preferred ?? STRATEGIES['draft-2020-12'];
    this.resolver = new Resolver(this.strategy, resolve);

    this.root = this.resolver.addFile(document, base, '');
    this.roots = files?.map(([key, root]) => {
      const stem = Array.isArray(document) ? '' : baseName(key);
      const name = stem === key ? key : (this.ownName(root) ?? stem);
      return {
        name,
        at: this.resolver.addListedFile(root, resolveUri(`./${key}`, base) ?? base, key, stem || legalName(name)),
      };
    }) ?? [{ name: this.ownName(document) ?? baseName(base), at: this.root }];
  }

  /** The name that a schema gives itself. */
  ownName(node: unknown): string | undefined {
    if (!isRecord(node)) return undefined;
    const id = this.strategy.readId(node);
    return [node.title, childAt(node[EXTENSION], 'modelName'), id && baseName(id)].find(
      (name) => typeof name === 'string' && name !== '',
    ) as string | undefined;
  }

  /** Finds one schema in the documents, or sets it beside them. A bare reference stands for what it points to. */
  locate(schema: object, name: string | undefined): NamedSchema {
    const known = [...this.roots, ...this.definedSchemas()].find(({ at }) => at.node === schema);
    let at = known?.at ?? this.resolver.addFile(schema, `${DEFAULT_BASE}#`, '');
    if (isOnlyReference(schema)) at = this.resolver.follow(at, schema.$ref);
    const found =
      name ??
      (known?.name || undefined) ??
      (isOnlyReference(schema) ? pointerTokens(at.path).at(-1) : undefined) ??
      this.ownName(at.node);
    if (found) return { name: found, at };
    throw new SchemaError(
      'invalid-option',
      'name',
      'The model needs a name. Pass { name }, or give the schema a title.',
    );
  }

  /** The named schemas, and apart from them the copies of those that a schema carries to stand on its own. */
  entries(): { entries: NamedSchema[]; copies: NamedSchema[] } {
    const all = this.roots.flatMap(({ name, at }) => {
      if (!isSchema(at.node) || isOnlyReference(at.node)) return [];
      if (!name && (at.node.properties || at.node.allOf)) {
        throw new SchemaError(
          'invalid-schema',
          at.path,
          'The schema has no name for its model. Give it a title or an $id.',
        );
      }
      return name ? { name, at } : [];
    });
    for (const entry of this.definedSchemas()) all.push(entry);
    if (all.length === 0 && isOnlyReference(this.root.node)) {
      const at = this.resolver.follow(this.root, this.root.node.$ref);
      all.push({ name: this.ownName(at.node) ?? pointerTokens(at.path).at(-1) ?? baseName(at.scope.uri), at });
    }

    const nodes = new Set(all.map(({ at }) => at.node));
    const [entries, copies] = [new Map<string, NamedSchema>(), [] as NamedSchema[]];
    for (const entry of all.filter(({ at }) => isRecord(at.node) && !this.isNoModel(at.node))) {
      const twin = entries.get(entry.name);
      const keys = ({ at }: NamedSchema): string[] => Object.keys(childAt(at.node, 'properties') ?? {});
      if (!twin) entries.set(entry.name, this.withoutAlias(entry, nodes));
      else if (isDeepStrictEqual(keys(twin), keys(entry))) copies.push(entry);
      else {
        throw new SchemaError(
          'name-clash',
          entry.at.path,
          `The schema at ${twin.at.path} is named ${entry.name} too. Rename one of them.`,
        );
      }
    }
    return { entries: [...entries.values()], copies };
  }

  /** The name of a schema in a file that a reference led to, if it stands where named schemas do. */
  nameInOtherFile({ node, scope, path }: Location): string | undefined {
    const file = fileOf(scope);
    if (file === this.resolver.files[0] || this.roots.some(({ at }) => at.scope === file) || this.isNoModel(node)) {
      return undefined;
    }
    const tokens = pointerTokens(path.slice(file.path.length));
    if (tokens.length === 0) return this.ownName(node) ?? baseName(file.uri);
    const isNamed =
      (tokens.length === 1 && !isSchema(file.root)) ||
      this.places.some((place) => isDeepStrictEqual(place, tokens.slice(0, -1)));
    return isNamed ? tokens.at(-1) : undefined;
  }

  private definedSchemas(): NamedSchema[] {
    return this.roots.flatMap(({ at }) =>
      this.places.flatMap((place) => {
        const parent = place.reduce((location, key) => this.resolver.child(location, key), at);
        return isRecord(parent.node)
          ? Object.keys(parent.node).map((name) => ({ name, at: this.resolver.child(parent, name) }))
          : [];
      }),
    );
  }

  /** Whether a generated schema is marked as describing no model. */
  isNoModel(node: unknown): boolean {
    const comment: unknown = isRecord(node) && this.strategy.read(node).$comment;
    return typeof comment === 'string' && comment.startsWith(NOT_A_MODEL);
  }

  /** `Pet: { $ref: './pet.yaml' }` gives its name to what it points to. */
  private withoutAlias({ name, at }: NamedSchema, named: Set<unknown>): NamedSchema {
    if (!isOnlyReference(at.node)) return { name, at };
    const target = this.resolver.follow(at, at.node.$ref);
    if (named.has(target.node)) return { name, at };
    named.add(target.node);
    return { name, at: target };
  }

  /** The members of a list of schemas, or of an object of them keyed by name or file name. Undefined for one document. */
  private filesOf(document: unknown): [string, UnknownRecord][] | undefined {
    const isDocument = (value: unknown): value is UnknownRecord =>
      isRecord(value) &&
      (isSchema(value) ||
        detectStrategy(value) !== undefined ||
        this.places.some((place) => isRecord(place.reduce<unknown>(childAt, value))));
    const version = isRecord(document) ? (document.openapi ?? document.swagger) : undefined;
    if (version !== undefined && !isRecord(version) && !detectStrategy(document as UnknownRecord)) {
      throw new SchemaError(
        'invalid-schema',
        '#',
        `The version ${JSON.stringify(version)} is not one of Swagger 2.0 and OpenAPI 3.0 to 3.2. Convert the document first.`,
      );
    }
    if (isDocument(document)) return undefined;
    const members = isObject(document) && !isSequelize(document) ? Object.entries(document) : [];
    if (members.length > 0 && members.every(([, member]) => isDocument(member))) {
      return members as [string, UnknownRecord][];
    }
    throw notASchema(document, '#', 'a JSON Schema, an OpenAPI or Swagger document, or a list of schemas');
  }
}
