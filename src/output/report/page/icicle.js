// The hierarchy as bands: thresholds run across, and a band is as tall as its cluster is large.

import { markOf, ticksOf } from "./charts.js";
import { picture, svg } from "./dom.js";
import { addTo, rounded } from "./helpers.js";

const bandsHeight = (axis) => (axis.width < 600 ? 220 : 300);

// `clusters` are those at `step`, whose colours their whole lines take.
export function drawIcicle(container, tree, axis, { step, clusters, selected }) {
  const height = bandsHeight(axis);
  const perNode = height / Math.max(tree.height, 1);
  const outline = (id) => {
    // Whole pixels across, or seams would show between a band and the next.
    const [left, right] = [tree.start(id), tree.end[id]].map((at) => Math.round(axis.edge(at)));
    const tall = tree.size[id] * perNode;
    const shown = rounded(tall > 4 ? tall - 1 : Math.max(tall, 0.3));
    return `M${left} ${rounded(tree.top[id] * perNode)}h${Math.max(right - left, 1)}v${shown}H${left}z`;
  };
  const colourOfLine = new Map(clusters.map(({ id, colour }) => [tree.line[id], colour]));
  const outlines = new Map();
  tree.ids.forEach((id) => addTo(outlines, colourOfLine.get(tree.line[id]) ?? tree.colour[id], outline(id)));
  const parts = [
    ...Array.from(outlines, ([fill, bands]) => svg("path", { class: "bands", fill, d: bands.join("") })),
    ...(selected === undefined ? [] : [svg("path", { class: "chosen", d: outline(selected) })]),
    ...markOf(axis, step, 0, height),
    ...ticksOf(tree, axis, height + 16),
  ];
  const label = "The clusters at every threshold. The list of clusters gives the same by keyboard.";
  container.replaceChildren(picture(axis.width, height + 22, label, ...parts));
}

// The step under a pointer, and the cluster nearest to it there, if one is within reach.
export function bandAt({ x, y }, tree, axis) {
  const step = axis.stepAt(x);
  const nodesPerPixel = tree.height / bandsHeight(axis);
  const place = y * nodesPerPixel;
  let [cluster, reach] = [undefined, 5 * nodesPerPixel];
  for (const id of tree.ids.filter((id) => tree.start(id) <= step && step < tree.end[id])) {
    const distance = Math.max(tree.top[id] - place, place - tree.top[id] - tree.size[id], 0);
    if (distance < reach) [cluster, reach] = [id, distance];
  }
  return { step, cluster };
}
