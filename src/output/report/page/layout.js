// Places for nodes and for discs. There is no chance in them, so a page always shows the same picture.

import { sum } from "./helpers.js";

const ROUNDS = 160;
// In each round a node is pushed by about this many others, which stand for all.
const MOST_PUSHERS = 120;
const GOLDEN_ANGLE = 2.39996;

// Nodes repel, and edges pull by their strength. The points come back around the origin, on no particular scale.
export function byForces(count, edges) {
  const x = Float64Array.from({ length: count }, (_, node) => Math.sqrt(node + 0.5) * Math.cos(node * GOLDEN_ANGLE));
  const y = Float64Array.from({ length: count }, (_, node) => Math.sqrt(node + 0.5) * Math.sin(node * GOLDEN_ANGLE));
  const pull = count / Math.max(sum(edges.map(({ strength }) => strength)), 1);
  const stride = Math.ceil(count / MOST_PUSHERS);
  const [forceX, forceY] = [new Float64Array(count), new Float64Array(count)];
  for (let round = 0; round < ROUNDS; round += 1) {
    for (let node = 0; node < count; node += 1) {
      forceX[node] = -0.12 * x[node];
      forceY[node] = -0.12 * y[node];
      for (let other = (node + round) % stride; other < count; other += stride) {
        const dx = x[node] - x[other];
        const dy = y[node] - y[other];
        const push = stride / (dx * dx + dy * dy + 0.01 * stride);
        forceX[node] += dx * push;
        forceY[node] += dy * push;
      }
    }
    for (const { from, to, strength } of edges) {
      const dx = (x[to] - x[from]) * strength * pull;
      const dy = (y[to] - y[from]) * strength * pull;
      forceX[from] += dx;
      forceY[from] += dy;
      forceX[to] -= dx;
      forceY[to] -= dy;
    }
    const reach = (Math.sqrt(count) / 4) * (1 - round / ROUNDS) ** 2;
    for (let node = 0; node < count; node += 1) {
      const scale = Math.min(0.5, reach / (Math.hypot(forceX[node], forceY[node]) + 1e-9));
      x[node] += forceX[node] * scale;
      y[node] += forceY[node] * scale;
    }
  }
  const [middleX, middleY] = [sum(x) / count, sum(y) / count];
  return Array.from(x, (_, node) => ({ x: x[node] - middleX, y: y[node] - middleY }));
}

// Pushes apart the points that are closer than `room`, since tight groups come out of the forces too small to read.
function nudgeApart(points, room) {
  const fromTheLeft = [...points].sort((a, b) => a.x - b.x);
  fromTheLeft.forEach((a, index) => {
    for (let next = index + 1; next < points.length && fromTheLeft[next].x - a.x < room; next += 1) {
      const b = fromTheLeft[next];
      const [dx, dy] = [a.x - b.x || 1e-6, a.y - b.y];
      if (Math.abs(dy) >= room) continue;
      const nudge = Math.max(0, room / Math.hypot(dx, dy) - 1) / 2;
      [a.x, a.y, b.x, b.y] = [a.x + dx * nudge, a.y + dy * nudge, b.x - dx * nudge, b.y - dy * nudge];
    }
  });
}

// Places for nodes in a circle of radius 1, with room between them.
export function inACircle(count, edges) {
  const points = byForces(count, edges);
  // A few stragglers must not set the scale.
  const distances = points.map(({ x, y }) => Math.hypot(x, y)).sort((a, b) => a - b);
  const radius = distances[Math.floor(0.9 * count)] || 1;
  points.forEach((point) => Object.assign(point, { x: point.x / radius, y: point.y / radius }));
  for (let round = 0; round < 30; round += 1) {
    nudgeApart(points, 1.45 / Math.sqrt(count));
    for (const point of points) {
      const beyond = Math.max(Math.hypot(point.x, point.y), 1);
      Object.assign(point, { x: point.x / beyond, y: point.y / beyond });
    }
  }
  return points;
}

// Moves two discs apart by a distance, or together by a negative one. The larger moves less.
function separate(a, b, distanceToAdd) {
  const [dx, dy] = [a.x - b.x || 1e-6, a.y - b.y];
  const stretch = distanceToAdd / Math.hypot(dx, dy);
  const shareOfA = b.radius ** 2 / (a.radius ** 2 + b.radius ** 2);
  a.x += dx * stretch * shareOfA;
  a.y += dy * stretch * shareOfA;
  b.x -= dx * stretch * (1 - shareOfA);
  b.y -= dy * stretch * (1 - shareOfA);
}

// Draws discs together into a shape about `aspect` times as wide as tall, linked ones closest, with `gap` between any two.
export function packDiscs(discs, bridges, gap, aspect) {
  const slack = (a, b) => Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2) - a.radius - b.radius - gap;
  for (let round = 0; round < ROUNDS; round += 1) {
    // The last rounds only undo overlaps.
    const warmth = Math.max(0, 1 - round / (0.8 * ROUNDS));
    for (const disc of discs) {
      disc.x *= 1 - (0.04 * warmth) / aspect;
      disc.y *= 1 - 0.04 * warmth * aspect;
    }
    for (const { from, to, strength } of bridges) {
      separate(discs[from], discs[to], -0.03 * warmth * strength * slack(discs[from], discs[to]));
    }
    for (let a = 0; a < discs.length; a += 1) {
      for (let b = 0; b < a; b += 1) {
        const space = slack(discs[a], discs[b]);
        if (space < 0) separate(discs[a], discs[b], -space);
      }
    }
  }
}

// Copies of the discs that fill a box as far as their shape allows, and the scale that it took.
export function fitted(discs, width, height, margin) {
  const extent = (axis) => {
    const low = discs.reduce((least, disc) => Math.min(least, disc[axis] - disc.radius), Infinity);
    const high = discs.reduce((most, disc) => Math.max(most, disc[axis] + disc.radius), -Infinity);
    return { middle: (low + high) / 2, span: Math.max(high - low, 1e-9) };
  };
  const [across, down] = [extent("x"), extent("y")];
  const scale = Math.min((width - 2 * margin) / across.span, (height - 2 * margin) / down.span);
  const place = ({ x, y, radius }) => ({
    x: width / 2 + (x - across.middle) * scale,
    y: height / 2 + (y - down.middle) * scale,
    radius: radius * scale,
  });
  return { places: discs.map(place), scale };
}
