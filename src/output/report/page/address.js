// The page's state as the part of its address after the #, so that a link or a reload shows the same.

import { data } from "./graph.js";
import { choiceOf, communities, keptResults, trees } from "./views.js";

// Browsers limit how often the address may change, and a slider moves faster.
const ADDRESS_DELAY = 200;
let addressTimer;

// Whatever an address lacks, or names wrongly, is as the page opens without one. `open` and `cluster` are numbers of
// clusters.
export function readAddress() {
  const given = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
  const groupingOf = ({ by, saved }) =>
    by === "communities" ? communities : keptResults.find((result) => result.saved === saved);
  const chosen = trees.has(given.by) || groupingOf(given) ? given : data.opening;
  const tree = trees.get(chosen.by) ?? trees.get("jp") ?? trees.get("count");
  const tau = Number.parseFloat(given.tau ?? chosen.tau);
  const node = data.names.indexOf(given.node);
  return {
    tree,
    step: Number.isNaN(tau) ? tree.bestStep : tree.stepOf(tau),
    grouping: groupingOf(chosen),
    attribute: data.attributes.find(({ key }) => key === given.colour),
    node: node < 0 ? undefined : node,
    cluster: Number(given.cluster),
    isAllOpen: given.open === "all",
    open: (given.open ?? "").split("-").map(Number),
  };
}

export function writeAddress({ tree, step, grouping, attribute, node, cluster, isAllOpen, open }) {
  const parts = {
    by: choiceOf(tree, grouping),
    tau: !grouping && `${tree.sweep.tau[step]}`,
    saved: grouping?.saved,
    colour: attribute?.key,
    node: data.names[node],
    cluster,
    open: isAllOpen ? "all" : open.join("-"),
  };
  const address = `#${new URLSearchParams(Object.entries(parts).filter(([, value]) => value))}`;
  clearTimeout(addressTimer);
  addressTimer = setTimeout(() => {
    try {
      history.replaceState(null, "", address);
    } catch {
      // A notebook's frame has no address of its own.
    }
  }, ADDRESS_DELAY);
}

// For when the user has changed the address, which a write that is still due would undo.
export const cancelAddress = () => clearTimeout(addressTimer);
