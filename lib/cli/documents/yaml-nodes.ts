import {
  type AliasEvent,
  EVENT_ID,
  type Event,
  type MappingEvent,
  type ScalarEvent,
  type SequenceEvent,
} from 'js-yaml';
import { SchemaError } from '../../support/errors';
import { type Limits, limitExceeded } from '../../support/limits';
import { lineAt } from './parse-json';

export type YamlNode = ScalarEvent | SequenceEvent | MappingEvent | AliasEvent;

interface Extent {
  readonly size: number;
  readonly depth: number;
}

const SCALAR_EXTENT: Extent = { size: 1, depth: 0 };
const ENDLESS_EXTENT: Extent = { size: 0, depth: Infinity };

/** The parser's flat list of events, seen as a tree. A node is the index of its first event. No tree is built. */
export class YamlNodes {
  readonly documents: number[] = [];
  /** For each event that opens a document or a collection, the index after the event that closes it. */
  private readonly ends: Int32Array;

  constructor(
    private readonly events: readonly Event[],
    readonly text: string,
    readonly file: string,
  ) {
    this.ends = new Int32Array(events.length);
    const open: number[] = [];
    events.forEach(({ type }, index) => {
      if (type === EVENT_ID.DOCUMENT) this.documents.push(index);
      if (type === EVENT_ID.POP) this.ends[open.pop() as number] = index + 1;
      else if (type !== EVENT_ID.SCALAR && type !== EVENT_ID.ALIAS) open.push(index);
    });
  }

  at(node: number): YamlNode {
    return this.events[node] as YamlNode;
  }

  /** The items of a sequence, the keys and values of a mapping in turn, or the content of a document. */
  children(node: number): number[] {
    const children: number[] = [];
    const end = (this.ends[node] as number) - 1;
    for (let child = node + 1; child < end; child = this.ends[child] || child + 1) children.push(child);
    return children;
  }

  /** The anchor that a node has, or that an alias names. */
  anchorOf({ anchorStart, anchorEnd }: YamlNode): string | undefined {
    return anchorStart < 0 ? undefined : this.text.slice(anchorStart, anchorEnd);
  }

  /** Where a node starts in the text. An empty node counts as starting where the node before it does. */
  offsetOf(node: number): number {
    const event = this.events[node];
    if (!event) return 0;
    if (event.type === EVENT_ID.ALIAS) return event.anchorStart - 1;
    if ('start' in event) return event.start;
    if (event.type !== EVENT_ID.SCALAR || event.valueStart < 0) return this.offsetOf(node - 1);
    return event.valueStart - Number(/["']/.test(this.text.charAt(event.valueStart - 1)));
  }

  placeOf(node: number): string {
    return lineAt(this.file, this.text, this.offsetOf(node));
  }

  /** Measures a node as it will be once its aliases are expanded, without expanding them. */
  checkLimits(root: number, limits: Limits): void {
    const anchors = new Map<string, Extent>();
    let expansion = 0;
    const measureAlias = (node: number, anchor: string, depth: number): Extent => {
      const extent = anchors.get(anchor);
      if (!extent) {
        const message = `No anchor &${anchor} comes before this alias. Add it, or quote the value.`;
        throw new SchemaError('unreadable-input', this.placeOf(node), message);
      }
      if ((expansion += extent.size) > limits.expansion) throw limitExceeded('expansion', limits, this.placeOf(node));
      if (depth + extent.depth > limits.depth) throw limitExceeded('depth', limits, this.placeOf(node));
      return extent;
    };
    const measure = (node: number, depth: number): Extent => {
      const event = this.at(node);
      const anchor = this.anchorOf(event);
      if (event.type === EVENT_ID.ALIAS) return measureAlias(node, anchor ?? '', depth);
      if (depth > limits.depth) throw limitExceeded('depth', limits, this.placeOf(node));
      // An alias within its own anchor nests without end.
      if (anchor !== undefined) anchors.set(anchor, ENDLESS_EXTENT);
      let extent = SCALAR_EXTENT;
      for (const child of this.children(node)) {
        const inner = measure(child, depth + 1);
        extent = { size: extent.size + inner.size, depth: Math.max(extent.depth, inner.depth + 1) };
      }
      if (anchor !== undefined) anchors.set(anchor, extent);
      return extent;
    };
    measure(root, 0);
  }
}
