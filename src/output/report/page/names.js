// Finding a node by its name, and names that fit into a picture.

import { data, hasAllNodes } from "./graph.js";

const LONGEST_LABEL = 18;
const SHORTEST_PREFIX = 4;

// What every name starts with, up to a mark such as the dot in 9606.ENSP00000269305.
function sharedPrefix() {
  let prefix = data.names.length > 1 ? data.names[0] : "";
  for (const name of data.names) {
    while (!name.startsWith(prefix) || (prefix && name === prefix)) prefix = prefix.slice(0, -1);
  }
  prefix = prefix.match(/^.*[./:_|]/s)?.[0] ?? "";
  return prefix.length >= SHORTEST_PREFIX ? prefix : "";
}

const SHARED_PREFIX = sharedPrefix();

// Long names differ at their ends more often than at their starts, so it is the middle that goes.
export function shortText(text, longest = LONGEST_LABEL) {
  const letters = [...text];
  if (letters.length <= longest) return text;
  const head = Math.floor(longest / 3);
  return `${letters.slice(0, head).join("")}…${letters.slice(head + 1 - longest).join("")}`;
}

const withoutPrefix = (name) => (name.startsWith(SHARED_PREFIX) ? name.slice(SHARED_PREFIX.length) : name);

export const shortName = (node) => shortText(withoutPrefix(data.names[node]));

// Beside a cluster's number and size, a bare number would be taken for one more of those.
export const nameInACaption = ({ name, isExact }) =>
  (isExact ? "" : "~") + shortText(withoutPrefix(name)).replace(/^\d{1,12}$/, "node $&");

// The nodes whose names have the text in them, the closest first.
export function nodesMatching(text, most) {
  const wanted = text.trim().toLowerCase();
  const found = [];
  for (const test of [(name) => name === wanted, (name) => name.startsWith(wanted), (name) => name.includes(wanted)]) {
    data.names.forEach((name, node) => {
      if (found.length < most && test(name.toLowerCase()) && !found.includes(node)) found.push(node);
    });
  }
  return wanted ? found : [];
}

// The node of that name. Another letter case, or the name without the shared prefix, counts only if no other node can
// be meant, which a page that lacks some nodes cannot tell.
export function nodeMeant(text) {
  const exact = [text, text.trim()].map((name) => data.names.indexOf(name)).find((node) => node >= 0);
  if (exact !== undefined || !hasAllNodes) return exact;
  const wanted = text.trim().toLowerCase();
  const isMeant = (node) =>
    [data.names[node], withoutPrefix(data.names[node])].some((name) => name.toLowerCase() === wanted);
  const meant = [...data.names.keys()].filter(isMeant);
  return meant.length === 1 ? meant[0] : undefined;
}
