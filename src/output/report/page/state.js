// What the page shows, and what follows from that.

import { levels } from "./levels.js";
import { viewAtThreshold, viewInside, viewOfGrouping } from "./views.js";

export const CLUSTERS_LISTED = 15;
// Until one is picked, the page draws the largest cluster that it can show whole.
const READABLE_SIZE = 1000;

// The page shows `grouping` if there is one, and else `tree` at `step`. In a level it may be `inside` one group.
// `node` is the one that was found, `cluster` the id of one that was clicked, and `open` those of the discs that show
// their nodes. Those three follow their clusters as τ moves.
export const state = {};

export const NOTHING_PICKED = { cluster: undefined, inside: undefined, open: [], isAllOpen: false };

export const isAtALevel = () => levels.includes(state.grouping);

export function currentView() {
  if (state.inside) return viewInside(state.inside, state.grouping);
  return state.grouping ? viewOfGrouping(state.grouping) : viewAtThreshold(state.tree, state.step);
}

const areRelated = (a, b) => (state.grouping ? a === b : state.tree.areNested(a, b));

export const isOpen = (cluster) => state.isAllOpen || state.open.some((id) => areRelated(id, cluster.id));

export const isAnyOpen = (view) => view.largest.some(isOpen);

// The changes that open a closed disc, or close an open one.
export function toggled(view, cluster) {
  const open = state.isAllOpen ? view.largest.map(({ id }) => id) : state.open;
  const others = open.filter((id) => !areRelated(id, cluster.id));
  return { cluster: cluster.id, isAllOpen: false, open: isOpen(cluster) ? others : [...others, cluster.id] };
}

export function selection({ clusters }) {
  const { node, cluster } = state;
  if (node !== undefined) return clusters.find(({ members }) => members.includes(node));
  const picked = clusters.find(({ id }) => cluster !== undefined && areRelated(id, cluster));
  const isReadable = ({ size, members }) => size <= READABLE_SIZE && members.length === size;
  return picked ?? clusters.slice(0, CLUSTERS_LISTED).find(isReadable) ?? clusters[0];
}
