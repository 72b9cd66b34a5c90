// The clusters that the page shows: those of a hierarchy at a threshold, the communities, or a kept result. The
// pictures and lists take any of them in one shape, a view.

import { PALETTE } from "./colours.js";
import { plural, sum, whole } from "./helpers.js";
import { data, hasAllEdges, bridgesBetween } from "./graph.js";
import { Tree } from "./tree.js";

// As many as `bridges.rs` counts the bridges of.
const MOST_DISCS = 150;

export const trees = new Map(Object.entries(data.scores).map(([score, tree]) => [score, new Tree(score, tree)]));

export const communities = data.groupings.find(({ saved }) => saved === undefined);

export const keptResults = data.groupings.filter(({ saved }) => saved !== undefined);

// What the bar's buttons and the address call the clusters that are shown. A kept result is none of those.
export const choiceOf = (tree, grouping) => (grouping ? grouping === communities && "communities" : tree.score);

const shellWord = (text) => (/^[\w./][\w./:+-]*$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`);

const asBridge = ([from, to, edges]) => ({ from, to, edges });

export function viewAtThreshold(tree, step) {
  const clusters = tree.cut(step);
  const largest = clusters.slice(0, MOST_DISCS);
  const tau = tree.sweep.tau[step];
  const exact = tree.exactBridges.find((counted) => counted.tau === tau);
  const at = (figure) => tree.sweep[figure][step];
  return completed({
    clusters,
    largest,
    bridges: exact?.bridges.map(asBridge) ?? bridgesBetween(largest),
    hasExactBridges: hasAllEdges || exact !== undefined,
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

export function viewOfGrouping({ saved, method, caution, figures, numbers, sizes, groupOf, bridges }) {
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
    title: figures.clusters === 1 ? "1 community" : `${whole(figures.clusters)} communities`,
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
    bridges: bridges.map(asBridge),
    hasExactBridges: true,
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
