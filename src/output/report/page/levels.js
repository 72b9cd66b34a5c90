// The levels of the communities. A group is named by its `level` and its `id`, which is its place in that level's list.

import { data } from "./graph.js";

export const levels = data.groupings.filter(({ level }) => level !== undefined);

export const defaultLevel = levels.find(({ isDefault }) => isDefault);

// A level has the group only of the first node of each group of the next level. See `levels.rs`.
function unpackGroups(level, finer) {
  if (!finer) return level.groupOfFirsts;
  const known = new Map();
  return finer.groupOf.map((part) => {
    if (!known.has(part)) known.set(part, level.groupOfFirsts[known.size]);
    return known.get(part);
  });
}

for (let index = levels.length - 1; index >= 0; index -= 1) {
  levels[index].groupOf = unpackGroups(levels[index], levels[index + 1]);
}

// The first finer level that divides a group, with the ids of its parts there. Nothing if the page lists none.
export function partsOf({ level, id }) {
  let whole = id;
  for (const finer of levels.slice(level.level)) {
    const ids = [...finer.parents.keys()].filter((part) => finer.parents[part] === whole);
    if (ids.length === 0) return undefined;
    if (finer.sizes[ids[0]] < level.sizes[id]) return { level: finer, ids };
    whole = ids[0];
  }
  return undefined;
}

// The groups that are opened on the way from the level `top` down to this one, which is the last.
export function trailTo(group, top) {
  const trail = [group];
  for (let { level, id } = group; level.level > top.level && id < level.sizes.length;) {
    [level, id] = [levels[level.level - 2], level.parents[id]];
    // A group that goes on unchanged through some levels is opened once, at the first of them.
    if (level.sizes[id] === trail[0].level.sizes[trail[0].id]) trail.shift();
    trail.unshift({ level, id });
  }
  return trail;
}
