// The nodes as points, in the colours of their clusters. With an attribute, the same points stand beside those in its
// colours, so that one can see where the two disagree.

import { NO_COLOUR } from "./colours.js";
import { picture, pointerIn, svg } from "./dom.js";
import { addTo, rounded } from "./helpers.js";
import { labelsThatFit, nodeCircle } from "./drawing.js";
import { data, indexOfList } from "./graph.js";
import { fitted } from "./layout.js";
import { shortName, shortText } from "./names.js";
import { legendOf } from "./paint.js";

const MOST_NUMBERED = 30;
// How far from a point a tap still means it, in pixels.
const TAP_REACH = 20;
const CAPTION_HEIGHT = 18;
const NARROWEST_PAIR = 640;

// The size that the pictures share, and the corner of each: side by side, or on a phone one above the other.
export function panelsFor(fullWidth, count) {
  const isStacked = fullWidth < NARROWEST_PAIR;
  const width = isStacked ? fullWidth : Math.floor(fullWidth / count);
  const height = Math.round(Math.min(560, count > 1 ? 0.9 * width : width));
  const corner = (index) => {
    const caption = count > 1 ? CAPTION_HEIGHT : 0;
    return isStacked ? { x: 0, y: index * (height + caption) + caption } : { x: index * width, y: caption };
  };
  return { width, height, corners: Array.from({ length: count }, (_, index) => corner(index)) };
}

// The place of each node that is drawn, on one scale and with y upwards.
export function placePoints({ inside }, { width, height }) {
  const isDrawn = (node) => data.positions[2 * node] >= 0 && (inside?.holds(node) ?? true);
  const nodes = [...data.names.keys()].filter(isDrawn);
  const points = nodes.map((node) => ({ x: data.positions[2 * node], y: -data.positions[2 * node + 1], radius: 0 }));
  return new Map(fitted(points, width, height, 14).places.map((place, index) => [nodes[index], place]));
}

export function middleOf({ members }, points) {
  const places = members.flatMap((node) => points.get(node) ?? []);
  const median = (axis) => places.map((place) => place[axis]).sort((a, b) => a - b)[places.length >> 1] ?? 0;
  return { x: median("x"), y: median("y"), radius: 0 };
}

function nearestPoint(pointer, points, corners) {
  const corner = corners.findLast(({ x, y }) => x <= pointer.x && y <= pointer.y) ?? corners[0];
  let [nearest, reach] = [undefined, TAP_REACH];
  points.forEach(({ x, y }, node) => {
    const distance = Math.hypot(corner.x + x - pointer.x, corner.y + y - pointer.y);
    if (distance < reach) [nearest, reach] = [node, distance];
  });
  return nearest;
}

// By how a point's confidence compares with the median, since finer levels have lower ones throughout.
function opacities({ confidences }, points) {
  if (!confidences) return () => 1;
  const usual = Number(Array.from(points.keys(), (node) => confidences[node]).sort()[points.size >> 1]);
  return (node) => {
    if (confidences[node] >= 0.8 * usual) return 1;
    return confidences[node] >= 0.5 * usual ? 0.5 : 0.2;
  };
}

// A path for each look, with the grey points underneath. A line of no length with round ends is a dot.
function dotsOf(points, lookOf) {
  const dots = new Map();
  points.forEach(({ x, y }, node) => addTo(dots, lookOf(node).join(" "), `M${rounded(x)} ${rounded(y)}h0`));
  const path = ([look, all]) => {
    const [stroke, opacity, diameter] = look.split(" ");
    return svg("path", { class: "dots", stroke, opacity, "stroke-width": diameter, d: all.join("") });
  };
  return [...dots].sort(([a], [b]) => b.startsWith(NO_COLOUR) - a.startsWith(NO_COLOUR)).map(path);
}

export function drawScatter(container, scene, points, { width, height, corners }) {
  const { view, paint, selected, isPicked, found, onPickNode } = scene;
  const clusterOf = indexOfList(view.clusters.map(({ members }) => members));
  const opacityOf = opacities(view, points);
  const diameter = Math.min(Math.max(0.35 * Math.sqrt((width * height) / points.size), 2), 9);
  // Around a cluster that was picked, the others shrink in both pictures.
  const isAside = (node) => isPicked && selected && view.clusters[clusterOf[node]] !== selected;
  const diameterOf = (node) => rounded(isAside(node) ? 0.5 * diameter : diameter);

  const isDrawn = ({ members }) => members.some((node) => points.has(node));
  const numbered = view.clusters.slice(0, MOST_NUMBERED).filter(isDrawn);
  const labels = numbered.map((cluster) => ({ text: `#${cluster.number}`, ...middleOf(cluster, points) }));
  const spot = points.get(found);
  if (spot) labels.unshift({ text: shortName(found), x: spot.x, y: spot.y - 10 });

  const panel = ({ x, y }, { kind, caption, colourOf }) =>
    svg(
      "g",
      { class: kind, transform: `translate(${x} ${y})` },
      ...(paint ? [svg("text", { class: "caption", x: 4, y: -5 }, caption)] : []),
      ...dotsOf(points, (node) => [colourOf(node), opacityOf(node), diameterOf(node)]),
      ...(spot ? [nodeCircle({ found }, found, spot, 5, colourOf(found))] : []),
      ...labelsThatFit(labels, width),
    );
  const colourings = [
    {
      kind: "by-cluster",
      caption: `By ${view.noun}`,
      colourOf: (node) => view.clusters[clusterOf[node]]?.colour ?? NO_COLOUR,
    },
    paint && {
      kind: "by-attribute",
      caption: `By ${shortText(paint.key)}`,
      colourOf: (node) => paint.classOf(node).colour,
    },
  ];
  const last = corners.at(-1);
  const legend = legendOf(paint, width, last.y + height);
  const drawn = picture(
    container.clientWidth,
    legend.bottom,
    "The points. The search finds one by keyboard.",
    ...corners.map((corner, index) => panel(corner, colourings[index])),
    svg("g", { transform: `translate(${last.x} 0)` }, ...legend.elements),
  );
  drawn.addEventListener("click", (event) => onPickNode(nearestPoint(pointerIn(event), points, corners)));
  container.replaceChildren(drawn);
}
