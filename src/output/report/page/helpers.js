// Small helpers for numbers and lists.

export const whole = (number) => number.toLocaleString("en-US");

export const plural = (number, noun) => `${whole(number)} ${noun}${number === 1 ? "" : "s"}`;

// Tenths of a pixel keep a saved picture small.
export const rounded = (pixels) => Math.round(pixels * 10) / 10;

export const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

export function addTo(lists, key, item) {
  if (!lists.has(key)) lists.set(key, []);
  lists.get(key).push(item);
}
