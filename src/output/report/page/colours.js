// The colours of clusters.

// Hues far enough apart to tell neighbours apart, at a lightness that works on light and dark.
export const PALETTE = [
  "#4c7fe0",
  "#ee8a2e",
  "#2fa574",
  "#d9485f",
  "#8f6fd6",
  "#d4b820",
  "#2fb4d0",
  "#96603f",
  "#8cbb3a",
  "#e57fc6",
  "#1d6b80",
  "#a23a94",
];
export const NO_COLOUR = "#a9afb8";

// Colours the clusters in turn, each with the colour that clashes least with those before it. `clash` says how bad it
// would be for two to look alike. A cluster keeps its colour where no other does better.
function colourApart(clusters, clash) {
  clusters.forEach((cluster, index) => {
    const costs = new Map(PALETTE.map((colour) => [colour, 0]));
    clusters.slice(0, index).forEach(({ colour }, other) => costs.set(colour, costs.get(colour) + clash(other, index)));
    const least = Math.min(...costs.values());
    if (costs.get(cluster.colour) > least) cluster.colour = PALETTE.find((colour) => costs.get(colour) === least);
  });
}

// For each item, the indexes of the few that are nearest to it.
function nearestOthers(items, distance, few) {
  return items.map((item, index) => {
    const others = items.map((other, at) => [at, distance(item, other)]).filter(([at]) => at !== index);
    return others
      .sort((a, b) => a[1] - b[1])
      .slice(0, few)
      .map(([at]) => at);
  });
}

// Recolours the larger clusters so that neighbours differ: in the overview, where each has one of `places`, in the
// list, and among the bands.
export function colourNeighboursApart({ largest, bridges, tree }, places) {
  const clashes = largest.map(() => largest.map(() => 0));
  const add = (a, b, amount) => (clashes[Math.min(a, b)][Math.max(a, b)] += amount);
  const gap = (a, b) => Math.hypot(a.x - b.x, a.y - b.y) - a.radius - b.radius;
  nearestOthers(places, gap, 4).forEach((others, index) => others.forEach((other) => add(index, other, 10)));
  for (const { from, to, edges } of bridges) add(from, to, 1 + (10 * edges) / bridges[0].edges);
  largest.forEach((_, index) => index > 0 && add(index - 1, index, 10));
  if (tree) {
    const bands = [...largest.keys()].sort((a, b) => tree.top[largest[a].id] - tree.top[largest[b].id]);
    bands.forEach((index, place) => place > 0 && add(bands[place - 1], index, 10));
  }
  colourApart(largest, (earlier, later) => (later < PALETTE.length ? 1000 : clashes[earlier][later]));
}
