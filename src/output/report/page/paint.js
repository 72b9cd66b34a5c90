// The colours of an attribute's values, their shares in a cluster, and their legend.

import { NO_COLOUR, PALETTE } from "./colours.js";
import { svg } from "./dom.js";
import { addTo } from "./helpers.js";
import { shortText } from "./names.js";

const PALE = ["#a9c3f5", "#f8c592", "#98dcbf", "#f2a7b2", "#cbbaf2", "#eee39a", "#a5e3ef", "#cfae98"];
const RAMP = ["#5a3a9e", "#3f66b5", "#2a8fb0", "#27b08f", "#7cc753", "#dcd32c"];
const NO_VALUE = { label: "no value", colour: NO_COLOUR };

export const isQuantity = ({ classes }) => classes[0].shade !== undefined;

// `attributes.rs` has sorted the values into classes: ranges, or the commonest values and then all others.
function withLabelAndColour(ofValues, rank) {
  const { value, others, shade, low, high } = ofValues;
  if (others !== undefined) return { label: `${others} others`, colour: "#6d7480" };
  if (shade === undefined) return { value, label: `${value}`, colour: [...PALETTE, ...PALE][rank] };
  const brief = (number) => (Number.isInteger(number) ? number : Number(number.toPrecision(3)));
  return { high, label: low === high ? `${brief(low)}` : `${brief(low)} to ${brief(high)}`, colour: RAMP[shade] };
}

export function paintBy(attribute) {
  const { key, values, codes, hasGaps, shares } = attribute;
  const classes = attribute.classes.map(withLabelAndColour);
  const holds = isQuantity(attribute) ? ({ high }, value) => value <= high : (ofOne, value) => ofOne.value === value;
  const classOfCode = values.map((value) => classes.find((candidate) => holds(candidate, value)) ?? classes.at(-1));
  if (hasGaps) classes.push(NO_VALUE);
  const classOf = (node) => classOfCode[codes[node]] ?? NO_VALUE;
  const valueOf = (node) => values[codes[node]] ?? NO_VALUE.label;

  // Values that share a colour for want of more stay apart.
  const amongMembers = (members) => {
    const byLabel = new Map();
    members.forEach((node) => addTo(byLabel, isQuantity(attribute) ? classOf(node).label : valueOf(node), node));
    return Array.from(byLabel, ([label, all]) => ({ label, nodes: all.length, colour: classOf(all[0]).colour }));
  };
  const asCounted = (pairs) =>
    pairs.flatMap((number, at) => (at % 2 === 0 ? [{ ...classes[number], nodes: pairs[at + 1] }] : []));

  // The `parts`, commonest first, of `total` nodes. Those are the whole cluster, or else its members on the page.
  const sharesIn = ({ size, members, counted }) => {
    const pairs = (counted && shares?.[counted.census][counted.place]) ?? [];
    const [parts, total] = pairs.length > 0 ? [asCounted(pairs), size] : [amongMembers(members), members.length];
    return { parts: parts.sort((a, b) => b.nodes - a.nodes), total, isWhole: total === size };
  };
  return { key, classes, classOf, valueOf, sharesIn };
}

// Gives each label's colour to the largest cluster in which it is the commonest, so that groups and labels look alike
// where they agree. The other clusters get colours that no label has, while there are such.
export function colourLikeLabels(clusters, paint) {
  const unclaimed = new Set(paint.classes.map(({ colour }) => colour));
  const spare = [...PALETTE, ...PALE].filter((colour) => !unclaimed.has(colour));
  unclaimed.delete(NO_COLOUR);
  let others = 0;
  for (const cluster of clusters) {
    const commonest = paint.sharesIn(cluster).parts[0]?.colour;
    if (unclaimed.delete(commonest)) cluster.colour = commonest;
    else if (spare.length > 0) cluster.colour = spare[others++ % spare.length];
  }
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
