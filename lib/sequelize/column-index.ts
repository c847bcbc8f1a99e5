import type { AttributeRole } from '../description/model-description';
import { type UnknownRecord, isObject } from '../support/objects';
import { keyOf } from './read-data-type';

/** Options that nest deeper count by identity, which also ends cycles. */
const DEEPEST = 4;

const [LIST, RECORD, END, PATTERN, GENERATED] = [{}, {}, {}, {}, {}];

export interface Slot<T> {
  value: T | undefined;
}

/** A node of a trie. Most have one child, which is found without a map. */
class Node<T> {
  value: T | undefined = undefined;
  private token: unknown = undefined;
  private first: Node<T> | undefined = undefined;
  private others: Map<unknown, Node<T>> | undefined = undefined;

  child(token: unknown): Node<T> {
    if (this.first === undefined) {
      this.token = token;
      return (this.first = new Node());
    }
    if (this.token === token) return this.first;
    this.others ??= new Map();
    let child = this.others.get(token);
    if (child === undefined) this.others.set(token, (child = new Node()));
    return child;
  }
}

/** Follows the content of a value, or else its identity. */
function follow<T>(from: Node<T>, value: unknown, depth: number): Node<T> {
  if (!isObject(value) || depth === DEEPEST) return from.child(value);
  if (Array.isArray(value)) {
    let node = from.child(LIST);
    for (const item of value) node = follow(node, item, depth + 1);
    return node.child(END);
  }
  if (Object.getPrototypeOf(value) === Object.prototype) return followRecord(from, value as UnknownRecord, depth);
  if (value instanceof RegExp) return from.child(PATTERN).child(String(value));
  const key = keyOf(value);
  return key === 'NOW' || key === 'UUIDV1' || key === 'UUIDV4' ? from.child(GENERATED).child(key) : from.child(value);
}

function followRecord<T>(from: Node<T>, record: UnknownRecord, depth: number): Node<T> {
  let node = from.child(RECORD);
  for (const key in record) node = follow(node.child(key), record[key], depth + 1);
  return node.child(END);
}

/** A type's options are only read by key, so their prototype does not matter. To ask for it is slow. */
function followTypeOptions<T>(from: Node<T>, options: UnknownRecord | undefined): Node<T> {
  return options?.constructor === Object ? followRecord(from, options, 0) : from.child(options);
}

/** Whether an attribute's option may bear on its values. Any that is not known here may. */
function shapesValues(option: string): boolean {
  switch (option) {
    case 'type':
    case 'Model':
    case 'fieldName':
    case '_modelAttribute':
    case 'field':
    case 'unique':
    case 'references':
    case 'onDelete':
    case 'onUpdate':
    case 'attributeName':
    case 'columnName':
      return false;
    default:
      return true;
  }
}

function followOptions<T>(from: Node<T>, source: UnknownRecord): Node<T> {
  let node = from;
  for (const option in source) {
    if (!shapesValues(option)) continue;
    node = follow(node.child(option), option === 'comment' ? Boolean(source[option]) : source[option], 0);
  }
  return node;
}

/** Keeps a value for each kind of column: attributes that differ only in names, constraints and what their comments say. */
export class ColumnIndex<T> {
  private readonly root = new Node<T>();

  /** The places of the values for some attributes. There is none for SQL, or a type that holds another. */
  slotsOf(
    sources: readonly UnknownRecord[],
    roleAt: (index: number) => AttributeRole | undefined,
  ): (Slot<T> | undefined)[] {
    // These objects lie all over the heap. In short loops, the processor waits for several of them at once.
    const types = sources.map((source) => source.type as UnknownRecord);
    const typeOptions = types.map((type) => type.options as UnknownRecord | undefined);
    return sources.map((source, index) => {
      const key = keyOf(types[index] as UnknownRecord);
      if (key === undefined || key === 'ARRAY' || key === 'RANGE' || key === 'VIRTUAL') return undefined;
      return followOptions(followTypeOptions(this.root.child(key), typeOptions[index]).child(roleAt(index)), source);
    });
  }
}
