// The colours of clusters, and those of an attribute's values.

import { svg } from "./dom.js";
import { addTo } from "./helpers.js";
import { shortText } from "./names.js";

// Hues far enough apart to tell neighbours apart, at a lightness that works on light and dark.
export const PALETTE = [
  "#4c7fe0",
  "#ee8a2e",
  "#2fa574",
  "#d9485f",
  "#8f6fd6",
  "#d4b820",
  "#2fb4d0",
  "#96603f",
  "#8cbb3a",
  "#e57fc6",
  "#1d6b80",
  "#a23a94",
];
const PALE = ["#a9c3f5", "#f8c592", "#98dcbf", "#f2a7b2", "#cbbaf2", "#eee39a", "#a5e3ef", "#cfae98"];
const RAMP = ["#5a3a9e", "#3f66b5", "#2a8fb0", "#27b08f", "#7cc753", "#dcd32c"];
export const NO_COLOUR = "#a9afb8";
// More distinct whole numbers than this are a quantity, and not the names of classes.
const MOST_NUMBERED_CLASSES = 60;

// Colours the clusters in turn, each with the colour that clashes least with those before it. `clash` says how bad it
// would be for two to look alike. A cluster keeps its colour where no other does better.
function colourApart(clusters, clash) {
  clusters.forEach((cluster, index) => {
    const costs = new Map(PALETTE.map((colour) => [colour, 0]));
    clusters.slice(0, index).forEach(({ colour }, other) => costs.set(colour, costs.get(colour) + clash(other, index)));
    const least = Math.min(...costs.values());
    if (costs.get(cluster.colour) > least) cluster.colour = PALETTE.find((colour) => costs.get(colour) === least);
  });
}

// For each item, the indexes of the few that are nearest to it.
function nearestOthers(items, distance, few) {
  return items.map((item, index) => {
    const others = items.map((other, at) => [at, distance(item, other)]).filter(([at]) => at !== index);
    return others
      .sort((a, b) => a[1] - b[1])
      .slice(0, few)
      .map(([at]) => at);
  });
}

// Recolours the larger clusters so that neighbours differ: in the overview, where each has one of `places`, in the
// list, and among the bands.
export function colourNeighboursApart({ largest, bridges, tree }, places) {
  const clashes = largest.map(() => largest.map(() => 0));
  const add = (a, b, amount) => (clashes[Math.min(a, b)][Math.max(a, b)] += amount);
  const gap = (a, b) => Math.hypot(a.x - b.x, a.y - b.y) - a.radius - b.radius;
  nearestOthers(places, gap, 4).forEach((others, index) => others.forEach((other) => add(index, other, 10)));
  for (const { from, to, edges } of bridges) add(from, to, 1 + (10 * edges) / bridges[0].edges);
  largest.forEach((_, index) => index > 0 && add(index - 1, index, 10));
  if (tree) {
    const bands = [...largest.keys()].sort((a, b) => tree.top[largest[a].id] - tree.top[largest[b].id]);
    bands.forEach((index, place) => place > 0 && add(bands[place - 1], index, 10));
  }
  colourApart(largest, (earlier, later) => (later < PALETTE.length ? 1000 : clashes[earlier][later]));
}

// The commonest values get a colour each.
function classesByValue(values, counts) {
  const colours = [...PALETTE, ...PALE];
  const commonest = values.map((_, code) => code).sort((a, b) => counts[b] - counts[a]);
  const classes = commonest
    .slice(0, colours.length)
    .map((code, rank) => ({ label: `${values[code]}`, colour: colours[rank] }));
  const classOfCode = [];
  commonest.forEach((code, rank) => (classOfCode[code] = Math.min(rank, colours.length)));
  if (values.length > colours.length)
    classes.push({ label: `${values.length - colours.length} others`, colour: "#6d7480" });
  return { classes, classOfCode };
}

// Ranges that hold about as many nodes each.
function classesByRange(values, counts, total) {
  const ranges = [];
  const classOfCode = [];
  let nodesBelow = 0;
  for (const code of values.map((_, code) => code).sort((a, b) => values[a] - values[b])) {
    const shade = Math.floor((RAMP.length * nodesBelow) / total);
    if (ranges.at(-1)?.shade !== shade) ranges.push({ shade, low: values[code] });
    ranges.at(-1).high = values[code];
    classOfCode[code] = ranges.length - 1;
    nodesBelow += counts[code];
  }
  const brief = (number) => (Number.isInteger(number) ? number : Number(number.toPrecision(3)));
  const label = ({ low, high }) => (low === high ? `${brief(low)}` : `${brief(low)} to ${brief(high)}`);
  return { classes: ranges.map((range) => ({ label: label(range), colour: RAMP[range.shade] })), classOfCode };
}

// Sorts the nodes into a few classes by an attribute, each with a label and a colour.
export function paintBy({ key, values, codes }) {
  const known = codes.filter((code) => code >= 0);
  const counts = values.map(() => 0);
  known.forEach((code) => (counts[code] += 1));
  const isQuantity =
    values.every((value) => typeof value === "number") &&
    (values.length > MOST_NUMBERED_CLASSES || !values.every(Number.isInteger));
  const { classes, classOfCode } = isQuantity
    ? classesByRange(values, counts, known.length)
    : classesByValue(values, counts);
  if (known.length < codes.length) classes.push({ label: "no value", colour: NO_COLOUR });
  const classOf = (node) => (codes[node] < 0 ? classes.at(-1) : classes[classOfCode[codes[node]]]);
  const valueOf = (node) => values[codes[node]] ?? "no value";
  // The commonest first. Values that share a colour for want of more stay apart.
  const sharesAmong = (nodes) => {
    const byLabel = new Map();
    nodes.forEach((node) => addTo(byLabel, isQuantity ? classOf(node).label : valueOf(node), node));
    const shares = Array.from(byLabel, ([label, all]) => ({
      label,
      nodes: all.length,
      colour: classOf(all[0]).colour,
    }));
    return shares.sort((a, b) => b.nodes - a.nodes);
  };
  return { key, classes, classOf, valueOf, sharesAmong };
}

// Part of the picture, so that it is saved with it. It starts at `top`, and says where it ends.
export function legendOf(paint, width, top) {
  if (!paint) return { elements: [], bottom: top };
  const [lineHeight, longest] = [18, 40];
  const ruler = Object.assign(document.createElement("canvas").getContext("2d"), {
    font: "11px system-ui, sans-serif",
  });
  const heading = `${shortText(paint.key)}:`;
  let [x, y] = [ruler.measureText(heading).width + 14, top + lineHeight];
  const elements = [svg("text", { class: "label", x: 4, y }, heading)];
  for (const { label, colour } of paint.classes) {
    const text = shortText(label, longest);
    const needed = ruler.measureText(text).width + 26;
    if (x + needed > width) [x, y] = [4, y + lineHeight];
    elements.push(
      svg(
        "g",
        { class: "key" },
        svg("circle", { cx: x + 5, cy: y - 4, r: 5, fill: colour }),
        svg("text", { x: x + 14, y }, text),
        svg("title", {}, label),
      ),
    );
    x += needed;
  }
  return { elements, bottom: y + 8 };
}
