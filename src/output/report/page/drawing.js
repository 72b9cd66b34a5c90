// One cluster as nodes and edges.

import { picture, svg } from "./dom.js";
import { plural, rounded } from "./helpers.js";
import { data, edgesAmong, strengthScale, withMostEdges } from "./graph.js";
import { inACircle } from "./layout.js";
import { shortName } from "./names.js";
import { legendOf } from "./paint.js";

const MOST_DRAWN = 2000;
const MOST_LABELLED = 60;
const MOST_EDGES = 4000;
const MOST_PULLING_EDGES = 30_000;

// A cluster keeps its members over a range of τ, and the slider must not lay them out at every step.
const arrangements = new Map();

// At `most` so many of a cluster's nodes, those with most edges, each with a point in a circle of radius 1.
export function arrange({ members }, most = MOST_DRAWN) {
  const nodes = withMostEdges(members, Math.min(most, MOST_DRAWN));
  const key = nodes.join();
  if (!arrangements.has(key)) {
    if (arrangements.size > 1000) arrangements.clear();
    const edges = edgesAmong(nodes, "cosine").slice(0, MOST_PULLING_EDGES);
    const pulls = edges.map(({ from, to, value }) => ({ from, to, strength: 0.02 + value ** 2 }));
    arrangements.set(key, { nodes, points: inACircle(nodes.length, pulls) });
  }
  return arrangements.get(key);
}

// `scene` is what every picture needs: the `view`, the `selected` cluster, the `found` node, the `paint` of an attribute
// if one is chosen, and `onPickNode`.
export function nodeCircle(scene, node, { x, y }, radius, colour) {
  const { paint, found, onPickNode } = scene;
  const name = paint ? `${data.names[node]} (${paint.key}: ${paint.valueOf(node)})` : data.names[node];
  const attributes = {
    class: node === found ? "node found" : "node",
    cx: rounded(x),
    cy: rounded(y),
    r: rounded(node === found ? Math.max(radius, 5) : radius),
    fill: paint?.classOf(node).colour ?? colour,
    onclick: () => onPickNode?.(node),
  };
  return svg("circle", attributes, svg("title", {}, name));
}

export const lineEnds = (a, b) => ({ x1: rounded(a.x), y1: rounded(a.y), x2: rounded(b.x), y2: rounded(b.y) });

// Of labels in falling importance, those that cover no earlier one. Each is centred on its place, as far as it fits.
export function labelsThatFit(labels, width) {
  const taken = [];
  for (const { text, x, y } of labels) {
    const half = text.length * 3.3 + 2;
    const box = { text, half, x: Math.min(Math.max(x, half), width - half), y: Math.max(y, 10) };
    const covers = (other) => Math.abs(other.x - box.x) < other.half + half && Math.abs(other.y - box.y) < 13;
    if (!taken.some(covers)) taken.push(box);
  }
  return taken.map(({ text, x, y }) =>
    svg("text", { class: "label", x: rounded(x), y: rounded(y), "text-anchor": "middle" }, text),
  );
}

// Says how many nodes and edges it drew, and how many edges the page has among those nodes.
export function drawCluster(container, scene) {
  const { view, selected, found, paint } = scene;
  const { nodes, points } = arrange(selected);
  const width = container.clientWidth;
  const height = Math.min(120 + 22 * nodes.length, nodes.length > 150 ? 460 : 380, 1.2 * width);
  const reach = Math.min(width / 2 - 30, height);
  const places = points.map(({ x, y }) => ({ x: width / 2 + x * reach, y: height / 2 + y * (height / 2 - 24) }));

  const edges = edgesAmong(nodes, view.score);
  const shown = edges.slice(0, MOST_EDGES).reverse();
  const crowding = Math.min(1, Math.sqrt(150 / shown.length));
  const scale = strengthScale(shown);
  const line = ({ from, to, value, shared, strength }) => {
    const ends = lineEnds(places[from], places[to]);
    const share = scale ? scale(strength) : value / (edges[0].value || 1);
    const thickness = (0.5 + 3 * share ** 2) * Math.max(crowding, 0.4);
    const passes = { "stroke-width": rounded(thickness), opacity: 0.55 * crowding };
    const fails = {
      "stroke-width": scale ? rounded(thickness) : 1,
      "stroke-dasharray": "2 5",
      opacity: 0.4 * crowding,
    };
    const names = `${data.names[nodes[from]]} – ${data.names[nodes[to]]}`;
    const figures = `strength ${strength ?? "unknown"}, ${plural(shared, "shared neighbour")}`;
    const titles = scale ? [svg("title", {}, `${names}: ${figures}`)] : [];
    return svg("line", { class: "edge", ...ends, ...(value >= view.tau ? passes : fails) }, ...titles);
  };
  const largestRadius = Math.min(9, 0.26 * Math.sqrt((width * height) / nodes.length));
  const radius = (node) =>
    largestRadius * (0.45 + 0.55 * Math.sqrt(data.degrees[node] / (data.degrees[nodes[0]] || 1)));
  const label = (node, place) => ({
    node,
    text: shortName(node),
    x: places[place].x,
    y: places[place].y - radius(node) - 4,
  });
  const labels = nodes.map(label);
  const wanted = [
    ...labels.filter(({ node }) => node === found),
    ...labels.slice(0, nodes.length > MOST_LABELLED ? 8 : undefined),
  ];
  const legend = legendOf(paint, width, height);
  const parts = [
    ...shown.map(line),
    ...nodes.map((node, place) => nodeCircle(scene, node, places[place], radius(node), selected.colour)),
    ...labelsThatFit(wanted, width),
    ...legend.elements,
  ];
  container.replaceChildren(picture(width, legend.bottom, "The cluster's nodes and edges", ...parts));
  return { nodes: nodes.length, edges: shown.length, edgesOnPage: edges.length };
}
