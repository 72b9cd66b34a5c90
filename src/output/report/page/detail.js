// What the page says of the node that was found, and of the selected cluster.

import { byId, html, setItems } from "./dom.js";
import { plural, whole } from "./helpers.js";
import { drawCluster } from "./drawing.js";
import { asOneTabStop } from "./focus.js";
import { data, hasAllNodes } from "./graph.js";
import { levels } from "./levels.js";
import { nodesMatching } from "./names.js";

const MOST_MEMBERS_LISTED = 1000;
const MOST_VALUES_LISTED = 6;

function rung(key, isCurrent, words, size, onclick) {
  const attributes = { type: "button", "data-key": key, "aria-current": isCurrent, onclick };
  return html("button", attributes, `${words}: `, html("b", {}, whole(size)));
}

// The sizes of a node's clusters: as τ rises, or level by level.
function ladderOf({ view: { tree, level: shown }, selected, found }, { onPickStep, onPickLevel }) {
  const ofCluster = (id) =>
    rung(id, id === selected?.id, `τ ${tree.range(id)}`, tree.size[id], () => onPickStep(tree.start(id)));
  const sizeAt = (level) => level.sizes[level.groupOf[found]];
  const ofLevel = (level) =>
    rung(level.level, level === shown, `level ${level.level}`, sizeAt(level), () => onPickLevel(level));
  if (tree) return tree.ladder(found).map(ofCluster);
  return shown ? levels.filter(sizeAt).map(ofLevel) : [];
}

export function showNode(scene, handlers) {
  const { view, selected, found } = scene;
  const { tree, noun } = view;
  const ladder = found === undefined ? [] : ladderOf(scene, handlers);
  setItems(byId("ladder"), ladder);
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
    ladder.length > 0 ? ` The size of its ${noun} ${tree ? "as τ rises" : "at each level"}:` : "",
  );
}

export function showNoSuchNode(text, { command }, onPickNode) {
  const near = nodesMatching(text, 5);
  const answer = hasAllNodes
    ? `There is no node “${text}”.`
    : `“${text}” is not on this page, which has ${whole(data.names.length)} of the nodes; “${command}” lists all.`;
  byId("search-result").textContent = near.length > 0 ? `${answer} These names are like it:` : answer;
  const button = (node) => html("button", { type: "button", onclick: () => onPickNode(node) }, data.names[node]);
  setItems(byId("ladder"), near.map(button));
}

function headingOf({ view, selected }) {
  if (!selected) return `No ${view.noun}`;
  const range = view.tree ? `, at τ = ${view.tree.range(selected.id)}` : "";
  const name = `${view.noun[0].toUpperCase()}${view.noun.slice(1)} ${selected.number}${view.level ? view.where : ""}`;
  return `${name}: ${plural(selected.size, "node")}${range}`;
}

function notesOn({ view, selected }, drawn) {
  if (!drawn) return selected ? ["This page has none of its nodes."] : [];
  const listed = Math.min(selected.members.length, MOST_MEMBERS_LISTED);
  return [
    data.edges.hasStrengths
      ? "Thicker edges have a greater strength; point at one to see it, to four digits."
      : `Thicker edges score higher by ${view.score}.`,
    view.tree && "Dotted ones are below τ.",
    drawn.nodes < selected.size &&
      `Only ${whole(drawn.nodes)} of its nodes are drawn, which are central ones and no fair sample.`,
    drawn.edges < drawn.edgesOnPage && `The ${whole(drawn.edges)} edges that score highest are drawn.`,
    data.edges.leastWeight > 0 && `Edges of weight below ${data.edges.leastWeight} are left out.`,
    listed < selected.size && `${whole(listed)} of its members are listed.`,
  ].filter(Boolean);
}

function commonestValues({ paint, selected }) {
  if (!paint || !selected) return "";
  const { parts: shares, total, isWhole } = paint.sharesIn(selected);
  if (total === 0) return "";
  const among = isWhole ? "" : `, among only the ${whole(total)} on this page`;
  const named = shares.slice(0, MOST_VALUES_LISTED).map(({ label, nodes }) => `${label} (${plural(nodes, "node")})`);
  const others = shares.length > named.length ? `, and ${shares.length - named.length} more` : "";
  return `${paint.key}${among}: ${named.join(", ")}${others}.`;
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
  byId("cluster-values").textContent = commonestValues(scene);
  const buttons = members.slice(0, MOST_MEMBERS_LISTED).map(button);
  asOneTabStop(buttons, buttons[members.indexOf(scene.found)]);
  setItems(byId("members"), buttons);
  byId("drawing").replaceChildren();
  const drawn = members.length > 0 ? drawCluster(byId("drawing"), scene) : undefined;
  document.querySelector('[data-saves="drawing"]').hidden = !drawn;
  byId("cluster-note").textContent = notesOn(scene, drawn).join(" ");
}
