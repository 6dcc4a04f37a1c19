export const SUMO_KINDS = ['vehicle', 'person', 'container'];

/** A vehicle and a person may share an id. The later one to appear is then called `person:ID`. */
export function sumoNodes<Node>(admit: (id: string) => string, create: (id: string) => Node) {
  const byId = new Map<string, { kind: string; node: Node }>();
  function nodeOf(kind: string, id: string): Node {
    const known = byId.get(id);
    if (known) return known.kind === kind ? known.node : nodeOf(kind, `${kind}:${id}`);
    const ownId = admit(id);
    const node = create(ownId);
    byId.set(ownId, { kind, node });
    return node;
  }
  return { nodeOf, all: () => Array.from(byId.values(), ({ node }) => node) };
}
