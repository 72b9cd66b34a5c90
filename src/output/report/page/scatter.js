// A graph of points as the points themselves.

import { NO_COLOUR, legendOf } from "./colours.js";
import { picture, pointerIn, svg } from "./dom.js";
import { addTo, rounded } from "./helpers.js";
import { labelsThatFit, nodeCircle } from "./drawing.js";
import { data, indexOfList } from "./graph.js";
import { fitted } from "./layout.js";
import { shortName } from "./names.js";

const MOST_NUMBERED = 30;
// How far from a point a tap still means it, in pixels.
const TAP_REACH = 20;

const scatterHeight = (width) => Math.round(Math.min(560, width));

// On one scale, with y upwards.
export function placePoints(width) {
  const points = data.names.map((_, node) => ({
    x: data.positions[2 * node],
    y: -data.positions[2 * node + 1],
    radius: 0,
  }));
  return fitted(points, width, scatterHeight(width), 14).places;
}

export function middleOf({ members }, points) {
  const median = (axis) => members.map((node) => points[node][axis]).sort((a, b) => a - b)[members.length >> 1] ?? 0;
  return { x: median("x"), y: median("y"), radius: 0 };
}

function nearestPoint(pointer, points) {
  let [nearest, reach] = [undefined, TAP_REACH];
  points.forEach(({ x, y }, node) => {
    const distance = Math.hypot(x - pointer.x, y - pointer.y);
    if (distance < reach) [nearest, reach] = [node, distance];
  });
  return nearest;
}

export function drawScatter(container, scene, points) {
  const { view, paint, found, onPickNode } = scene;
  const width = container.clientWidth;
  const clusterOf = indexOfList(view.clusters.map(({ members }) => members));
  const colourOf = (node) => paint?.classOf(node).colour ?? view.clusters[clusterOf[node]]?.colour ?? NO_COLOUR;
  // A path for each colour, with the points in no cluster underneath. A line of no length with round ends is a dot.
  const dots = new Map([[NO_COLOUR, []]]);
  points.forEach(({ x, y }, node) => addTo(dots, colourOf(node), `M${rounded(x)} ${rounded(y)}h0`));
  const diameter = rounded(Math.min(Math.max(0.3 * Math.sqrt((width * scatterHeight(width)) / points.length), 2), 9));
  const parts = Array.from(dots, ([stroke, all]) =>
    svg("path", { class: "dots", stroke, "stroke-width": diameter, d: all.join("") }),
  );

  const numbered = view.clusters.slice(0, MOST_NUMBERED).filter(({ members }) => members.length > 0);
  const labels = numbered.map((cluster) => ({ text: `#${cluster.number}`, ...middleOf(cluster, points) }));
  if (found !== undefined) {
    parts.push(nodeCircle(scene, found, points[found], 5, colourOf(found)));
    labels.unshift({ text: shortName(found), x: points[found].x, y: points[found].y - 10 });
  }
  const legend = legendOf(paint, width, scatterHeight(width));
  const drawn = picture(
    width,
    legend.bottom,
    "The points",
    ...parts,
    ...labelsThatFit(labels, width),
    ...legend.elements,
  );
  drawn.addEventListener("click", (event) => onPickNode(nearestPoint(pointerIn(event), points)));
  container.replaceChildren(drawn);
}
