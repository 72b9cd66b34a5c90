// The bar of controls, and the charts of thresholds, as the state has them.

import { drawHistogram, drawSweep, thresholdAxis } from "./charts.js";
import { byId, html } from "./dom.js";
import { data } from "./graph.js";
import { drawIcicle } from "./icicle.js";
import { levels } from "./levels.js";
import { isAnyOpen, isAtALevel, state } from "./state.js";
import { choiceOf, communitiesInWords, keptResults, trees } from "./views.js";

// The slider is on the scale of the charts, where steps differ in width.
const SLIDER_POSITIONS = 100_000;

const sliderAxis = () => thresholdAxis(state.tree, SLIDER_POSITIONS, { left: 0, right: 0 });

const sliderPosition = () => Math.round(sliderAxis().middle(state.step));

// An arrow key moves the slider by one position, which must be one whole step.
export function stepOfSlider(position) {
  const moved = position - sliderPosition();
  if (Math.abs(moved) !== 1) return sliderAxis().stepAt(position);
  return Math.min(Math.max(state.step + moved, 0), state.tree.steps - 1);
}

export function offerChoices() {
  const radio = (value) =>
    html("label", {}, html("input", { type: "radio", name: "score", value }), html("span", {}, value));
  const option = (text, index) => html("option", { value: index }, text);
  const levelInWords = ({ level, isDefault, figures }) =>
    `Level ${level}${isDefault ? " (default)" : ""}: ${communitiesInWords(figures.clusters)}`;
  byId("score").append(...[...trees.keys(), ...(levels.length > 0 ? ["communities"] : [])].map(radio));
  byId("level").append(...levels.map((level, index) => option(levelInWords(level), index)));
  byId("saved").append(...keptResults.map(({ saved }, index) => option(saved, index)));
  byId("saved").hidden = keptResults.length === 0;
  byId("colour").append(...data.attributes.map(({ key }, index) => option(key, index)));
  byId("colour-choice").hidden = data.attributes.length === 0;
  byId("open-all").hidden = Boolean(data.positions);
  if (data.positions) {
    byId("colour-words").textContent = "Compare with";
    byId("colour").options[0].textContent = "nothing";
  }
}

export function showControls(view) {
  const { tree, step, grouping, attribute } = state;
  const tau = tree.sweep.tau[step];
  const chosen = choiceOf(tree, grouping);
  document.querySelectorAll("#score input").forEach((radio) => (radio.checked = radio.value === chosen));
  Object.assign(byId("level"), { hidden: !isAtALevel(), value: levels.indexOf(grouping) });
  byId("saved").value = keptResults.indexOf(grouping);
  byId("colour").value = data.attributes.indexOf(attribute);
  // A level takes the place of τ.
  byId("threshold").hidden = isAtALevel();
  byId("threshold").classList.toggle("idle", grouping !== undefined);
  Object.assign(byId("tau"), { max: SLIDER_POSITIONS, value: sliderPosition(), ariaValueText: `${tau}` });
  byId("tau-value").textContent = grouping ? "–" : tau;
  byId("tau-value").classList.toggle("long", `${tau}`.length > 8);
  byId("open-all").textContent = isAnyOpen(view) ? "Close all" : "Open all";
}

export function showThresholds({ view, selected }) {
  const { tree, step, grouping } = state;
  const axis = thresholdAxis(tree, byId("icicle").clientWidth);
  const marked = grouping ? { clusters: [] } : { step, clusters: view.largest, selected: selected?.id };
  byId("icicle-title").textContent = `How clusters by ${tree.score} split as τ rises`;
  byId("icicle-note").textContent = tree.minSize > 2 ? `Those of fewer than ${tree.minSize} nodes are left out.` : "";
  drawIcicle(byId("icicle"), tree, axis, marked);
  drawSweep(byId("sweep"), tree, axis, marked.step, data.figures.nodes);
  drawHistogram(byId("histogram"), data.histogram, view.score === "count" ? view.tau : 0);
}
