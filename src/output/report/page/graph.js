// The graph that the page was written with. A node is an index into `data.names`.

import { byId } from "./dom.js";

export const data = JSON.parse(byId("data").textContent);

export const hasAllEdges = data.names.length === data.figures.nodes && data.edges.leastWeight === 0;

const NUMBERS_OF_AN_EDGE = data.scores.jp ? 3 : 2;

// The same operations in the same order as in `Score::of`, so that an edge passes here exactly when it does there.
const SCORES = {
  count: (shared) => shared,
  jaccard: (shared, a, b) => shared / (a + b - shared),
  cosine: (shared, a, b) => (shared + 2) / Math.sqrt((a + 1) * (b + 1)),
  jp: (shared, a, b, jp) => jp,
};

// Visits each edge from a node to a later one.
function forEachEdge(node, visit) {
  const row = data.edges.rows[node];
  for (let index = 0, other = node; index < row.length; index += NUMBERS_OF_AN_EDGE) {
    other += row[index];
    visit(other, row[index + 1], row[index + 2]);
  }
}

// For each node of the page, the index of the list that has it, or -1.
export function indexOfList(lists) {
  const indexes = new Int32Array(data.names.length).fill(-1);
  lists.forEach((nodes, index) => nodes.forEach((node) => (indexes[node] = index)));
  return indexes;
}

// The edges among some nodes, strongest first, with their ends as places in that list.
export function edgesAmong(nodes, score) {
  const places = new Map(nodes.map((node, place) => [node, place]));
  const edges = [];
  nodes.forEach((node, from) =>
    forEachEdge(node, (other, shared, jp) => {
      if (!places.has(other)) return;
      const value = SCORES[score](shared, data.degrees[node], data.degrees[other], jp);
      edges.push({ from, to: places.get(other), value });
    }),
  );
  return edges.sort((a, b) => b.value - a.value);
}

// The pairs of clusters that the page has edges between, those with most first.
export function bridgesBetween(clusters) {
  const clusterOf = indexOfList(clusters.map(({ members }) => members));
  const counts = new Uint32Array(clusters.length ** 2);
  clusters.forEach(({ members }, ours) => {
    const count = (other) => {
      const theirs = clusterOf[other];
      if (theirs >= 0 && theirs !== ours)
        counts[Math.min(ours, theirs) * clusters.length + Math.max(ours, theirs)] += 1;
    };
    members.forEach((node) => forEachEdge(node, count));
  });
  const bridges = [];
  counts.forEach((edges, pair) => {
    if (edges > 0) bridges.push({ from: Math.floor(pair / clusters.length), to: pair % clusters.length, edges });
  });
  return bridges.sort((a, b) => b.edges - a.edges);
}

export const bestConnected = (nodes, most) =>
  [...nodes].sort((a, b) => data.degrees[b] - data.degrees[a]).slice(0, most);
