// The clusters that the page shows: those of a hierarchy at a threshold, a level of the communities, the parts of one
// community, or a kept result. The pictures and lists take any of them in one shape, a view.

import { PALETTE } from "./colours.js";
import { plural, sum, whole } from "./helpers.js";
import { data, hasAllEdges, bridgesBetween } from "./graph.js";
import { partsOf, trailTo } from "./levels.js";
import { Tree } from "./tree.js";

// As many as `bridges.rs` counts the bridges of.
const MOST_DISCS = 150;

export const trees = new Map(Object.entries(data.scores).map(([score, tree]) => [score, new Tree(score, tree)]));

export const keptResults = data.groupings.filter(({ saved }) => saved !== undefined);

// What the bar's buttons and the address call the clusters that are shown. A kept result is none of those.
export const choiceOf = (tree, grouping) => (grouping ? grouping.level !== undefined && "communities" : tree.score);

export const communitiesInWords = (count) => (count === 1 ? "1 community" : `${whole(count)} communities`);

const shellWord = (text) => (/^[\w./][\w./:+-]*$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`);

const asBridge = ([from, to, edges]) => ({ from, to, edges });

// Gives the clusters what was counted for them in the whole graph: their top node, and their place among the shares.
function addCounts(clusters, { tops, census }) {
  clusters.forEach((cluster, place) => Object.assign(cluster, { top: tops[place], counted: { census, place } }));
}

export function viewAtThreshold(tree, step) {
  const clusters = tree.cut(step);
  const largest = clusters.slice(0, MOST_DISCS);
  const tau = tree.sweep.tau[step];
  const counted = tree.counted.find((at) => at.tau === tau);
  if (counted) addCounts(clusters, counted);
  const at = (figure) => tree.sweep[figure][step];
  const figures = {
    clusters: at("clusters"),
    clustered: at("clustered"),
    largest: at("largest"),
    modularity: at("modularity"),
  };
  return {
    clusters,
    largest,
    bridges: counted?.bridges.map(asBridge) ?? bridgesBetween(largest),
    hasExactBridges: hasAllEdges || counted !== undefined,
    hasAllMembers: membersIn(clusters) === figures.clustered,
    figures,
    tree,
    score: tree.score,
    tau,
    noun: "cluster",
    where: ` at τ = ${tau}`,
    title: `${plural(figures.clusters, "cluster")} at τ = ${tau}`,
    command: `snndb clusters DB --by ${tree.score} --tau ${tau}`,
    fileName: `clusters-${tree.score}-${tau}`,
    isInUnlisted: (node) => step < tree.nodeEnd[node],
  };
}

const wordsForLevel = (level) => ({
  level,
  noun: "community",
  where: ` of level ${level.level}`,
  title: `${communitiesInWords(level.figures.clusters)} at level ${level.level}`,
  command: level.isDefault ? "snndb communities DB" : `snndb communities DB --level ${level.level}`,
  fileName: `communities-level-${level.level}`,
});

const wordsForSaved = ({ saved, figures }) => ({
  noun: "cluster",
  where: ` of “${saved}”`,
  title: `${plural(figures.clusters, "cluster")} of “${saved}”`,
  command: `snndb clusters DB --saved=${shellWord(saved)}`,
  fileName: saved,
});

export function viewOfGrouping(grouping) {
  const { saved, method, caution, figures, numbers, sizes, groupOf, bridges, confidences } = grouping;
  const clusters = sizes.map((size, id) => ({
    id,
    number: numbers?.[id] ?? id + 1,
    size,
    colour: PALETTE[id % PALETTE.length],
    members: [],
  }));
  groupOf.forEach((id, node) => clusters[id]?.members.push(node));
  addCounts(clusters, grouping);
  return {
    clusters,
    largest: clusters.slice(0, MOST_DISCS),
    bridges: bridges.map(asBridge),
    hasExactBridges: true,
    hasAllMembers: membersIn(clusters) === figures.clustered,
    figures,
    confidences,
    score: "cosine",
    tau: 0,
    remark: [method && `Kept from: ${method}.`, caution].filter(Boolean).join(" "),
    isInUnlisted: (node) => groupOf[node] >= clusters.length,
    ...(saved === undefined ? wordsForLevel(grouping) : wordsForSaved(grouping)),
  };
}

// The parts of one group, which was reached from the level `top`. The figures stay those of that level.
export function viewInside(group, top) {
  const { level, ids } = partsOf(group);
  const ofLevel = viewOfGrouping(level);
  const clusters = ids.map((id) => ofLevel.clusters[id]);
  const largest = clusters.slice(0, MOST_DISCS);
  const size = group.level.sizes[group.id];
  const name = `community ${group.id + 1} of level ${group.level.level}`;
  const areAllListed = sum(clusters.map((cluster) => cluster.size)) === size;
  return {
    ...ofLevel,
    clusters,
    largest,
    bridges: bridgesBetween(largest),
    hasExactBridges: hasAllEdges,
    hasAllMembers: membersIn(clusters) === size,
    figures: top.figures,
    inside: { size, holds: (node) => group.level.groupOf[node] === group.id, trail: trailTo(group, top) },
    title: `Inside ${name}: ${areAllListed ? communitiesInWords(clusters.length) : "its largest parts"} of level ${level.level}`,
    fileName: name.replaceAll(" ", "-"),
  };
}

const membersIn = (clusters) => sum(clusters.map(({ members }) => members.length));
