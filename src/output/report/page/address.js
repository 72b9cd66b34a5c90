// The page's state as the part of its address after the #, so that a link or a reload shows the same.

import { data } from "./graph.js";
import { defaultLevel, levels, partsOf } from "./levels.js";
import { isQuantity } from "./paint.js";
import { CLUSTERS_LISTED, currentView, isOpen, state } from "./state.js";
import { choiceOf, keptResults, trees } from "./views.js";

// Browsers limit how often the address may change, and a slider moves faster.
const SLIDER_DELAY = 200;
let addressTimer;
let dueAddress;

// `2.17` is group 17 of level 2. It has to be at or below the level of the page, and to have parts.
function groupNamed(text, top) {
  const [level, number] = (text ?? "").split(".").map(Number);
  const group = { level: levels[level - 1], id: number - 1 };
  return group.level?.level >= top?.level && partsOf(group) ? group : undefined;
}

// Sets the state. Whatever an address lacks, or names wrongly, is as the page opens without one.
export function readAddress() {
  clearTimeout(addressTimer);
  const given = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
  const groupingOf = ({ by, saved }) =>
    by === "communities"
      ? (levels[given.level - 1] ?? defaultLevel)
      : keptResults.find((result) => result.saved === saved);
  const chosen = trees.has(given.by) || groupingOf(given) ? given : data.opening;
  const tree = trees.get(chosen.by) ?? trees.get(given.bands) ?? trees.get("jp") ?? trees.get("count");
  const tau = Number.parseFloat(given.tau ?? chosen.tau);
  const node = data.names.indexOf(given.node);
  // Points open beside their first labels.
  const firstLabels = data.positions && chosen !== given ? data.attributes.find((one) => !isQuantity(one)) : undefined;
  const inside = groupNamed(given.inside, groupingOf(chosen));
  const isNodeElsewhere = inside && node >= 0 && inside.level.groupOf[node] !== inside.id;
  Object.assign(state, {
    tree,
    step: Number.isNaN(tau) ? tree.bestStep : tree.stepOf(tau),
    grouping: groupingOf(chosen),
    inside: isNodeElsewhere ? undefined : inside,
    attribute: data.attributes.find(({ key }) => key === given.colour) ?? firstLabels,
    node: node < 0 ? undefined : node,
    isAllOpen: given.open === "all",
    listed: Math.max(Number.parseInt(given.listed) || 0, CLUSTERS_LISTED),
  });
  // The address has the numbers of clusters, which mean something only in a view.
  const { clusters } = currentView();
  const idsOf = (numbers) => clusters.filter(({ number }) => numbers.includes(`${number}`)).map(({ id }) => id);
  Object.assign(state, { cluster: idsOf([given.cluster])[0], open: idsOf((given.open ?? "").split("-")) });
}

function addressOf({ view, selected }) {
  const { tree, step, grouping, inside, attribute, node, cluster, isAllOpen, listed } = state;
  const open = view.largest.filter(isOpen).map(({ number }) => number);
  const parts = {
    by: choiceOf(tree, grouping),
    saved: grouping?.saved,
    level: grouping?.level,
    inside: inside && `${inside.level.level}.${inside.id + 1}`,
    // The charts of thresholds stay as they were beside a grouping.
    bands: grouping && tree.score,
    tau: `${tree.sweep.tau[step]}`,
    colour: attribute?.key,
    node: data.names[node],
    cluster: cluster !== undefined && selected?.number,
    open: isAllOpen ? "all" : open.join("-"),
    listed: listed > CLUSTERS_LISTED && listed,
  };
  return `#${new URLSearchParams(Object.entries(parts).filter(([, value]) => value))}`;
}

export function writeAddress(scene, isSliding) {
  dueAddress = addressOf(scene);
  clearTimeout(addressTimer);
  if (isSliding) addressTimer = setTimeout(writeDueAddress, SLIDER_DELAY);
  else writeDueAddress();
}

export function writeDueAddress() {
  const [before, after] = [location.hash, dueAddress].map((hash) => new URLSearchParams(hash.slice(1)).get("inside"));
  try {
    // Going into a group or out of it is a step for the browser's Back button.
    if (before === after) history.replaceState(null, "", dueAddress);
    else history.pushState(null, "", dueAddress);
  } catch {
    // A notebook's frame has no address of its own.
  }
}
