// The page's state, and what each control does to it.

import { cancelAddress, readAddress, writeAddress } from "./address.js";
import { drawHistogram, drawSweep, thresholdAxis } from "./charts.js";
import { colourNeighboursApart, paintBy } from "./colours.js";
import { showCluster, showNoSuchNode, showNode } from "./detail.js";
import { byId, html, pointerIn } from "./dom.js";
import { plural, whole } from "./helpers.js";
import { data } from "./graph.js";
import { bandAt, drawIcicle } from "./icicle.js";
import { showClusters, showFigures, showTopPages } from "./lists.js";
import { nodeMeant, nodesMatching } from "./names.js";
import { drawOverview, placeDiscs } from "./overview.js";
import { saveCsv, saveSvg } from "./save.js";
import { drawScatter, middleOf, placePoints } from "./scatter.js";
import { choiceOf, communities, keptResults, trees, viewAtThreshold, viewOfGrouping } from "./views.js";

const CLUSTERS_LISTED = 15;
// Until one is picked, the page draws the largest cluster that it can show whole.
const READABLE_SIZE = 1000;
// The slider is on the scale of the charts, where steps differ in width.
const SLIDER_POSITIONS = 100_000;

// The page shows `grouping` if there is one, and else `tree` at `step`. `node` is the one that was found, `cluster` the
// id of one that was clicked, and `open` those of the open discs. All three follow their clusters as τ moves.
const state = { listed: CLUSTERS_LISTED };
const NOTHING_PICKED = { cluster: undefined, open: [] };

const currentView = () => (state.grouping ? viewOfGrouping(state.grouping) : viewAtThreshold(state.tree, state.step));

const sliderAxis = () => thresholdAxis(state.tree, SLIDER_POSITIONS, { left: 0, right: 0 });

const sliderPosition = () => Math.round(sliderAxis().middle(state.step));

const areRelated = (a, b) => (state.grouping ? a === b : state.tree.areNested(a, b));

const isOpenedByItself = (cluster) => !state.isAllOpen && state.open.some((id) => areRelated(id, cluster.id));

const isAnyOpen = (view) => state.isAllOpen || view.largest.some(isOpenedByItself);

function update(changes) {
  Object.assign(state, changes);
  const view = currentView();
  const scene = {
    view,
    selected: selection(view.clusters),
    found: state.node,
    paint: state.attribute && paintBy(state.attribute),
    onPickNode: pickNode,
  };
  showControls(view);
  // This comes first, since it settles the colours.
  showWhole(scene);
  showClusters(scene, state.listed, (cluster) => {
    pickCluster({ cluster });
    revealDetail();
  });
  showNode(scene, pickStep);
  showCluster(scene);
  showThresholds(scene);
  return scene;
}

// For what the user does, which the address then records.
function act(changes) {
  const { view, selected } = update(changes);
  const open = view.largest.filter(isOpenedByItself).map(({ number }) => number);
  writeAddress({ ...state, cluster: state.cluster === undefined ? undefined : selected?.number, open });
}

function followAddress() {
  const { cluster, open, ...others } = readAddress();
  cancelAddress();
  Object.assign(state, others);
  // Numbers of clusters mean something only in a view, which is costly to build.
  const clusters = [cluster, ...open].some((number) => number > 0) ? currentView().clusters : [];
  const idsOf = (numbers) => clusters.filter(({ number }) => numbers.includes(number)).map(({ id }) => id);
  byId("search").value = "";
  update({ cluster: idsOf([cluster])[0], open: idsOf(open) });
}

function selection(clusters) {
  const { node, cluster } = state;
  if (node !== undefined) return clusters.find(({ members }) => members.includes(node));
  const picked = clusters.find(({ id }) => cluster !== undefined && areRelated(id, cluster));
  const isReadable = ({ size, members }) => size <= READABLE_SIZE && members.length === size;
  return picked ?? clusters.slice(0, CLUSTERS_LISTED).find(isReadable) ?? clusters[0];
}

const pickNode = (node) => act({ node, cluster: undefined });

const pickStep = (step) => act({ step, grouping: undefined, ...(state.grouping && NOTHING_PICKED) });

function pickCluster(changes) {
  byId("search").value = "";
  act({ node: undefined, ...changes });
}

function toggleDisc({ id }) {
  const others = state.open.filter((other) => !areRelated(other, id));
  const wasOpen = others.length < state.open.length;
  pickCluster({ cluster: id, open: wasOpen || state.isAllOpen ? others : [...others, id] });
}

// Where the detail is off the screen, as on a phone, a tap would seem to do nothing.
function revealDetail() {
  const { top } = byId("cluster-title").getBoundingClientRect();
  const isInSight = top > byId("controls").getBoundingClientRect().bottom && top < 0.7 * window.innerHeight;
  if (!isInSight) showDetail();
}

function showDetail() {
  window.scrollBy(0, byId("detail").getBoundingClientRect().top - byId("controls").offsetHeight - 8);
}

function search(text) {
  pickNode(nodeMeant(text));
  if (state.node === undefined && text.trim()) showNoSuchNode(text);
}

function showControls(view) {
  const { tree, step, grouping, attribute } = state;
  const tau = tree.sweep.tau[step];
  const chosen = choiceOf(tree, grouping);
  document.querySelectorAll("#score input").forEach((radio) => (radio.checked = radio.value === chosen));
  byId("saved").value = keptResults.indexOf(grouping);
  byId("colour").value = data.attributes.indexOf(attribute);
  byId("threshold").classList.toggle("idle", grouping !== undefined);
  Object.assign(byId("tau"), { max: SLIDER_POSITIONS, value: sliderPosition(), ariaValueText: `${tau}` });
  byId("tau-value").textContent = grouping ? "–" : tau;
  byId("tau-value").classList.toggle("long", `${tau}`.length > 8);
  byId("open-all").textContent = isAnyOpen(view) ? "Close all" : "Open all";
}

function showWhole(scene) {
  const { view, selected } = scene;
  const container = byId("overview");
  const notes = [view.remark];
  if (data.positions) {
    const points = placePoints(container.clientWidth);
    colourNeighboursApart(
      view,
      view.largest.map((cluster) => middleOf(cluster, points)),
    );
    drawScatter(container, scene, points);
    notes.push(
      "Points with more than two coordinates are drawn by their first two principal components. Click one to find it.",
    );
    if (!scene.paint && view.figures.clustered < data.figures.nodes) notes.push(`Grey ones are in no ${view.noun}.`);
  } else {
    const places = placeDiscs(view, container.clientWidth, isOpenedByItself);
    colourNeighboursApart(view, places.closed);
    drawOverview(container, scene, places.shown, {
      isOpen: (cluster) => state.isAllOpen || isOpenedByItself(cluster),
      onToggle: toggleDisc,
    });
    const outside = data.figures.nodes - view.figures.clustered;
    notes.push(
      `A disc is a ${view.noun}, with its number and its best-connected node, and lines join the pairs with most edges between them. Click a disc to open it.`,
    );
    if (view.largest.length === 0 && view.figures.clusters > 0) notes.push("All are too small for this page.");
    else if (view.largest.length < view.figures.clusters)
      notes.push(`These are the largest ${whole(view.largest.length)}.`);
    if (outside > 0) notes.push(`Not drawn: ${plural(outside, "node")} in no ${view.noun}.`);
    if (!view.hasExactBridges) notes.push("The lines count only the edges that this page has.");
  }
  byId("overview-title").textContent = view.title;
  byId("overview-note").textContent = notes.filter(Boolean).join(" ");
  byId("to-detail").hidden = !selected;
  byId("to-detail").textContent = `See ${view.noun} ${selected?.number} in detail ↓`;
}

function showThresholds({ view, selected }) {
  const { tree, step, grouping } = state;
  const axis = thresholdAxis(tree, byId("icicle").clientWidth);
  const marked = grouping ? { clusters: [] } : { step, clusters: view.largest, selected: selected?.id };
  byId("icicle-title").textContent = `How clusters by ${tree.score} split as τ rises`;
  drawIcicle(byId("icicle"), tree, axis, marked);
  drawSweep(byId("sweep"), tree, axis, marked.step, data.figures.nodes);
  drawHistogram(byId("histogram"), data.histogram, view.score === "count" ? view.tau : 0);
}

function offerChoices() {
  const radio = (value) =>
    html("label", {}, html("input", { type: "radio", name: "score", value }), html("span", {}, value));
  const option = (text, index) => html("option", { value: index }, text);
  byId("score").append(...[...trees.keys(), ...(communities ? ["communities"] : [])].map(radio));
  byId("saved").append(...keptResults.map(({ saved }, index) => option(saved, index)));
  byId("saved").hidden = keptResults.length === 0;
  byId("colour").append(...data.attributes.map(({ key }, index) => option(key, index)));
  byId("colour-choice").hidden = data.attributes.length === 0;
  byId("open-all").hidden = Boolean(data.positions);
}

// An arrow key moves the slider by one position, which must be one whole step.
function stepOfSlider(position) {
  const moved = position - sliderPosition();
  if (Math.abs(moved) !== 1) return sliderAxis().stepAt(position);
  return Math.min(Math.max(state.step + moved, 0), state.tree.steps - 1);
}

const on = (id, type, listener) => byId(id).addEventListener(type, listener);

function listenToControls() {
  on("score", "change", ({ target }) => {
    const tree = trees.get(target.value);
    act({
      ...NOTHING_PICKED,
      ...(tree ? { tree, step: tree.bestStep, grouping: undefined } : { grouping: communities }),
    });
  });
  on("saved", "change", ({ target }) => act({ ...NOTHING_PICKED, grouping: keptResults[target.value] }));
  on("colour", "change", ({ target }) => act({ attribute: data.attributes[target.value] }));
  on("tau", "input", ({ target }) => pickStep(stepOfSlider(target.valueAsNumber)));
  on("best", "click", () => pickStep(state.tree.bestStep));
  on("open-all", "click", () => act({ isAllOpen: !isAnyOpen(currentView()), open: [] }));
  on("to-detail", "click", showDetail);
  on("more", "click", () => update({ listed: state.listed * 4 }));
  on("download", "click", () => {
    const { fileName, clusters } = currentView();
    saveCsv(fileName, clusters);
  });
  for (const button of document.querySelectorAll("[data-saves]")) {
    button.addEventListener("click", () =>
      saveSvg(`${data.title}-${button.dataset.saves}`, byId(button.dataset.saves)),
    );
  }
  on("search", "input", ({ target }) =>
    byId("suggestions").replaceChildren(
      ...nodesMatching(target.value, 12).map((node) => html("option", { value: data.names[node] })),
    ),
  );
  // Not as a form's submission, which a notebook's frame forbids.
  on("search", "keydown", ({ key, isComposing }) => key === "Enter" && !isComposing && search(byId("search").value));
  on("find", "click", () => search(byId("search").value));
}

function listenToIcicle() {
  const bandOf = (event) => bandAt(pointerIn(event), state.tree, thresholdAxis(state.tree, byId("icicle").clientWidth));
  const tooltip = byId("tooltip");
  on("icicle", "click", (event) => {
    pickCluster({ ...(state.grouping && NOTHING_PICKED), ...bandOf(event), grouping: undefined });
    revealDetail();
  });
  on("icicle", "mouseleave", () => (tooltip.hidden = true));
  on("icicle", "mousemove", (event) => {
    const [{ cluster }, { x, y }] = [bandOf(event), pointerIn(event)];
    tooltip.hidden = cluster === undefined;
    if (cluster === undefined) return;
    tooltip.textContent = `${plural(state.tree.size[cluster], "node")} at τ = ${state.tree.range(cluster)}`;
    const left = Math.min(x + 12, byId("icicle").clientWidth - tooltip.offsetWidth);
    Object.assign(tooltip.style, { left: `${left}px`, top: `${y + 14}px` });
  });
}

function listenToWindow() {
  // A phone's keyboard changes the height alone, and must not redraw the page under the typist.
  let width = window.innerWidth;
  window.addEventListener("resize", () => {
    if (width !== window.innerWidth) update({});
    width = window.innerWidth;
  });
  window.addEventListener("hashchange", followAddress);
}

showFigures();
showTopPages((name) => {
  search(name);
  revealDetail();
});
offerChoices();
listenToControls();
listenToIcicle();
listenToWindow();
followAddress();
