import { childAt, decode, escapeToken, pointerTokens } from '../../json-schema/pointer';
import type { SchemaStrategy } from '../../strategies/schema/schema-strategy';
import { SchemaError } from '../../support/errors';
import { type UnknownRecord, getOrAdd, isObject, isRecord } from '../../support/objects';
import { suggest } from '../../support/suggest';

/** A file, or a schema with an `$id`: what a reference's fragment is relative to. */
export interface Resource {
  readonly uri: string;
  readonly root: unknown;
  /** Where the root is, in messages. */
  readonly path: string;
  /** The resource around this one. */
  readonly outer?: Resource;
}

export interface Location {
  readonly node: unknown;
  /** The resource that holds the node, before the node's own `$id` counts. */
  readonly scope: Resource;
  readonly path: string;
}

/** Gives the document at a URI, if it is one that the caller has. */
export type LoadDocument = (uri: string) => unknown;

const DATA_KEYWORDS = new Set(['enum', 'const', 'default', 'example', 'examples']);
const NAMING_KEYWORDS = new Set([
  'properties',
  'patternProperties',
  '$defs',
  'definitions',
  'schemas',
  'dependentSchemas',
]);

export function resolveUri(reference: string, base: string): string | undefined {
  return URL.canParse(reference, base) ? new URL(reference, base).href.replace(/#.*/s, '') : undefined;
}

/** The last part of a URI or path, without its extensions. */
export function baseName(uri: string): string {
  return decode(
    uri
      .replace(/[?#].*/s, '')
      .split(/[/:]/)
      .at(-1) ?? '',
  ).replace(/(\.schema)?\.(json[c5]?|ya?ml)$/i, '');
}

export function fileOf(resource: Resource): Resource {
  return resource.outer ? fileOf(resource.outer) : resource;
}

/** Follows `$ref` within the documents that it is given. It never fetches one. */
export class Resolver {
  readonly files: Resource[] = [];
  private readonly resources = new Map<object, Resource>();
  private readonly identified = new Map<string, Location>();
  private readonly listed = new Map<string, Location>();
  private indexed = 0;

  constructor(
    private readonly strategy: SchemaStrategy,
    private readonly load?: LoadDocument,
  ) {}

  addFile(root: unknown, uri: string, label: string): Location {
    const scope = { uri, root, path: `${label}#` };
    const location = { node: root, scope, path: scope.path };
    this.files.push(scope);
    if (!this.identified.has(uri)) this.identified.set(uri, location);
    return location;
  }

  /** Adds one of a list of files. If it has no `$id`, as in OpenAPI 3.0, any URI that ends in its name finds it. */
  addListedFile(root: UnknownRecord, uri: string, label: string, name: string): Location {
    const location = this.addFile(root, uri, label);
    if (this.strategy.readId(root) === undefined) this.listed.set(name, location);
    return location;
  }

  /** The scope within a node, which differs from the one around it if the node has an `$id`. */
  enter(node: unknown, outer: Resource, path: string): Resource {
    const id = isRecord(node) ? this.strategy.readId(node) : undefined;
    if (id === undefined || id.startsWith('#') || id === '') return outer;
    return getOrAdd(this.resources, node as object, () => ({
      uri: resolveUri(id, outer.uri) ?? outer.uri,
      root: node,
      path,
      outer,
    }));
  }

  child({ node, scope, path }: Location, token: string): Location {
    return { node: childAt(node, token), scope: this.enter(node, scope, path), path: `${path}/${escapeToken(token)}` };
  }

  /** Where the `$ref` of a node leads. */
  follow({ node, scope, path }: Location, reference: string): Location {
    return this.resolve(reference, this.enter(node, scope, path), `${path}/$ref`);
  }

  resolve(reference: string, scope: Resource, path: string): Location {
    const hash = reference.indexOf('#');
    const [address, fragment] = hash < 0 ? [reference, ''] : [reference.slice(0, hash), reference.slice(hash + 1)];
    let hint = 'Nothing is fetched: add that document to the input, or bundle it first.';
    for (const start of address === '' ? this.localRoots(scope) : this.rootsAt(address, scope)) {
      const found = this.within(start, fragment);
      if (typeof found !== 'string') return found;
      if (!hint.startsWith('Did you')) hint = found;
    }
    throw new SchemaError(
      'unresolved-reference',
      path,
      `The reference ${JSON.stringify(reference)} cannot be resolved. ${hint}`,
    );
  }

  /** Descriptions often give a schema an `$id` and still point from the file's root, or into the document beside it. */
  private *localRoots(scope: Resource): Generator<Location> {
    for (let resource: Resource | undefined = scope; resource; resource = resource.outer) {
      yield { node: resource.root, scope: resource.outer ?? resource, path: resource.path };
    }
    const [main] = this.files;
    if (main && main !== fileOf(scope)) yield { node: main.root, scope: main, path: main.path };
  }

  private *rootsAt(address: string, scope: Resource): Generator<Location> {
    this.index();
    const uri = resolveUri(address, scope.uri);
    const file = fileOf(scope);
    // A file's neighbours share the base of its `$id`, wherever the files now are.
    const folder = resolveUri('.', scope.uri);
    const neighbour = resolveUri(
      folder !== undefined && uri?.startsWith(folder) ? `./${uri.slice(folder.length)}` : address,
      file.uri,
    );
    for (const candidate of new Set([uri, neighbour, resolveUri(address, file.uri)])) {
      const known = candidate === undefined ? undefined : (this.identified.get(candidate) ?? this.loadFile(candidate));
      if (known) yield known;
    }
    const named = this.listed.get(baseName(address));
    if (named) yield named;
  }

  private loadFile(uri: string): Location | undefined {
    // A loader would fail to decode it, and no file has such a name.
    const root = uri.includes('%') && decode(uri) === uri ? undefined : this.load?.(uri);
    const folder = resolveUri('.', this.files[0]?.uri ?? uri) ?? '';
    return root === undefined
      ? undefined
      : this.addFile(root, uri, decode(uri.startsWith(folder) ? uri.slice(folder.length) : uri));
  }

  /** The node at a pointer or an anchor, or else a remedy. */
  private within(start: Location, fragment: string): Location | string {
    if (fragment !== '' && !fragment.startsWith('/')) {
      this.index();
      return (
        this.identified.get(`${this.enter(start.node, start.scope, start.path).uri}#${decode(fragment)}`) ??
        'No schema has that anchor.'
      );
    }
    let location = start;
    const written = pointerTokens(fragment);
    for (const [index, token] of pointerTokens(decode(fragment)).entries()) {
      let next = this.child(location, token);
      if (next.node === undefined) next = this.child(location, written[index] ?? token);
      if (next.node === undefined) return suggest(token, isRecord(location.node) ? Object.keys(location.node) : []);
      location = next;
    }
    return isRecord(location.node) || typeof location.node === 'boolean'
      ? location
      : 'What it points to is not a schema.';
  }

  /** Finds every `$id` and anchor. Most documents use only pointers, and never pay for this. */
  private index(): void {
    const seen = new Set<object>();
    const stack = this.files
      .slice(this.indexed)
      .map((scope) => ({ at: { node: scope.root, scope, path: scope.path }, names: false }));
    this.indexed = this.files.length;
    for (let top = stack.pop(); top; top = stack.pop()) {
      const { at, names } = top;
      if (!isObject(at.node) || seen.has(at.node)) continue;
      seen.add(at.node);
      if (!names && isRecord(at.node)) this.identify(at, at.node);
      for (const [key, value] of Object.entries(at.node)) {
        if (typeof value === 'object' && (names || !DATA_KEYWORDS.has(key))) {
          stack.push({ at: this.child(at, key), names: !names && NAMING_KEYWORDS.has(key) });
        }
      }
    }
  }

  private identify(at: Location, node: UnknownRecord): void {
    const inner = this.enter(node, at.scope, at.path);
    const anchors = [node.$anchor, node.$dynamicAnchor, this.strategy.readId(node)?.split('#')[1]].filter(
      (name) => typeof name === 'string',
    );
    for (const uri of [...(inner === at.scope ? [] : [inner.uri]), ...anchors.map((name) => `${inner.uri}#${name}`)]) {
      if (!this.identified.has(uri)) this.identified.set(uri, at);
    }
  }
}
