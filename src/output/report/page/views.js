// The clusters that the page shows: those of a hierarchy at a threshold, the communities, or a kept result. The
// pictures and lists take any of them in one shape, a view.

import { PALETTE, colourApart } from "./colours.js";
import { plural, sum } from "./dom.js";
import { data, hasAllEdges, linksBetween } from "./graph.js";
import { Tree } from "./tree.js";

// As many as `links.rs` counts the links of.
const MOST_DISCS = 150;

export const trees = new Map(Object.entries(data.scores).map(([score, tree]) => [score, new Tree(score, tree)]));

export const communities = data.groupings.find(({ saved }) => saved === undefined);

export const keptResults = data.groupings.filter(({ saved }) => saved !== undefined);

const shellWord = (text) => (/^[\w./][\w./:+-]*$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`);

const asLink = ([from, to, edges]) => ({ from, to, edges });

export function viewAtThreshold(tree, step) {
  const clusters = tree.cut(step);
  const largest = clusters.slice(0, MOST_DISCS);
  const tau = tree.sweep.tau[step];
  const exact = tree.exactLinks.find((counted) => counted.tau === tau);
  const at = (figure) => tree.sweep[figure][step];
  return completed({
    clusters,
    largest,
    links: exact?.links.map(asLink) ?? linksBetween(largest),
    hasExactLinks: hasAllEdges || exact !== undefined,
    figures: {
      clusters: at("clusters"),
      clustered: at("clustered"),
      largest: at("largest"),
      modularity: at("modularity"),
    },
    tree,
    score: tree.score,
    tau,
    noun: "cluster",
    where: ` at τ = ${tau}`,
    title: `${plural(at("clusters"), "cluster")} at τ = ${tau}`,
    command: `snndb clusters DB --by ${tree.score} --tau ${tau}`,
    fileName: `clusters-${tree.score}-${tau}`,
    isInUnlisted: (node) => step < tree.nodeEnd[node],
  });
}

export function viewOfGrouping({ saved, method, caution, figures, numbers, sizes, groupOf, links }) {
  const clusters = numbers.map((number, id) => ({
    id,
    number,
    size: sizes[id],
    colour: PALETTE[id % PALETTE.length],
    members: [],
  }));
  groupOf.forEach((id, node) => clusters[id]?.members.push(node));
  const ofCommunities = {
    noun: "community",
    where: "",
    title: figures.clusters === 1 ? "1 community" : `${figures.clusters.toLocaleString("en-US")} communities`,
    command: "snndb communities DB",
    fileName: "communities",
  };
  const ofSaved = () => ({
    noun: "cluster",
    where: ` of “${saved}”`,
    title: `${plural(figures.clusters, "cluster")} of “${saved}”`,
    command: `snndb clusters DB --saved=${shellWord(saved)}`,
    fileName: saved,
  });
  return completed({
    clusters,
    largest: clusters.slice(0, MOST_DISCS),
    links: links.map(asLink),
    hasExactLinks: true,
    figures,
    score: "cosine",
    tau: 0,
    remark: [method && `Kept from: ${method}.`, caution].filter(Boolean).join(" "),
    isInUnlisted: (node) => groupOf[node] >= clusters.length,
    ...(saved === undefined ? ofCommunities : ofSaved()),
  });
}

function completed(view) {
  view.hasAllMembers = sum(view.clusters.map(({ members }) => members.length)) === view.figures.clustered;
  return view;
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
export function colourNeighboursApart({ largest, links, tree }, places) {
  const clashes = largest.map(() => largest.map(() => 0));
  const add = (a, b, amount) => (clashes[Math.min(a, b)][Math.max(a, b)] += amount);
  const gap = (a, b) => Math.hypot(a.x - b.x, a.y - b.y) - a.radius - b.radius;
  nearestOthers(places, gap, 4).forEach((others, index) => others.forEach((other) => add(index, other, 10)));
  for (const { from, to, edges } of links) add(from, to, 1 + (10 * edges) / links[0].edges);
  largest.forEach((_, index) => index > 0 && add(index - 1, index, 10));
  if (tree) {
    const bands = [...largest.keys()].sort((a, b) => tree.top[largest[a].id] - tree.top[largest[b].id]);
    bands.forEach((index, place) => place > 0 && add(bands[place - 1], index, 10));
  }
  colourApart(largest, (earlier, later) => (later < PALETTE.length ? 1000 : clashes[earlier][later]));
}
