// The card of the whole graph: its picture, the way back out of a group, and what the picture leaves out.

import { colourNeighboursApart } from "./colours.js";
import { byId, html, setItems } from "./dom.js";
import { data, hasAllEdges } from "./graph.js";
import { plural, sum, whole } from "./helpers.js";
import { partsOf } from "./levels.js";
import { drawOverview, placeDiscs } from "./overview.js";
import { colourLikeLabels, isQuantity } from "./paint.js";
import { drawScatter, middleOf, panelsFor, placePoints } from "./scatter.js";
import { isOpen, state } from "./state.js";

// Open discs get more room while they are no more than this.
const MOST_ENLARGED = 12;

// These two draw, and return their notes.
function showPoints(container, scene) {
  const { view, paint } = scene;
  const panels = panelsFor(container.clientWidth, paint ? 2 : 1);
  const points = placePoints(view, panels);
  const middles = view.largest.map((cluster) => middleOf(cluster, points));
  colourNeighboursApart(view, middles);
  if (paint && !isQuantity(state.attribute)) colourLikeLabels(view.largest, paint);
  drawScatter(container, scene, points, panels);

  const total = view.inside?.size ?? data.figures.nodes;
  const listed = sum(view.clusters.map(({ size }) => size));
  const isAnyUnlisted = listed < (view.inside?.size ?? view.figures.clustered);
  return [
    data.coordinates
      ? `Points are drawn at their ${data.coordinates.join(" and ")}.`
      : "Points with more than two coordinates are drawn by their first two principal components.",
    "Click one to find it.",
    view.confidences && `The fainter ones are less sure of their ${view.noun}.`,
    listed < total && `Grey ones are in no ${view.noun}${isAnyUnlisted ? " that this page lists" : ""}.`,
    points.size < total &&
      `Only ${whole(points.size)} of the ${whole(total)} points are drawn, so this does not show how many lie where.`,
  ];
}

function showDiscs(container, scene, onClickDisc) {
  const { view, paint } = scene;
  const open = view.largest.filter(isOpen);
  const enlarges = !state.isAllOpen && open.length <= MOST_ENLARGED;
  const places = placeDiscs(view, container.clientWidth, (cluster) => enlarges && isOpen(cluster));
  colourNeighboursApart(view, places.closed);
  const drawn = drawOverview(container, scene, places.shown, { isOpen, onClickDisc });

  const inDiscs = sum(view.largest.map(({ size }) => size));
  const inSmaller = (view.inside?.size ?? view.figures.clustered) - inDiscs;
  const inNone = view.inside ? 0 : data.figures.nodes - view.figures.clustered;
  const inOpen = sum(open.map(({ size }) => size));
  const isPartial = (cluster) => !isOpen(cluster) && !paint.sharesIn(cluster).isWhole;
  const partialPies = paint ? view.largest.filter(isPartial).length : 0;
  return [
    `A disc is a ${view.noun}, with its number and its best-connected node, and lines join the pairs with most edges between them.`,
    view.level ? "A click opens a disc into its parts, and at last into its nodes." : "A click opens a disc.",
    view.largest.length === 0 && inSmaller > 0 && "All are too small for this page.",
    view.largest.length > 0 &&
      inSmaller > 0 &&
      `Only the largest are drawn; the others have ${plural(inSmaller, "node")}.`,
    inNone > 0 && `Not drawn: ${plural(inNone, "node")} in no ${view.noun}.`,
    !view.hasExactBridges && "This page lacks some edges, so there may be more lines than these, and thicker ones.",
    drawn.hasGuessedNames && "A name with ~ is the best only among the nodes and edges on this page.",
    partialPies > 0 && `The pies with a dashed rim (${whole(partialPies)}) count only the nodes on this page.`,
    drawn.nodes < inOpen &&
      `The open discs show ${whole(drawn.nodes)} of their ${whole(inOpen)} nodes: central ones, and no fair sample.`,
    open.length > 0 && !(hasAllEdges && drawn.hasAllEdges) && "Only the heavier edges of open discs are drawn.",
    open.length > 0 && data.edges.hasStrengths && "In open discs, thicker edges have a greater strength.",
  ];
}

// A button for the level, and one for each group that was opened on the way to the one that is shown.
function showTrail({ inside }, onBackTo) {
  const trail = inside?.trail ?? [];
  const step = (_, depth) => {
    const around = trail[depth - 1];
    const name = around ? `#${around.id + 1} of level ${around.level.level}` : `All of level ${state.grouping.level}`;
    return html("button", { type: "button", class: "plain", onclick: () => onBackTo(trail, depth) }, `← ${name}`);
  };
  setItems(byId("trail"), trail.map(step));
}

export function showWhole(scene, { onClickDisc, onBackTo }) {
  const { view, selected } = scene;
  const container = byId("overview");
  const notes = data.positions ? showPoints(container, scene) : showDiscs(container, scene, onClickDisc);
  showTrail(view, onBackTo);
  byId("overview-title").textContent = view.title;
  byId("overview-note").textContent = [view.remark, ...notes].filter(Boolean).join(" ");
  byId("to-detail").hidden = !selected;
  byId("to-detail").textContent = `See ${view.noun} ${selected?.number} in detail ↓`;
  // Points have no disc to click.
  const hasParts = data.positions && view.level && selected && partsOf({ level: view.level, id: selected.id });
  byId("to-parts").hidden = !hasParts;
  byId("to-parts").textContent = `Open ${view.noun} ${selected?.number} into its parts`;
}
