// A disc for each of the larger clusters, joined by the edges between them.

import { NO_COLOUR } from "./colours.js";
import { picture, svg } from "./dom.js";
import { plural, rounded, sum, whole } from "./helpers.js";
import { labelsThatFit, lineEnds, nodeCircle } from "./drawing.js";
import { asOneTabStop } from "./focus.js";
import { bestConnected } from "./graph.js";
import { byForces, fitted, packDiscs } from "./layout.js";
import { nameInACaption, shortName } from "./names.js";
import { openEdges, openNodes } from "./opened.js";
import { legendOf } from "./paint.js";

const MOST_LINES = 300;
const LINES_FOR_A_DISC = 5;
const MOST_LABELLED_DISCS = 30;
const MOST_SLICES = 30;
// Pixels from a node to the next, in a disc that was opened by itself.
const OPEN_SPACING = 15;

const heaviestBridges = ({ bridges, largest }) =>
  bridges.slice(0, Math.min(MOST_LINES, LINES_FOR_A_DISC * largest.length));

function overviewHeight(view, width) {
  return Math.round(Math.min(view.largest.length > 8 ? 560 : 420, 1.25 * width));
}

// A disc's area follows its cluster's size. Those for which `isEnlarged` holds get room for their nodes instead.
// It gives the places that are `shown`, and those that the discs have while all are `closed`.
export function placeDiscs(view, width, isEnlarged) {
  const { largest } = view;
  const height = overviewHeight(view, width);
  const aspect = width / height;
  const bridges = heaviestBridges(view).map((bridge) => ({
    ...bridge,
    strength: Math.sqrt(bridge.edges / view.bridges[0].edges),
  }));
  const largestRadius = Math.sqrt(Math.max(...largest.map(({ size }) => size)));
  const radii = largest.map(({ size }) => Math.max(Math.sqrt(size), 0.04 * largestRadius));
  // Lines need room to be seen.
  const gap = ((bridges.length > radii.length ? 1.4 : 0.8) * sum(radii)) / radii.length;

  const start = byForces(largest.length, bridges);
  const spread = Math.sqrt(
    sum(radii.map((radius) => (radius + gap) ** 2)) / (sum(start.map(({ x, y }) => x * x + y * y)) / start.length || 1),
  );
  const discs = start.map(({ x, y }, index) => ({
    x: x * spread * Math.sqrt(aspect),
    y: (y * spread) / Math.sqrt(aspect),
    radius: radii[index],
  }));
  const pack = () => {
    packDiscs(discs, bridges, gap, aspect);
    return fitted(discs, width, height, 18);
  };
  const closed = pack();
  if (!largest.some(isEnlarged)) return { closed: closed.places, shown: closed.places };
  largest.forEach((cluster, index) => {
    const wanted = Math.min(30 + OPEN_SPACING * Math.sqrt(cluster.size), 0.5 * Math.min(width, height));
    if (isEnlarged(cluster)) discs[index].radius = Math.max(radii[index], wanted / closed.scale);
  });
  return { closed: closed.places, shown: pack().places };
}

// The shares of an attribute's classes in a cluster.
function pieSlices(paint, cluster, { x, y, radius }) {
  const { parts, total, isWhole } = paint.sharesIn(cluster);
  const rim = (angle) => `${rounded(x + radius * Math.sin(angle))} ${rounded(y - radius * Math.cos(angle))}`;
  const slices = [];
  let angle = 0;
  for (const { label, nodes, colour } of parts.slice(0, MOST_SLICES)) {
    const end = angle + (2 * Math.PI * nodes) / total;
    const share = `${whole(nodes)} of ${isWhole ? whole(total) : `the ${whole(total)} on this page`}`;
    const title = svg("title", {}, `${paint.key}: ${label} (${share})`);
    // In two halves, since one arc cannot close a circle.
    const arcs = [(angle + end) / 2, end].map((to) => `A${rounded(radius)} ${rounded(radius)} 0 0 1 ${rim(to)}`);
    slices.push(
      svg(
        "path",
        { class: "slice", fill: colour, d: `M${rounded(x)} ${rounded(y)}L${rim(angle)}${arcs.join("")}z` },
        title,
      ),
    );
    angle = end;
  }
  if (!isWhole) slices.push(svg("circle", { class: "partial", cx: rounded(x), cy: rounded(y), r: rounded(radius) }));
  return slices;
}

function discOf(scene, { cluster, place, isOpen }, onClickDisc) {
  const { number, size, colour } = cluster;
  const shape = { cx: rounded(place.x), cy: rounded(place.y), r: rounded(place.radius) };
  const parts = [svg("circle", { class: "face", ...shape, fill: scene.paint ? NO_COLOUR : colour })];
  // Lines end at the rim of an open disc too.
  if (isOpen) parts.unshift(svg("circle", { class: "backing", ...shape }));
  if (scene.paint && !isOpen) parts.push(...pieSlices(scene.paint, cluster, place));
  if (cluster === scene.selected) parts.push(svg("circle", { class: "chosen", ...shape, r: shape.r + 2 }));
  const title = svg("title", {}, `${scene.view.noun} ${number}: ${plural(size, "node")}`);
  const attributes = {
    class: isOpen ? "disc open" : "disc",
    role: "button",
    "aria-expanded": isOpen,
    "data-number": number,
    "data-key": `${scene.view.level?.level}.${number}`,
    onclick: () => onClickDisc(cluster),
  };
  return svg("g", attributes, ...parts, title);
}

function linesBetween(view, discs) {
  const line = ({ from, to, edges }) => {
    const [a, b] = [discs[from], discs[to]];
    const share = Math.sqrt(edges / view.bridges[0].edges);
    const ends = lineEnds(a.place, b.place);
    const title = svg("title", {}, `${plural(edges, "edge")} between ${a.cluster.number} and ${b.cluster.number}`);
    const thickness = Math.min(0.6 + 9 * share, 0.4 + edges);
    return svg(
      "line",
      { class: "edge bridge", ...ends, "stroke-width": rounded(thickness), opacity: 0.12 + 0.35 * share },
      title,
    );
  };
  return heaviestBridges(view)
    .filter(({ from, to }) => !discs[from].isOpen || !discs[to].isOpen)
    .map(line);
}

function discLabels({ cluster, place, isOpen }) {
  const { x, y, radius } = place;
  if (isOpen) return radius > 14 ? [{ text: `#${cluster.number}`, x, y: y - radius - 6 }] : [];
  const best = radius > 18 && bestConnected(cluster);
  const name = best && nameInACaption(best);
  if (name && name.length * 3.3 < radius + 14)
    return [
      { text: `#${cluster.number}`, x, y: y - 3 },
      { text: name, x, y: y + 11, isGuessed: !best.isExact },
    ];
  return radius > 11 ? [{ text: `#${cluster.number}`, x, y: y + 4 }] : [];
}

// Says how many nodes it drew, whether with all their edges on the page, and whether some disc's name is a guess.
export function drawOverview(container, scene, places, { isOpen, onClickDisc }) {
  const { view, paint, found } = scene;
  const width = container.clientWidth;
  const discs = view.largest.map((cluster, index) => ({ cluster, place: places[index], isOpen: isOpen(cluster) }));
  const nodes = openNodes(discs.filter((disc) => disc.isOpen));
  const edges = openEdges(view, nodes);
  const radius = ({ room }) => Math.min(Math.max(0.42 * room, 1.2), 7);
  const nodeLabel = (dot) => ({ text: shortName(dot.node), x: dot.x, y: dot.y - radius(dot) - 3 });
  const labels = [
    ...nodes.filter(({ node }) => node === found).map(nodeLabel),
    ...discs.slice(0, MOST_LABELLED_DISCS).flatMap(discLabels),
    ...nodes.filter(({ room }) => room > 14).map(nodeLabel),
  ];
  const legend = legendOf(paint, width, overviewHeight(view, width));
  const drawn = picture(width, legend.bottom, "The clusters, and the edges between them", ...linesBetween(view, discs));
  const buttons = discs.map((disc) => discOf(scene, disc, onClickDisc));
  asOneTabStop(buttons, buttons[view.largest.indexOf(scene.selected)]);
  drawn.setAttribute("role", "group");
  drawn.append(...buttons, ...edges.paths);
  nodes.forEach((dot) => drawn.append(nodeCircle(scene, dot.node, dot, radius(dot), dot.cluster.colour)));
  drawn.append(...labelsThatFit(labels, width), ...legend.elements);
  container.replaceChildren(drawn);
  return { nodes: nodes.length, hasAllEdges: edges.areAll, hasGuessedNames: labels.some((label) => label.isGuessed) };
}
