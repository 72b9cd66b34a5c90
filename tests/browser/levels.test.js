// Levels, the ways into a group and out again, points beside their labels, and strengths.

import assert from "node:assert/strict";
import { test } from "node:test";

import {
  POINTS,
  SAMPLE,
  annotate,
  attributesOf,
  choose,
  clickDisc,
  clique,
  dotsBy,
  download,
  find,
  goTo,
  rows,
  snndb,
  store,
  texts,
  withReport,
} from "./support.js";

const discNumbers = async (page) => (await attributesOf(page, "#overview .disc", "data-number")).map(Number);
const focused = (page, name) => page.evaluate(`document.activeElement.getAttribute(${JSON.stringify(name)})`);
const AS_POINTS = ["--points", "-k", "15"];

// The numbers at a finer level of the groups inside one.
function partsOf(level, number, finer) {
  const [outer, inner] = [level, finer].map((at) => rows("communities", store, "--level", `${at}`));
  const members = new Set(outer.filter(({ cluster }) => cluster === number).map(({ node }) => node));
  return [...new Set(inner.filter(({ node }) => members.has(node)).map(({ cluster }) => cluster))];
}

test("each level has the command's groups and best-connected nodes", () =>
  withReport(SAMPLE, async (page) => {
    await choose(page, "communities");
    const levels = rows("communities", store, "--levels");
    assert.equal(await page.inputValue("#level"), `${levels.findIndex((level) => level.default)}`);
    for (const { level, modularity } of levels) {
      await page.selectOption("#level", { index: level - 1 });
      assert.equal(await download(page), snndb("communities", store, "--level", `${level}`));
      assert.equal((await texts(page, "#at-tau dd"))[3], modularity.toFixed(3));
      const summary = rows("communities", store, "--level", `${level}`, "--summary");
      assert.deepEqual(
        await texts(page, "#clusters .name"),
        summary.map((row) => row.top_nodes.split("; ")[0]),
      );
    }
  }));

test("a group opens into its parts, and so on down to its nodes, with a way back", () =>
  withReport(SAMPLE, async (page) => {
    await goTo(page, "by=communities&level=1");
    await clickDisc(page, 1);
    assert.deepEqual(await discNumbers(page), partsOf(1, 1, 2));
    await clickDisc(page, 3);
    const parts = partsOf(2, 3, 3);
    assert.deepEqual(await discNumbers(page), parts);
    assert.deepEqual(await texts(page, "#trail button"), ["← All of level 1", "← #1 of level 1"]);
    for (let clicks = 0; (await page.locator("#overview .node").count()) === 0; clicks += 1) {
      assert.ok(clicks < 3);
      await page.locator("#overview .disc").first().dispatchEvent("click");
    }
    assert.deepEqual((await texts(page, "#overview .node title")).sort(), await texts(page, "#members button"));
    await page.click("#trail li:nth-child(2) button");
    assert.deepEqual(await discNumbers(page), partsOf(1, 1, 2));
    await page.goBack();
    await page.waitForSelector("#trail li:nth-child(2)");
    await find(page, "basil");
    assert.deepEqual(await discNumbers(page), [1, 2, 3]);
    await goTo(page, "by=communities&level=1&inside=1.1&node=basil");
    assert.match(await page.textContent("#search-result"), /in community 2 of level 1/);
  }));

test("a group that the next level leaves whole opens into the parts of a later one", () =>
  withReport(SAMPLE, async (page) => {
    await goTo(page, "by=communities&level=1");
    assert.equal(partsOf(1, 2, 2).length, 1);
    await clickDisc(page, 2);
    assert.deepEqual(await discNumbers(page), partsOf(1, 2, 3));
  }));

test("the keyboard opens discs and goes back, and the focus stays in sight", () =>
  withReport(SAMPLE, async (page) => {
    const press = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
      assert.notEqual(await page.evaluate("getComputedStyle(document.activeElement).outlineStyle"), "none");
    };
    await page.focus("[data-saves=overview]");
    await press("Tab", "ArrowRight", "Enter");
    assert.deepEqual([await focused(page, "data-number"), await focused(page, "aria-expanded")], ["2", "true"]);
    for (const keys of [["Space"], ["Enter", "Escape"]]) {
      await press(...keys);
      assert.equal(await focused(page, "aria-expanded"), "false");
    }

    await goTo(page, "by=communities&level=1");
    await page.focus("[data-saves=overview]");
    await press("Tab", "End", "Enter");
    assert.equal(await focused(page, "data-number"), `${partsOf(1, 3, 3)[0]}`);
    await press("Escape");
    assert.deepEqual([await discNumbers(page), await focused(page, "data-number")], [[1, 2, 3], "3"]);
    await press("Enter", "Shift+Tab", "Enter");
    assert.equal(await focused(page, "data-number"), "3");

    await page.focus("[data-saves=drawing]");
    await press("Tab", "ArrowRight", "Enter");
    assert.equal(await page.textContent("#members :focus"), await page.inputValue("#search"));
  }));

test("points stand beside their labels, and what is picked in one picture shows in both", () => {
  const prepare = () => snndb("sql", store, "--write", "UPDATE attributes SET value = 'odd' WHERE node < 'p011'");
  const check = async (page) => {
    const labels = rows("sql", store, "SELECT count(*) AS n FROM attributes GROUP BY value ORDER BY n DESC");
    assert.deepEqual(await dotsBy(page, ".by-cluster", "stroke"), [240, 70, 50]);
    assert.deepEqual(
      await dotsBy(page, ".by-attribute", "stroke"),
      labels.map(({ n }) => n),
    );
    const coloursOf = async (picture) => new Set(await attributesOf(page, `${picture} .dots`, "stroke"));
    const ofLabels = await coloursOf(".by-attribute");
    assert.ok([...(await coloursOf(".by-cluster"))].every((colour) => ofLabels.has(colour)));
    await page.click("#clusters li:nth-child(2) button");
    assert.deepEqual(await dotsBy(page, ".by-attribute", "stroke-width"), [290, 70]);

    await find(page, "p100");
    const { x, y, width } = await page.locator(".by-attribute .found").boundingBox();
    await find(page, "p200");
    await page.mouse.click(x + width / 2, y + width / 2);
    assert.equal(await page.inputValue("#search"), "p100");

    await page.click("#clusters li:first-child button");
    await page.click("#to-parts");
    const sizes = await dotsBy(page, ".by-cluster", "stroke");
    assert.ok(sizes.length > 1 && sizes.reduce((a, b) => a + b) === 240, `${sizes}`);
  };
  return withReport(POINTS, check, { reading: AS_POINTS, prepare, viewport: { width: 1280, height: 2000 } });
});

test("a stray point is drawn fainter", () =>
  withReport(
    `${POINTS}stray,40,-40,none\n`,
    async (page) => {
      await find(page, "stray");
      const [[x], [y]] = await Promise.all(["cx", "cy"].map((name) => attributesOf(page, ".found", name)));
      assert.deepEqual(await attributesOf(page, `.by-cluster .dots[d*="M${x} ${y}h"]`, "opacity"), ["0.2"]);
      assert.ok((await dotsBy(page, ".by-cluster", "opacity"))[0] > 300);
    },
    { reading: AS_POINTS },
  ));

test("two attributes serve as the coordinates", () =>
  withReport(
    SAMPLE,
    async (page) => {
      const placeOf = async (name) => {
        await find(page, name);
        return Promise.all(
          ["cx", "cy"].map(async (axis) => Number((await attributesOf(page, "#overview .found", axis))[0])),
        );
      };
      const [basil, miso, rice] = [await placeOf("basil"), await placeOf("miso"), await placeOf("rice")];
      assert.deepEqual([miso[1], rice[0]], [basil[1], basil[0]]);
      assert.ok(Math.abs((miso[0] - basil[0]) / (basil[1] - rice[1]) - 2) < 0.01);
      assert.match(await page.textContent("#overview-note"), /at their u and v.*Only 3 of the 31/);
    },
    {
      prepare: () => annotate("node,u,v\nbasil,-1,0.5\nmiso,3,0.5\nrice,-1,2.5\ntofu,1,\n"),
      flags: ["--coordinates", "u,v"],
    },
  ));

test("edges are as thick as they are strong", () => {
  const strengths = [0.5, 70, 2, 123456, 9, 0.001];
  const links = clique(["a", "b", "c", "d"])
    .trim()
    .split("\n")
    .map((link, index) => `${link},${strengths[index]}\n`);
  const check = async (page) => {
    const [titles, widths] = [
      await texts(page, "#drawing line"),
      await attributesOf(page, "#drawing line", "stroke-width"),
    ];
    const byWidth = [...titles.keys()].sort((a, b) => widths[a] - widths[b]).map((index) => titles[index]);
    assert.deepEqual(
      byWidth.map((title) => Number(title.match(/strength (\S+),/)[1])),
      [0.001, 0.5, 2, 9, 70, 123500],
    );
    assert.match(byWidth[4], /^(a – c|c – a): strength 70, 2 shared neighbours$/);
    await page.click("#open-all");
    assert.equal(new Set(await attributesOf(page, "#overview .bundle", "stroke-width")).size, 3);
  };
  return withReport(`from,to,weight\n${links.join("")}`, check, { reading: ["--strength", "sum"] });
});
