// The nodes and edges of the overview's open discs.

import { svg } from "./dom.js";
import { addTo, rounded, sum } from "./helpers.js";
import { arrange } from "./drawing.js";
import { edgesAmong, strengthScale } from "./graph.js";

// In all open discs together. To lay out many more would hold the page up.
const MOST_OPEN_NODES = 4500;
const MOST_OPEN_EDGES = 10_000;
const THICKNESSES = [0.6, 1.3, 2.6];

// Each with its place and the room that it has. If they are too many, each disc gets a share by its size.
export function openNodes(discs) {
  const areTooMany = sum(discs.map(({ cluster }) => cluster.members.length)) > MOST_OPEN_NODES;
  const share = areTooMany ? MOST_OPEN_NODES / sum(discs.map(({ cluster }) => cluster.size)) : 1;
  return discs.flatMap(({ cluster, place }) => {
    const { nodes, points } = arrange(cluster, Math.ceil(share * cluster.size));
    const room = place.radius / Math.sqrt(nodes.length);
    const reach = place.radius - Math.min(0.7 * room, 16);
    return nodes.map((node, at) => ({
      node,
      cluster,
      room,
      x: place.x + points[at].x * reach,
      y: place.y + points[at].y * reach,
    }));
  });
}

// A path for each thickness. Where edges have no strengths, that is one.
function bundles(edges, nodes, scale) {
  const crowding = Math.min(1, Math.sqrt(200 / edges.length));
  const segments = new Map();
  for (const { from, to, strength } of edges) {
    const [a, b] = [nodes[from], nodes[to]];
    const thickness = scale ? THICKNESSES[Math.round(scale(strength) * (THICKNESSES.length - 1))] : 1;
    addTo(segments, thickness, `M${rounded(a.x)} ${rounded(a.y)}L${rounded(b.x)} ${rounded(b.y)}`);
  }
  return Array.from(segments, ([thickness, all]) =>
    svg("path", {
      class: "edge bundle",
      d: all.join(""),
      "stroke-width": rounded(thickness * Math.max(0.8 * crowding, 0.3)),
      opacity: 0.3 + 0.15 * crowding,
    }),
  );
}

// The `paths` of the edges between discs and then of those within, and whether they are all that the page has.
export function openEdges(view, nodes) {
  const ids = nodes.map(({ node }) => node);
  const edges = edgesAmong(ids, view.score);
  const isWithin = ({ from, to }) => nodes[from].cluster === nodes[to].cluster;
  const kinds = [edges.filter((edge) => !isWithin(edge)), edges.filter(isWithin)];
  const scale = strengthScale(edges);
  return {
    paths: kinds.flatMap((kind) => bundles(kind.slice(0, MOST_OPEN_EDGES), nodes, scale)),
    areAll: kinds.every((kind) => kind.length <= MOST_OPEN_EDGES),
  };
}
