// The whole graph: a disc for each of the larger clusters, joined by the edges between them. A disc opens into its nodes.

import { NO_COLOUR, legendOf } from "./colours.js";
import { picture, svg } from "./dom.js";
import { plural, rounded, sum } from "./helpers.js";
import { arrange, labelsThatFit, lineEnds, nodeCircle } from "./drawing.js";
import { bestConnected, edgesAmong } from "./graph.js";
import { byForces, fitted, packDiscs } from "./layout.js";
import { nameInACaption, shortName } from "./names.js";

const MOST_LINES = 300;
const LINES_FOR_A_DISC = 5;
const MOST_LABELLED_DISCS = 30;
const MOST_SLICES = 30;
const MOST_OPEN_EDGES = 20_000;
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
  const largestRadius = Math.sqrt(view.figures.largest);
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

// The shares of an attribute's classes among a cluster's members.
function pieSlices(paint, members, { x, y, radius }) {
  const rim = (angle) => `${rounded(x + radius * Math.sin(angle))} ${rounded(y - radius * Math.cos(angle))}`;
  const slices = [];
  let angle = 0;
  for (const { label, nodes, colour } of paint.sharesAmong(members).slice(0, MOST_SLICES)) {
    const end = angle + (2 * Math.PI * nodes) / members.length;
    const title = svg("title", {}, `${paint.key}: ${label} (${nodes} of ${members.length})`);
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
  return slices;
}

function discOf(scene, { cluster, place, isOpen }, onToggle) {
  const { number, size, members, colour } = cluster;
  const shape = { cx: rounded(place.x), cy: rounded(place.y), r: rounded(place.radius) };
  const parts = [svg("circle", { class: "face", ...shape, fill: scene.paint ? NO_COLOUR : colour })];
  // Lines end at the rim of an open disc too.
  if (isOpen) parts.unshift(svg("circle", { class: "backing", ...shape }));
  if (scene.paint && !isOpen) parts.push(...pieSlices(scene.paint, members, place));
  if (cluster === scene.selected) parts.push(svg("circle", { class: "chosen", ...shape, r: shape.r + 2 }));
  const title = svg("title", {}, `${scene.view.noun} ${number}: ${plural(size, "node")}`);
  const attributes = { class: isOpen ? "disc open" : "disc", "data-number": number, onclick: () => onToggle(cluster) };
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

// The nodes of the open discs, each with its place and the room that it has.
function openNodes(discs) {
  return discs
    .filter(({ isOpen }) => isOpen)
    .flatMap(({ cluster, place }) => {
      const { nodes, points } = arrange(cluster);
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

// One path for the edges within discs, and one for those between them.
function openEdges(view, nodes) {
  const [within, between] = [[], []];
  for (const { from, to } of edgesAmong(
    nodes.map(({ node }) => node),
    view.score,
  )) {
    const [a, b] = [nodes[from], nodes[to]];
    const kind = a.cluster === b.cluster ? within : between;
    if (kind.length < MOST_OPEN_EDGES / 2)
      kind.push(`M${rounded(a.x)} ${rounded(a.y)}L${rounded(b.x)} ${rounded(b.y)}`);
  }
  const path = (segments) => {
    const crowding = Math.min(1, Math.sqrt(200 / segments.length));
    return svg("path", {
      class: "edge bundle",
      d: segments.join(""),
      "stroke-width": Math.max(0.8 * crowding, 0.3),
      opacity: 0.3 + 0.15 * crowding,
    });
  };
  return [between, within].filter((segments) => segments.length > 0).map(path);
}

function discLabels({ cluster, place, isOpen }) {
  const { x, y, radius } = place;
  if (isOpen) return radius > 14 ? [{ text: `#${cluster.number}`, x, y: y - radius - 6 }] : [];
  const name = bestConnected(cluster.members, 1)
    .map(nameInACaption)
    .find((text) => text.length * 3.3 < radius + 14 && radius > 18);
  if (name !== undefined)
    return [
      { text: `#${cluster.number}`, x, y: y - 3 },
      { text: name, x, y: y + 11 },
    ];
  return radius > 11 ? [{ text: `#${cluster.number}`, x, y: y + 4 }] : [];
}

export function drawOverview(container, scene, places, { isOpen, onToggle }) {
  const { view, paint, found } = scene;
  const width = container.clientWidth;
  const discs = view.largest.map((cluster, index) => ({ cluster, place: places[index], isOpen: isOpen(cluster) }));
  const nodes = openNodes(discs);
  const radius = ({ room }) => Math.min(Math.max(0.42 * room, 1.2), 7);
  const nodeLabel = (dot) => ({ text: shortName(dot.node), x: dot.x, y: dot.y - radius(dot) - 3 });
  const labels = [
    ...nodes.filter(({ node }) => node === found).map(nodeLabel),
    ...discs.slice(0, MOST_LABELLED_DISCS).flatMap(discLabels),
    ...nodes.filter(({ room }) => room > 14).map(nodeLabel),
  ];
  const legend = legendOf(paint, width, overviewHeight(view, width));
  const drawn = picture(width, legend.bottom, "The clusters, and the edges between them", ...linesBetween(view, discs));
  drawn.append(...discs.map((disc) => discOf(scene, disc, onToggle)), ...openEdges(view, nodes));
  nodes.forEach((dot) => drawn.append(nodeCircle(scene, dot.node, dot, radius(dot), dot.cluster.colour)));
  drawn.append(...labelsThatFit(labels, width), ...legend.elements);
  container.replaceChildren(drawn);
}
