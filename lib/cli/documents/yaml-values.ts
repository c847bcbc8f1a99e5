import {
  CORE_SCHEMA,
  EVENT_ID,
  NOT_RESOLVED,
  SCALAR_STYLE,
  type ScalarEvent,
  binaryTag,
  getScalarValue,
  timestampTag,
} from 'js-yaml';
import { SchemaError } from '../../support/errors';
import { type UnknownRecord, isPlainObject, put } from '../../support/objects';
import type { YamlNodes } from './yaml-nodes';

const TAGS = CORE_SCHEMA.withTags(binaryTag, timestampTag);

// Where text is called for, an unquoted `1.10` or `true` is that text, and not a number or a boolean.
const TEXT_IN_DOCUMENT = ['openapi', 'swagger'];
const TEXT_IN_INFO = ['version', 'title'];
const TEXT_IN_STRING_SCHEMA = ['enum', 'const', 'default', 'example', 'examples', 'pattern'];

/** A collection that stands where a key should, as `{{name}}` of a template does, spelled as text. */
function keyText(key: unknown): string {
  if (Array.isArray(key)) return key.length === 0 ? '[]' : `[ ${key.map(keyText).join(', ')} ]`;
  if (!isPlainObject(key)) return String(key);
  const pairs = Object.entries(key).map(([name, value]) => (value === null ? name : `${name}: ${keyText(value)}`));
  return pairs.length === 0 ? '{}' : `{ ${pairs.join(', ')} }`;
}

/** Makes the values of a YAML document. The library's own way forgets how a number was written, and refuses unknown tags. */
export class YamlValues {
  private readonly anchors = new Map<string, unknown>();

  constructor(
    private readonly nodes: YamlNodes,
    private readonly root: number,
  ) {}

  /** @param textKeys For a mapping, the keys whose values are text. */
  read(node = this.root, isText = false, textKeys: readonly string[] = TEXT_IN_DOCUMENT): unknown {
    const event = this.nodes.at(node);
    const anchor = this.nodes.anchorOf(event);
    if (event.type === EVENT_ID.ALIAS) return this.anchors.get(anchor ?? '');
    let value: unknown;
    if (event.type === EVENT_ID.SCALAR) value = this.readScalar(event, isText);
    else if (event.type === EVENT_ID.MAPPING) value = this.readMapping(node, textKeys);
    else value = this.nodes.children(node).map((item) => this.read(item, isText, []));
    if (anchor !== undefined) this.anchors.set(anchor, value);
    return value;
  }

  private readScalar(event: ScalarEvent, isText = false): unknown {
    const text = getScalarValue(this.nodes.text, event);
    let value: unknown = text;
    if (event.tagStart >= 0) {
      const name = this.nodes.text
        .slice(event.tagStart, event.tagEnd)
        .replace(/^!!/, 'tag:yaml.org,2002:')
        .replace(/^!<|>$/g, '');
      const tag = TAGS.lookupScalarTag(name);
      if (tag) value = tag.resolve(text, true, name);
      if (value instanceof Uint8Array) value = Buffer.from(value);
    } else if (event.style === SCALAR_STYLE.PLAIN) {
      ({ value } = CORE_SCHEMA.resolveImplicitScalarTag(text));
    }
    return value === NOT_RESOLVED || (isText && value !== null) ? text : value;
  }

  private readMapping(node: number, givenTextKeys: readonly string[]): UnknownRecord {
    const children = this.nodes.children(node);
    const textKeys = [...givenTextKeys, ...this.textKeysOfSchema(children)];
    const mapping: UnknownRecord = {};
    // `200` and `'200'` are two keys to YAML, and a key may replace one that `<<` brought.
    const seen = new Set<unknown>();
    for (let index = 0; index < children.length; index += 2) {
      const [keyNode, valueNode] = [children[index] as number, children[index + 1] as number];
      const key = this.read(keyNode, false, []);
      const event = this.nodes.at(keyNode);
      const isScalar = event.type === EVENT_ID.SCALAR;
      if (key === '<<' && isScalar && event.style === SCALAR_STYLE.PLAIN) {
        this.merge(mapping, valueNode);
        continue;
      }
      if (isScalar && seen.has(key)) throw this.invalid(keyNode, 'Map keys must be unique');
      if (isScalar) seen.add(key);
      const name = typeof key === 'number' && isScalar ? getScalarValue(this.nodes.text, event) : keyText(key ?? '');
      const inner = node === this.root && name === 'info' ? TEXT_IN_INFO : [];
      put(mapping, name, this.read(valueNode, textKeys.includes(name), inner));
    }
    return mapping;
  }

  /** Looks ahead for the `type` and `properties` of a schema, as they may come after the keys that they bear on. */
  private textKeysOfSchema(children: readonly number[]): string[] {
    const keys: string[] = [];
    for (let index = 0; index < children.length; index += 2) {
      const key = this.peek(children[index] as number);
      const value = children[index + 1] as number;
      const { type } = this.nodes.at(value);
      if (key === 'properties' && type === EVENT_ID.MAPPING) keys.push('required');
      if (key !== 'type') continue;
      const types = (type === EVENT_ID.SEQUENCE ? this.nodes.children(value) : [value])
        .map((item) => this.peek(item))
        .filter((name) => name !== null && name !== 'null');
      if (types.length === 1 && types[0] === 'string') keys.push(...TEXT_IN_STRING_SCHEMA);
    }
    return keys;
  }

  private peek(node: number): unknown {
    const event = this.nodes.at(node);
    return event.type === EVENT_ID.SCALAR ? this.readScalar(event) : undefined;
  }

  private merge(mapping: UnknownRecord, node: number): void {
    for (const source of [this.read(node, false, [])].flat()) {
      if (!isPlainObject(source)) throw this.invalid(node, 'Merge sources must be maps or map aliases');
      for (const [name, value] of Object.entries(source)) if (!Object.hasOwn(mapping, name)) put(mapping, name, value);
    }
  }

  private invalid(node: number, reason: string): SchemaError {
    return new SchemaError('unreadable-input', this.nodes.placeOf(node), `It is not valid YAML. ${reason}.`);
  }
}
