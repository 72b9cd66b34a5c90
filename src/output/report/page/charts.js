// The sweep and the histogram, and the threshold axis that the sweep shares with the icicle and the slider.

import { picture, svg } from "./dom.js";
import { plural, whole } from "./helpers.js";

const MARGIN = { left: 44, right: 8 };

const compact = (number) => number.toLocaleString("en-US", { notation: "compact" });

// Maps steps to pixels. A long tail of counts is squeezed, or it would fill the picture.
export function thresholdAxis(tree, width, margin = MARGIN) {
  const taus = [...tree.sweep.tau, tree.sweep.tau.at(-1) + (tree.isWhole ? 1 : 0.01)];
  const squeeze = taus.at(-1) > 500 ? Math.log1p : (tau) => Math.sqrt(tau + 1) - 1;
  const bend = taus.at(-1) > 30 ? squeeze : (tau) => tau;
  const edge = (step) => margin.left + (bend(taus[step]) / bend(taus.at(-1))) * (width - margin.left - margin.right);
  const middle = (step) => (edge(step) + edge(step + 1)) / 2;
  const stepAt = (x) =>
    Math.max(
      0,
      tree.sweep.tau.findLastIndex((_, step) => edge(step) <= x),
    );
  return { width, edge, middle, stepAt };
}

// Picks round thresholds first, and each only where there is room.
function tickSteps(tree, axis) {
  const scale = tree.isWhole ? 1 : 100;
  const chosen = [];
  for (const unit of [500, 100, 50, 10, 5, 1].filter((unit) => scale === 1 || unit >= 10)) {
    tree.sweep.tau.forEach((tau, step) => {
      const hasRoom = chosen.every((other) => Math.abs(axis.middle(other) - axis.middle(step)) > 44);
      const isRound = (Math.round((tau * scale) / unit) * unit) / scale === tau && tau <= 20 * unit;
      if (isRound && hasRoom && axis.middle(step) < axis.width - 12) chosen.push(step);
    });
  }
  return chosen;
}

function gridLine(y, label, width) {
  return [
    svg("line", { class: "grid", x1: MARGIN.left, x2: width - MARGIN.right, y1: y, y2: y }),
    svg("text", { x: MARGIN.left - 6, y: y + 4, "text-anchor": "end" }, label),
  ];
}

export function ticksOf(tree, axis, y) {
  const tick = (at) => svg("text", { x: axis.middle(at), y, "text-anchor": "middle" }, `${tree.sweep.tau[at]}`);
  return [svg("text", { x: 8, y }, "τ"), ...tickSteps(tree, axis).map(tick)];
}

// Nothing while the page shows clusters that no threshold gives.
export const markOf = (axis, step, y1, y2) =>
  step === undefined ? [] : [svg("line", { class: "mark", x1: axis.middle(step), x2: axis.middle(step), y1, y2 })];

const PANEL_HEIGHT = 112;

// `labels` are the values to mark, and the last is the top of the panel.
function panel(axis, step, top, { series, labels }) {
  const [ceiling, floor] = [top + 32, top + PANEL_HEIGHT - 4];
  const y = (value) => floor - (Math.max(value, 0) / labels.at(-1)) * (floor - ceiling);
  const line = ({ values, colour }) =>
    svg("polyline", {
      class: `series ${colour}`,
      points: values.map((value, at) => `${axis.middle(at)},${y(value)}`).join(" "),
    });
  const name = ({ name, colour }, index) =>
    svg("text", { class: `legend ${colour}`, x: 8 + index * Math.min(axis.width / 3, 150), y: top + 18 }, `— ${name}`);
  return [
    ...series.map(name),
    ...labels.flatMap((value) => gridLine(y(value), compact(value), axis.width)),
    ...series.map(line),
    ...markOf(axis, step, ceiling, floor),
  ];
}

export function drawSweep(container, tree, axis, step, nodeCount) {
  const { clusters, clustered, largest, modularity } = tree.sweep;
  const shares = (counts) => counts.map((count) => count / Math.max(nodeCount, 1));
  const parts = [
    ...panel(axis, step, 0, {
      series: [
        { name: "clustered", colour: "first", values: shares(clustered) },
        { name: "in the largest", colour: "second", values: shares(largest) },
        { name: "modularity", colour: "third", values: modularity },
      ],
      labels: [0, 0.5, 1],
    }),
    ...panel(axis, step, PANEL_HEIGHT, {
      series: [{ name: "number of clusters", colour: "first", values: clusters }],
      labels: [0, Math.max(...clusters, 1)],
    }),
    ...ticksOf(tree, axis, 2 * PANEL_HEIGHT + 14),
  ];
  const label = "The share of nodes in a cluster and in the largest, the modularity and the clusters, by threshold";
  container.replaceChildren(picture(axis.width, 2 * PANEL_HEIGHT + 20, label, ...parts));
}

// Bars whose weights are all below `least` are dimmed.
export function drawHistogram(container, { width: barWidth, edges }, least) {
  const [width, floor] = [container.clientWidth, 230];
  const decades = Math.max(1, Math.ceil(Math.log10(Math.max(...edges, 1))));
  const y = (count) => floor - ((Math.log10(count) + 0.3) / (decades + 0.3)) * (floor - 10);
  const pitch = (width - MARGIN.left - MARGIN.right) / Math.max(edges.length, 1);
  const labelEvery = [1, 2, 5, 10, 20, 50].find((every) => every * pitch > 40) ?? 100;
  const bar = (count, index) => {
    const [x, low, high] = [MARGIN.left + index * pitch, index * barWidth, (index + 1) * barWidth - 1];
    const title = svg("title", {}, `${plural(count, "edge")} of weight ${low}${high > low ? `–${high}` : ""}`);
    const shape = { x, y: y(count || 1), width: pitch * 0.86, height: count ? floor - y(count) : 0 };
    const label = svg("text", { x: x + pitch * 0.43, y: floor + 16, "text-anchor": "middle" }, whole(low));
    return [
      svg("rect", { class: high < least ? "column below" : "column", ...shape }, title),
      ...(index % labelEvery ? [] : [label]),
    ];
  };
  const powers = Array.from({ length: decades + 1 }, (_, power) => 10 ** power);
  container.replaceChildren(
    picture(
      width,
      floor + 22,
      "Edges by their number of shared neighbours",
      ...powers.flatMap((count) => gridLine(y(count), compact(count), width)),
      ...edges.flatMap(bar),
    ),
  );
}
