export type Edges<T> = (node: T) => Iterable<T>;

/** Every reachable node, each after the nodes that it points to, but for edges that close a cycle. No recursion. */
export function postOrder<T>(starts: Iterable<T>, edges: Edges<T>, seen = new Set<T>()): T[] {
  const order: T[] = [];
  const stack: { node?: T; rest: Iterator<T> }[] = [{ rest: starts[Symbol.iterator]() }];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const next = top.rest.next();
    if (next.done) {
      stack.pop();
      if (stack.length > 0) order.push(top.node as T);
    } else if (!seen.has(next.value)) {
      seen.add(next.value);
      stack.push({ node: next.value, rest: edges(next.value)[Symbol.iterator]() });
    }
  }
  return order;
}

/** Tells the edges without which the graph has no cycle. An edge from a node to itself is one. */
export function cycleCloser<T>(nodes: Iterable<T>, edges: Edges<T>): (from: T, to: T) => boolean {
  const rank = new Map(postOrder(nodes, edges).map((node, index) => [node, index]));
  return (from, to) => (rank.get(to) ?? -1) >= (rank.get(from) ?? 0);
}

/** Maps each node to a representative that it shares with the nodes that it is on a cycle with. */
export function strongComponents<T>(nodes: Iterable<T>, edges: Edges<T>): Map<T, T> {
  const order = postOrder(nodes, edges);
  const sources = new Map(order.map((node): [T, T[]] => [node, []]));
  for (const node of order) for (const target of edges(node)) sources.get(target)?.push(node);

  const components = new Map<T, T>();
  const seen = new Set<T>();
  for (const root of order.reverse()) {
    for (const member of postOrder([root], (node) => sources.get(node) ?? [], seen)) components.set(member, root);
  }
  return components;
}
