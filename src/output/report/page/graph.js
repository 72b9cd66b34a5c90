// The graph that the page was written with. A node is an index into `data.names`.

import { byId } from "./dom.js";

export const data = JSON.parse(byId("data").textContent);

export const hasAllNodes = data.names.length === data.figures.nodes;

export const hasAllEdges = hasAllNodes && data.edges.leastWeight === 0;

const NUMBERS_OF_AN_EDGE = 2 + Number("jp" in data.scores) + Number(data.edges.hasStrengths);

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
    visit(other, row[index + 1], row[index + 2], row[index + NUMBERS_OF_AN_EDGE - 1]);
  }
}

// For each node of the page, the index of the list that has it, or -1.
export function indexOfList(lists) {
  const indexes = new Int32Array(data.names.length).fill(-1);
  lists.forEach((nodes, index) => nodes.forEach((node) => (indexes[node] = index)));
  return indexes;
}

// The edges among some nodes, by falling score, with their ends as places in that list.
export function edgesAmong(nodes, score) {
  const places = new Map(nodes.map((node, place) => [node, place]));
  const edges = [];
  nodes.forEach((node, from) =>
    forEachEdge(node, (other, shared, jp, strength) => {
      if (!places.has(other)) return;
      const value = SCORES[score](shared, data.degrees[node], data.degrees[other], jp);
      edges.push({ from, to: places.get(other), value, shared, strength });
    }),
  );
  return edges.sort((a, b) => b.value - a.value);
}

// Maps a strength to its rank among those of some edges, from 0 to 1, so that any units will do. Nothing if the graph
// has no strengths.
export function strengthScale(edges) {
  if (!data.edges.hasStrengths) return undefined;
  const distinct = [...new Set(edges.flatMap(({ strength }) => strength ?? []))].sort((a, b) => a - b);
  const ranks = new Map(distinct.map((strength, rank) => [strength, rank / Math.max(distinct.length - 1, 1)]));
  return (strength) => ranks.get(strength) ?? 0;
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

export const withMostEdges = (nodes, most) =>
  [...nodes].sort((a, b) => data.degrees[b] - data.degrees[a]).slice(0, most);

// The `name` of a cluster's member with the most edges inside it, and whether that `isExact` or only the best by what
// the page has. Nothing if there is none to name.
export function bestConnected({ top, size, members }) {
  if (top !== undefined && top !== null)
    return { name: typeof top === "string" ? top : data.names[top], isExact: true };
  if (members.length === 0) return undefined;
  const inner = new Map(members.map((node) => [node, 0]));
  for (const node of members) {
    forEachEdge(node, (other) => {
      if (inner.has(other)) inner.set(other, inner.get(other) + 1).set(node, inner.get(node) + 1);
    });
  }
  const best = members.reduce((best, node) => (inner.get(node) > inner.get(best) ? node : best));
  return { name: data.names[best], isExact: members.length === size && data.edges.leastWeight === 0 };
}
