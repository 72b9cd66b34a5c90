// Downloads: clusters as CSV, and pictures as SVG.

import { html, svg } from "./dom.js";
import { data } from "./graph.js";

// All that the style sheet sets on the parts of a picture.
const PICTURE_STYLES = [
  "fill",
  "fill-opacity",
  "stroke",
  "stroke-width",
  "stroke-dasharray",
  "stroke-linecap",
  "stroke-linejoin",
  "paint-order",
];
const TEXT_STYLES = ["font-family", "font-size", "font-weight"];
const NOT_IN_XML = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

function saveFile(name, type, text) {
  const url = URL.createObjectURL(new Blob([text], { type }));
  html("a", { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

// The same bytes as `snndb clusters` writes, with its guard against spreadsheet formulas.
export function saveCsv(name, clusters) {
  const harmless = /^([+-](\d+\.?\d*|\.\d+)([eE][+-]?\d+)?|@[\p{Alphabetic}\p{N}_]+)$/u;
  const cell = (name) => {
    const text = /^[=+\-@\t\r]/.test(name) && !harmless.test(name) ? `'${name}` : name;
    return /^[#%]|[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  const rows = clusters.flatMap(({ members, number, size }) =>
    members.map((node) => `${cell(data.names[node])},${number},${size}\n`),
  );
  saveFile(`${name}.csv`, "text/csv", `node,cluster,size\n${rows.join("")}`);
}

// The file has no style sheet, so each part takes its looks along as attributes, which drawing programs read.
export function saveSvg(name, container) {
  const original = container.querySelector("svg");
  const copy = original.cloneNode(true);
  const [parts, copies] = [original, copy].map((root) =>
    root.querySelectorAll("circle, line, path, polyline, rect, text"),
  );
  parts.forEach((part, index) => {
    const style = getComputedStyle(part);
    for (const property of part.tagName === "text" ? [...PICTURE_STYLES, ...TEXT_STYLES] : PICTURE_STYLES) {
      copies[index].setAttribute(property, style.getPropertyValue(property));
    }
  });
  // Some programs ignore paint-order, and would draw a label's halo over its letters.
  for (const label of copy.querySelectorAll(".label")) {
    label.before(label.cloneNode(true));
    label.setAttribute("stroke", "none");
  }
  const background = getComputedStyle(container.closest(".card")).backgroundColor;
  copy.prepend(svg("rect", { width: "100%", height: "100%", fill: background }));
  saveFile(`${name}.svg`, "image/svg+xml", new XMLSerializer().serializeToString(copy).replace(NOT_IN_XML, "\ufffd"));
}
