// What the page says of the node that was found, and of the selected cluster.

import { byId, html, setItems } from "./dom.js";
import { plural, whole } from "./helpers.js";
import { drawCluster } from "./drawing.js";
import { data } from "./graph.js";
import { nodesMatching } from "./names.js";

const MOST_MEMBERS_LISTED = 1000;
const MOST_VALUES_LISTED = 6;

export function showNode({ view, selected, found }, onPickStep) {
  const { tree, noun } = view;
  const ladder = tree && found !== undefined ? tree.ladder(found) : [];
  const rung = (id) => {
    const attributes = {
      type: "button",
      "data-key": id,
      "aria-current": id === selected?.id,
      onclick: () => onPickStep(tree.start(id)),
    };
    return html("button", attributes, `τ ${tree.range(id)}: `, html("b", {}, whole(tree.size[id])));
  };
  setItems(byId("ladder"), ladder.map(rung));
  if (found === undefined) {
    byId("search-result").textContent = "";
    return;
  }
  const unlisted = view.isInUnlisted(found) ? `in a small ${noun}, which this page leaves out,` : `in no ${noun}`;
  const place = `${selected ? `in ${noun} ${selected.number}` : unlisted}${view.where}`.replace(/,$/, "");
  const known = data.attributes.filter(({ codes }) => codes[found] >= 0);
  const attributes = known.map(({ key, values, codes }) => `${key}: ${values[codes[found]]}`).join("; ");
  byId("search").value = data.names[found];
  byId("search-result").replaceChildren(
    html("b", {}, data.names[found]),
    attributes && ` (${attributes})`,
    ` has ${plural(data.degrees[found], "edge")} and is ${place}.`,
    ladder.length > 0 ? " The size of its cluster as τ rises:" : "",
  );
}

export function showNoSuchNode(text) {
  const near = nodesMatching(text, 5).map((node) => data.names[node]);
  const where = data.names.length < data.figures.nodes ? " on this page; snndb cluster DB NODE finds any node" : "";
  const hint = near.length > 0 ? ` Near: ${near.join(", ")}.` : "";
  byId("search-result").textContent = `There is no node “${text}”${where}.${hint}`;
}

function headingOf({ view, selected }) {
  if (!selected) return `No ${view.noun}`;
  const range = view.tree ? `, at τ = ${view.tree.range(selected.id)}` : "";
  return `${view.noun[0].toUpperCase()}${view.noun.slice(1)} ${selected.number}: ${plural(selected.size, "node")}${range}`;
}

function notesOn({ view, selected }, drawn) {
  if (!drawn) return selected ? ["This page has none of its nodes."] : [];
  const listed = Math.min(selected.members.length, MOST_MEMBERS_LISTED);
  return [
    view.tree ? "Thicker edges score higher; dotted ones are below τ." : "Thicker edges score higher by cosine.",
    drawn.nodes < selected.size && `${whole(drawn.nodes)} of its nodes are drawn.`,
    drawn.edges < drawn.edgesOnPage &&
      `The strongest ${whole(drawn.edges)} of ${whole(drawn.edgesOnPage)} edges are drawn.`,
    data.edges.leastWeight > 0 && `Edges of weight below ${data.edges.leastWeight} are left out.`,
    listed < selected.size && `${whole(listed)} of its members are listed.`,
  ].filter(Boolean);
}

function commonestValues(paint, members) {
  if (!paint || members.length === 0) return "";
  const shares = paint.sharesAmong(members);
  const named = shares.slice(0, MOST_VALUES_LISTED).map(({ label, nodes }) => `${label} (${plural(nodes, "node")})`);
  const others = shares.length > named.length ? `, and ${shares.length - named.length} more` : "";
  return `${paint.key}: ${named.join(", ")}${others}.`;
}

export function showCluster(scene) {
  const members = scene.selected?.members ?? [];
  const button = (member) => {
    const attributes = {
      type: "button",
      "data-key": member,
      "aria-current": member === scene.found,
      onclick: () => scene.onPickNode(member),
    };
    return html("button", attributes, data.names[member]);
  };
  byId("cluster-title").textContent = headingOf(scene);
  byId("cluster-values").textContent = commonestValues(scene.paint, members);
  setItems(byId("members"), members.slice(0, MOST_MEMBERS_LISTED).map(button));
  byId("drawing").replaceChildren();
  const drawn = members.length > 0 ? drawCluster(byId("drawing"), scene) : undefined;
  document.querySelector('[data-saves="drawing"]').hidden = !drawn;
  byId("cluster-note").textContent = notesOn(scene, drawn).join(" ");
}
