// The page's figures, and its lists of clusters and of top pages.

import { NO_COLOUR } from "./colours.js";
import { byId, html, setItems, setTerms } from "./dom.js";
import { whole } from "./helpers.js";
import { bestConnected, data } from "./graph.js";
import { nameInACaption } from "./names.js";
import { trees } from "./views.js";

function barButton({ rank, name, amount, most, colour }, attributes) {
  const bar = html("span", { class: "bar" });
  Object.assign(bar.style, { width: `${(100 * amount) / most}%`, background: colour ?? "" });
  const parts = [html("span", { class: "rank" }, `${rank}`), html("span", { class: "name" }, name), bar];
  return html("button", { type: "button", ...attributes }, ...parts, html("span", { class: "amount" }, whole(amount)));
}

export function showClusters({ view, selected, paint }, listed, onPick) {
  const { clusters, figures } = view;
  const shown = clusters.slice(0, listed);
  const tops = shown.map(bestConnected);
  const most = clusters.reduce((largest, { size }) => Math.max(largest, size), 0);
  const button = ({ id, number, size, colour }, index) => {
    const name = tops[index] ? nameInACaption(tops[index]) : "…";
    const attributes = {
      "data-key": id,
      "aria-current": id === selected?.id,
      title: tops[index]?.name ?? "",
      onclick: (event) => onPick(id, event),
    };
    return barButton(
      { rank: number, name, amount: size, most, colour: paint && !data.positions ? NO_COLOUR : colour },
      attributes,
    );
  };
  setTerms(byId("at-tau"), {
    clusters: whole(figures.clusters),
    clustered: whole(figures.clustered),
    largest: whole(figures.largest),
    modularity: figures.modularity.toFixed(3).replace("-0.000", "0.000"),
  });
  byId("clusters-title").textContent = view.title;
  setItems(byId("clusters"), shown.map(button));
  byId("clusters-note").hidden = tops.every((top) => top?.isExact ?? true);
  byId("more").hidden = clusters.length <= listed;
  byId("download").disabled = !view.hasAllMembers;
  const same = view.inside ? "These are among the groups of: " : "The same from the command line: ";
  byId("command").replaceChildren(
    view.hasAllMembers ? same : "This page lacks some of these nodes. For all of them: ",
    html("code", {}, view.command),
  );
}

export function showFigures() {
  const { figures, names, edges, pages } = data;
  document.title = `${data.title}: snndb report`;
  byId("title").textContent = data.title;
  setTerms(byId("figures"), {
    [data.positions && !data.coordinates ? "points" : "nodes"]: whole(figures.nodes),
    edges: whole(figures.edges),
    triangles: whole(figures.triangles),
    "largest weight": whole(figures.maxSnn),
    ...(pages && { links: whole(figures.links), "mutual links": whole(pages.mutualLinks) }),
  });
  const leftOut = [
    names.length < figures.nodes && `all but the ${whole(names.length)} nodes with the heaviest edges`,
    edges.leastWeight > 0 && `edges of weight below ${edges.leastWeight}`,
    ...Array.from(
      trees.values(),
      ({ minSize, score }) => minSize > 2 && `clusters by ${score} of fewer than ${minSize} nodes`,
    ),
    data.groupings.some(({ sizes, figures }) => sizes.length < figures.clusters) &&
      "the smallest communities or kept clusters",
    ...data.leftOut,
  ].filter(Boolean);
  byId("left-out").hidden = leftOut.length === 0;
  byId("left-out").textContent =
    `Left out to keep this page small: ${leftOut.join("; ")}. Every figure is that of the whole graph, unless it says otherwise.`;
}

export function showTopPages(onPick) {
  const top = data.pages?.top ?? [];
  const button = ([name, amount], index) =>
    barButton({ rank: index + 1, name, amount, most: top[0][1] }, { title: name, onclick: () => onPick(name) });
  byId("pages-card").hidden = top.length === 0;
  setItems(byId("pages"), top.map(button));
}
