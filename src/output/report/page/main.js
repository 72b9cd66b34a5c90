// What each control does to the page's state.

import { readAddress, writeAddress, writeDueAddress } from "./address.js";
import { thresholdAxis } from "./charts.js";
import { offerChoices, showControls, showThresholds, stepOfSlider } from "./controls.js";
import { showCluster, showNoSuchNode, showNode } from "./detail.js";
import { byId, html, pointerIn } from "./dom.js";
import { keepingFocus } from "./focus.js";
import { plural } from "./helpers.js";
import { data } from "./graph.js";
import { bandAt } from "./icicle.js";
import { defaultLevel, levels, partsOf } from "./levels.js";
import { showClusters, showFigures, showTopPages } from "./lists.js";
import { nodeMeant, nodesMatching } from "./names.js";
import { paintBy } from "./paint.js";
import { saveCsv, saveSvg } from "./save.js";
import { NOTHING_PICKED, currentView, isAnyOpen, isOpen, selection, state, toggled } from "./state.js";
import { keptResults, trees } from "./views.js";
import { showWhole } from "./whole.js";

const NARROWEST_PAGE = 150;

function draw() {
  // A hidden frame has no room, and is drawn once it is resized.
  if (window.innerWidth < NARROWEST_PAGE) return undefined;
  const view = currentView();
  const scene = {
    view,
    selected: selection(view),
    isPicked: state.cluster !== undefined || state.node !== undefined,
    found: state.node,
    paint: state.attribute && paintBy(state.attribute),
    onPickNode: pickNode,
  };
  keepingFocus(() => {
    showControls(view);
    // What gets the focus must not scroll to under the bar.
    document.documentElement.style.scrollPaddingTop = `${byId("controls").offsetHeight + 12}px`;
    // This comes first, since it settles the colours.
    showWhole(scene, { onClickDisc: (cluster) => clickDisc(view, cluster), onBackTo: goBackTo });
    showClusters(scene, state.listed, (cluster, event) => {
      pickCluster({ cluster });
      revealDetail(event);
    });
    showNode(scene, { onPickStep: pickStep, onPickLevel: pickLevel });
    showCluster(scene);
    showThresholds(scene);
  });
  return scene;
}

// For what the user does, which the address then records.
function act(changes, isSliding = false) {
  Object.assign(state, changes);
  writeAddress(draw(), isSliding);
}

function followAddress() {
  readAddress();
  byId("search").value = "";
  draw();
}

function pickNode(node) {
  const isElsewhere = node !== undefined && currentView().inside?.holds(node) === false;
  act({ ...(isElsewhere && NOTHING_PICKED), node, cluster: undefined });
}

const pickStep = (step, isSliding) =>
  act({ step, grouping: undefined, ...(state.grouping && NOTHING_PICKED) }, isSliding);

const pickLevel = (grouping) => act({ ...NOTHING_PICKED, grouping });

function pickCluster(changes) {
  byId("search").value = "";
  act({ node: undefined, ...changes });
}

function clickDisc(view, cluster) {
  const group = { level: view.level, id: cluster.id };
  const showsParts = view.level && !isOpen(cluster) && partsOf(group);
  pickCluster(showsParts ? { ...NOTHING_PICKED, inside: group } : toggled(view, cluster));
}

// The group that was left stays picked.
const goBackTo = (trail, depth) =>
  pickCluster({ ...NOTHING_PICKED, inside: trail[depth - 1], cluster: trail[depth].id });

// Where the detail is off the screen, as on a phone, a tap would seem to do nothing. A key leaves the page as it is,
// with its focus in sight.
function revealDetail({ detail: clicks }) {
  const { top } = byId("cluster-title").getBoundingClientRect();
  const isInSight = top > byId("controls").getBoundingClientRect().bottom && top < 0.7 * window.innerHeight;
  if (!isInSight && clicks > 0) scrollToDetail();
}

function scrollToDetail() {
  window.scrollBy(0, byId("detail").getBoundingClientRect().top - byId("controls").offsetHeight - 8);
}

// A name that is no node changes nothing but the answer under the search.
function search(text) {
  const node = nodeMeant(text);
  if (node !== undefined || !text.trim()) pickNode(node);
  else showNoSuchNode(text, currentView(), pickNode);
}

const on = (id, type, listener) => byId(id).addEventListener(type, listener);

function listenToOverview() {
  on("open-all", "click", () => act({ isAllOpen: !isAnyOpen(currentView()), open: [] }));
  on("to-parts", "click", () => {
    const view = currentView();
    pickCluster({ ...NOTHING_PICKED, inside: { level: view.level, id: selection(view).id } });
  });
  on("whole", "keydown", ({ key }) => {
    if (key !== "Escape") return;
    const view = currentView();
    if (isAnyOpen(view)) act({ isAllOpen: false, open: [] });
    else if (view.inside) goBackTo(view.inside.trail, view.inside.trail.length - 1);
  });
  on("to-detail", "click", () => {
    scrollToDetail();
    byId("cluster-title").focus({ preventScroll: true });
  });
}

function listenToControls() {
  on("score", "change", ({ target }) => {
    const tree = trees.get(target.value);
    act({
      ...NOTHING_PICKED,
      ...(tree ? { tree, step: tree.bestStep, grouping: undefined } : { grouping: defaultLevel }),
    });
  });
  on("level", "change", ({ target }) => pickLevel(levels[target.value]));
  on("saved", "change", ({ target }) => act({ ...NOTHING_PICKED, grouping: keptResults[target.value] }));
  on("colour", "change", ({ target }) => act({ attribute: data.attributes[target.value] }));
  on("tau", "input", ({ target }) => pickStep(stepOfSlider(target.valueAsNumber), true));
  on("tau", "change", () => writeDueAddress());
  on("best", "click", () => pickStep(state.tree.bestStep));
  on("more", "click", () => {
    const firstNew = state.listed;
    act({ listed: state.listed * 4 });
    byId("clusters").querySelectorAll("button")[firstNew].focus();
  });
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
    revealDetail(event);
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
    if (width !== window.innerWidth) draw();
    width = window.innerWidth;
  });
  window.addEventListener("hashchange", followAddress);
}

showFigures();
showTopPages((name) => {
  search(name);
  scrollToDetail();
  byId("search").focus({ preventScroll: true });
});
offerChoices();
listenToControls();
listenToOverview();
listenToIcicle();
listenToWindow();
followAddress();
