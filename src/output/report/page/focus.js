// Keeps the keyboard's place while the page is drawn anew.

// An element that is replaced has a `data-key`, by which its successor is found. Where it has none, the focus stays in
// its section.
export function keepingFocus(redraw) {
  const focused = document.activeElement;
  const [holder, section] = [focused?.closest("[id]"), focused?.closest("section")];
  redraw();
  const isStillThere = focused?.isConnected && !focused.disabled && focused.getClientRects().length > 0;
  if (!section || isStillThere) return;
  const keyed = [...holder.querySelectorAll("[data-key]")];
  const successor = keyed.find(({ dataset }) => dataset.key === focused.dataset.key);
  (successor ?? section.querySelector('[tabindex="0"]') ?? section.querySelector("h2"))?.focus();
}

// Makes the items one stop for Tab, within which the arrows move, and Enter or Space clicks.
export function asOneTabStop(items, current) {
  const moves = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1, Home: -Infinity, End: Infinity };
  const makeTheStop = (item) => items.forEach((other) => (other.tabIndex = other === item ? 0 : -1));
  makeTheStop(current ?? items[0]);
  items.forEach((item, index) => {
    item.addEventListener("focusin", () => makeTheStop(item));
    item.addEventListener("keydown", (event) => {
      if (event.altKey || event.ctrlKey || event.metaKey) return;
      if (event.key === "Enter" || event.key === " ") item.dispatchEvent(new MouseEvent("click"));
      else if (event.key in moves) items[Math.min(Math.max(index + moves[event.key], 0), items.length - 1)].focus();
      else return;
      event.preventDefault();
    });
  });
}
