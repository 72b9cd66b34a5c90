// A hierarchy. A threshold is a step on its score's grid; a cluster lives from its parent's end step up to, not
// including, its own. Parents come before their children.

import { PALETTE } from "./colours.js";

export class Tree {
  constructor(score, data) {
    Object.assign(this, data, { score });
    this.steps = this.sweep.tau.length;
    this.ids = this.parent.map((_, id) => id);
    this.bestStep = this.stepOf(this.bestTau);
    this.layOut();
  }

  // The first step at or above a threshold, or else the last.
  stepOf(tau) {
    const step = this.sweep.tau.findIndex((other) => other >= tau);
    return step < 0 ? this.steps - 1 : step;
  }

  // Whether one of two clusters is the other, or is inside it.
  areNested(a, b) {
    let inner = Math.max(a, b);
    while (inner > Math.min(a, b)) inner = this.parent[inner];
    return inner === Math.min(a, b);
  }

  start(cluster) {
    return this.parent[cluster] < 0 ? 0 : this.end[this.parent[cluster]];
  }

  // The order in which the command numbers clusters.
  ranked(clusters) {
    return clusters.sort((a, b) => this.size[b] - this.size[a] || this.firstMember[a] - this.firstMember[b]);
  }

  // Gives each cluster a band inside its parent's. The largest child carries on its parent's line, and a line
  // has one colour, so that colours hold still as τ moves.
  layOut() {
    const children = new Map([-1, ...this.ids].map((id) => [id, []]));
    this.ids.forEach((id) => children.get(this.parent[id]).push(id));
    const total = (clusters) => clusters.reduce((sum, id) => sum + this.size[id], 0);
    [this.top, this.line, this.colour, this.height] = [[], [], [], total(children.get(-1))];
    let colours = 0;
    for (const [parent, inside] of children) {
      const spare = parent < 0 ? 0 : (this.size[parent] - total(inside)) / Math.max(inside.length, 2);
      let top = parent < 0 ? 0 : this.top[parent] + spare / (inside.length > 1 ? 2 : 1);
      this.ranked(inside).forEach((id, rank) => {
        this.top[id] = top;
        top += this.size[id] + spare;
        const inherits = rank === 0 && parent >= 0;
        this.line[id] = inherits ? this.line[parent] : id;
        if (!inherits && PALETTE[colours % PALETTE.length] === this.colour[parent]) colours += 1;
        this.colour[id] = inherits ? this.colour[parent] : PALETTE[colours++ % PALETTE.length];
      });
    }
  }

  // The clusters at a step in the command's order, each with those of its members that the page has.
  cut(step) {
    const members = new Map();
    const around = [];
    for (const id of this.ids) {
      const isAlive = this.start(id) <= step && step < this.end[id];
      around[id] = isAlive ? id : (around[this.parent[id]] ?? -1);
      if (isAlive) members.set(id, []);
    }
    this.innermost.forEach((cluster, node) => members.get(around[cluster])?.push(node));
    return this.ranked([...members.keys()]).map((id, rank) => ({
      id,
      number: rank + 1,
      size: this.size[id],
      colour: this.colour[id],
      members: members.get(id),
    }));
  }

  // The clusters around a node, by rising threshold.
  ladder(node) {
    const rungs = [];
    for (let id = this.innermost[node]; id >= 0; id = this.parent[id]) rungs.unshift(id);
    return rungs;
  }

  range(cluster) {
    const [low, high] = [this.sweep.tau[this.start(cluster)], this.sweep.tau[this.end[cluster] - 1]];
    return low === high ? `${low}` : `${low}–${high}`;
  }
}
