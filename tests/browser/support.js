// Makes a report with the command, and opens it in headless Chromium.
// SNNDB names the binary, and CHROMIUM the browser if it is not `chromium` on the PATH.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before } from "node:test";
import { pathToFileURL } from "node:url";

import { chromium } from "playwright-core";

const sample = (name) => readFileSync(new URL(`../../examples/${name}`, import.meta.url), "utf8");
export const SAMPLE = sample("ingredients.csv");
export const POINTS = sample("atoll.csv");
const folder = mkdtempSync(join(tmpdir(), "snndb-"));
export const store = join(folder, "g.db");
let browser;

export const snndb = (...args) =>
  execFileSync(process.env.SNNDB, ["--quiet", ...args], { encoding: "utf8", maxBuffer: 1 << 28 });
export const rows = (...args) => JSON.parse(snndb(...args, "--format", "json"));

before(async () => {
  const executablePath = process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
  browser = await chromium.launch({ executablePath });
});

after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

export function annotate(table) {
  writeFileSync(join(folder, "nodes.csv"), table);
  snndb("annotate", store, join(folder, "nodes.csv"));
}

// Fails on any console error, dialog, or request beyond the page itself. `reading` and `flags` go to import and to
// report, `prepare` runs between the two, and the other options are the browser's.
export async function withReport(links, use, { reading = [], prepare, flags = [], ...options } = {}) {
  writeFileSync(join(folder, "g.csv"), links);
  rmSync(store, { force: true });
  snndb("import", store, join(folder, "g.csv"), ...reading);
  prepare?.();
  snndb("report", store, "-o", join(folder, "report.html"), ...flags);
  const [page, url, problems] = [await browser.newPage(options), pathToFileURL(join(folder, "report.html")).href, []];
  page.on("console", (message) => problems.push(message.text()));
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("dialog", (dialog) => problems.push(dialog.message()) && dialog.dismiss());
  page.on("request", (request) => request.url().split("#")[0] !== url && problems.push(request.url()));
  await page.goto(url);
  await use(page);
  await page.close();
  assert.deepEqual(problems, []);
}

export async function download(page, button = "#download") {
  const [file] = await Promise.all([page.waitForEvent("download"), page.click(button)]);
  return readFileSync(await file.path(), "utf8");
}

export async function find(page, name) {
  await page.fill("#search", name);
  await page.press("#search", "Enter");
}

export const texts = (page, selector) => page.locator(selector).allTextContents();

export const attributesOf = (page, selector, name) =>
  page.locator(selector).evaluateAll((all, name) => all.map((element) => element.getAttribute(name)), name);

export const choose = (page, score) => page.click(`#score label:has([value=${score}])`);

// As a user does who edits the address.
export async function goTo(page, address) {
  await page.evaluate(`new Promise((done) => {
    addEventListener("hashchange", done, { once: true });
    location.hash = ${JSON.stringify(`${address}&${performance.now()}`)};
  })`);
}

export const clique = (names) =>
  names.flatMap((source, index) => names.slice(index + 1).map((target) => `${source},${target}\n`)).join("");

export const clickDisc = (page, number) => page.dispatchEvent(`#overview [data-number="${number}"]`, "click");

// How many points of a picture have each value of an SVG attribute, the most first.
export async function dotsBy(page, picture, name) {
  const [paths, values] = await Promise.all(["d", name].map((one) => attributesOf(page, `${picture} .dots`, one)));
  const counts = new Map();
  paths.forEach((path, index) =>
    counts.set(values[index], (counts.get(values[index]) ?? 0) + path.split("M").length - 1),
  );
  return [...counts.values()].sort((a, b) => b - a);
}
