// The graph and its hierarchies. A threshold is a step on a score's grid; a cluster lives from its
// parent's end step up to, not including, its own. Parents come before their children.

// Hues far enough apart to tell neighbours apart, at a lightness that works on light and dark.
const PALETTE = [
  "#4c7fe0",
  "#e8833a",
  "#35a77c",
  "#d65f7f",
  "#8f6fd6",
  "#c9a227",
  "#2fa6c4",
  "#b4705a",
  "#7fab3c",
  "#d070c8",
  "#6b8ca8",
  "#e06552",
];

export class Tree {
  constructor(score, data) {
    Object.assign(this, data, { score });
    this.steps = this.sweep.tau.length;
    this.ids = this.parent.map((_, id) => id);
    this.bestStep = this.sweep.modularity.indexOf(Math.max(...this.sweep.modularity));
    this.layOut();
  }

  start(cluster) {
    return this.parent[cluster] < 0 ? 0 : this.end[this.parent[cluster]];
  }

  // The order in which the command numbers clusters.
  ranked(clusters) {
    return clusters.sort((a, b) => this.size[b] - this.size[a] || this.firstMember[a] - this.firstMember[b]);
  }

  // Gives each cluster a band inside its parent's. The largest child keeps the parent's colour.
  layOut() {
    const children = new Map([-1, ...this.ids].map((id) => [id, []]));
    this.ids.forEach((id) => children.get(this.parent[id]).push(id));
    const total = (clusters) => clusters.reduce((sum, id) => sum + this.size[id], 0);
    [this.top, this.colour, this.height] = [[], [], total(children.get(-1))];
    let colours = 0;
    for (const [parent, inside] of children) {
      const spare = parent < 0 ? 0 : (this.size[parent] - total(inside)) / Math.max(inside.length, 2);
      let top = parent < 0 ? 0 : this.top[parent] + spare / (inside.length > 1 ? 2 : 1);
      this.ranked(inside).forEach((id, rank) => {
        this.top[id] = top;
        top += this.size[id] + spare;
        const inherits = rank === 0 && parent >= 0;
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

// The same operations in the same order as in `Score::of`, so that an edge passes here exactly when it does there.
const SCORES = {
  count: (shared) => shared,
  jaccard: (shared, a, b) => shared / (a + b - shared),
  cosine: (shared, a, b) => (shared + 2) / Math.sqrt((a + 1) * (b + 1)),
};

// The edges among some nodes, with their ends as places in that list.
export function edgesAmong(data, nodes, score) {
  const places = new Map(nodes.map((node, place) => [node, place]));
  const edges = [];
  nodes.forEach((node, from) => {
    const row = data.edges.rows[node];
    for (let index = 0, other = node; index < row.length; index += 2) {
      other += row[index];
      if (!places.has(other)) continue;
      const value = SCORES[score](row[index + 1], data.degrees[node], data.degrees[other]);
      edges.push({ from, to: places.get(other), value });
    }
  });
  return edges;
}

// The same bytes as `snndb clusters` writes, with its guard against spreadsheet formulas.
export function toCsv(names, clusters) {
  const harmless = /^([+-](\d+\.?\d*|\.\d+)([eE][+-]?\d+)?|@[\p{Alphabetic}\p{N}_]+)$/u;
  const cell = (name) => {
    const text = /^[=+\-@\t\r]/.test(name) && !harmless.test(name) ? `'${name}` : name;
    return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  const rows = clusters.flatMap(({ members, number, size }) =>
    members.map((node) => `${cell(names[node])},${number},${size}\n`),
  );
  return `node,cluster,size\n${rows.join("")}`;
}
