import { childAt } from '../../../json-schema/pointer';
import { SchemaError } from '../../../support/errors';
import { getOrAdd, isObject, isRecord } from '../../../support/objects';
import type { BodyOutline, OperationOutline } from '../api-outline';
import type { OutlineSource, Place } from './outline-source';

const METHODS = ['get', 'post', 'put', 'patch', 'delete'];

/** How many unnamed objects may be around a named schema, as in `{ data: { pets: [Pet] } }`. */
const DEEPEST_WRAPPER = 2;

/**
 * Finds the named schemas in the bodies of operations. It reads the document as written, because unnamed bodies
 * become no columns, and so their flaws deserve neither a warning nor an error.
 */
export class OperationReader<At extends Place> {
  private readonly names: Map<unknown, string>;
  private readonly bodies = new Map<unknown, BodyOutline[]>();

  constructor(private readonly source: OutlineSource<At>) {
    this.names = new Map(source.schemas.map(({ written, key }) => [written, key]));
  }

  read(): OperationOutline[] {
    return this.members(this.source.root, 'paths').flatMap(([path, item]) =>
      METHODS.filter((method) => isRecord(childAt(item.node, method))).map((method) => {
        const operation = this.child(item, method);
        const responses = this.members(operation, 'responses');
        const succeeds = (status: string): boolean =>
          status.startsWith('2') || (status === 'default' && !responses.some(([other]) => other.startsWith('2')));
        return {
          method,
          path,
          requests: this.requestsOf(operation, item).flatMap((at) => this.bodiesOf(at)),
          responses: responses.flatMap(([status, at]) => (succeeds(status) ? this.bodiesOf(at) : [])),
          errors: responses.flatMap(([status, at]) => (succeeds(status) ? [] : this.bodiesOf(at))),
        };
      }),
    );
  }

  /** Swagger 2.0 has the body of a request among the parameters. */
  private requestsOf(operation: At, item: At): At[] {
    if (childAt(this.source.root.node, 'swagger') === undefined) return [this.child(operation, 'requestBody')];
    return [item, operation]
      .flatMap((at) => this.members(at, 'parameters'))
      .flatMap(([, parameter]) => (childAt(parameter.node, 'in') === 'body' ? [parameter] : []));
  }

  /** Of a response, a request body or a body parameter. */
  private bodiesOf(at: At): BodyOutline[] {
    return getOrAdd(this.bodies, at.node, () => {
      const seen = new Set<unknown>();
      return [at, ...this.members(at, 'content').map(([, media]) => media)].flatMap((holder) =>
        this.namedIn(this.child(holder, 'schema'), false, 0, seen),
      );
    });
  }

  private namedIn(at: At, isArray: boolean, depth: number, seen: Set<unknown>): BodyOutline[] {
    if (!isRecord(at.node) || seen.has(at.node)) return [];
    seen.add(at.node);
    const schema = this.names.get(at.node);
    if (schema !== undefined) return [{ schema, isArray }];
    return [
      ...this.namedIn(this.child(at, 'items'), true, depth, seen),
      ...['allOf', 'anyOf', 'oneOf']
        .flatMap((keyword) => this.members(at, keyword))
        .flatMap(([, part]) => this.namedIn(part, isArray, depth, seen)),
      ...(depth < DEEPEST_WRAPPER ? this.members(at, 'properties') : []).flatMap(([, inner]) =>
        this.namedIn(inner, isArray, depth + 1, seen),
      ),
    ];
  }

  private members(at: At, key: string): [string, At][] {
    if (!isObject(childAt(at.node, key))) return [];
    const parent = this.source.child(at, key);
    return Object.keys(parent.node as object).map((name) => [name, this.child(parent, name)]);
  }

  /** The child, or what it refers to. A reference that leads nowhere is only missing evidence. */
  private child(parent: At, token: string): At {
    const passed = new Set<unknown>();
    let at = this.source.child(parent, token);
    while (isRecord(at.node) && typeof at.node.$ref === 'string' && !this.names.has(at.node) && !passed.has(at.node)) {
      passed.add(at.node);
      try {
        at = this.source.follow(at, at.node.$ref);
      } catch (error) {
        if (!(error instanceof SchemaError)) throw error;
      }
    }
    return at;
  }
}
