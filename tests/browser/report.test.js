// The report's thresholds, lists and search, beside the command's answers.

import assert from "node:assert/strict";
import { test } from "node:test";

import { SAMPLE, choose, clique, download, find, goTo, rows, snndb, store, texts, withReport } from "./support.js";

test("each threshold gives the command's figures and CSV for every score", () =>
  withReport(SAMPLE, async (page) => {
    for (const [score, step] of [
      ["count", "1"],
      ["jaccard", "0.01"],
      ["cosine", "0.01"],
    ]) {
      for (const [index, row] of rows("sweep", store, "--by", score, "--step", step).entries()) {
        if (score !== "count" && index % 20 !== 0) continue;
        await goTo(page, `by=${score}&tau=${row.tau}`);
        const shown = [...(await texts(page, "#tau-value")), ...(await texts(page, "#at-tau dd"))].map(Number);
        assert.deepEqual(shown, [
          row.tau,
          row.clusters,
          row.clustered,
          row.largest,
          Number(row.modularity.toFixed(3)) + 0,
        ]);
        const expected = rows("clusters", store, "--by", score, "--tau", `${row.tau}`);
        assert.deepEqual(await texts(page, "#clusters .amount"), [
          ...new Map(expected.map((node) => [node.cluster, `${node.size}`])).values(),
        ]);
        if (index % 3 === 0)
          assert.equal(await download(page), snndb("clusters", store, "--by", score, "--tau", `${row.tau}`));
      }
    }
  }));

test("a search shows the node's cluster, its ladder and a drawing", () =>
  withReport(SAMPLE, async (page) => {
    await page.press("#tau", "ArrowRight");
    await find(page, "Miso");
    assert.deepEqual(
      await texts(page, "#members button"),
      rows("cluster", store, "miso", "--tau", "3").map(({ node }) => node),
    );
    assert.deepEqual(
      await texts(page, "#ladder b"),
      rows("cluster", store, "miso").map(({ size }) => `${size}`),
    );
    assert.deepEqual(
      [await page.locator("#drawing circle").count(), await page.locator("#drawing line").count()],
      [5, 10],
    );
    await page.press("#tau", "End");
    assert.match(await page.textContent("#search-result"), /in no cluster/);
    await find(page, "mis");
    assert.match(await page.textContent("#search-result"), /no node “mis”/);
    await page.click("#ladder button");
    assert.match(await page.textContent("#search-result"), /^miso has 5 edges/);
    await find(page, "mi");
    assert.deepEqual((await texts(page, "#ladder button")).slice(0, 2), ["milk", "miso"]);
  }));

test("top pages show only where direction means something", async () => {
  await withReport(`${SAMPLE}basil,tomato\ntomato,basil\n`, async (page) => {
    const expected = rows("mutual", store, "--top", "15").map(({ node }) => node);
    assert.deepEqual(await texts(page, "#pages:visible .name"), expected);
  });
  for (const reading of [[], ["--undirected"]]) {
    await withReport(SAMPLE, async (page) => assert.ok(await page.isHidden("#pages-card")), { reading });
  }
});

test("the best threshold is the one that the command takes", () =>
  withReport(SAMPLE, async (page) => {
    for (const score of ["cosine", "jaccard", "count"]) {
      await choose(page, score);
      const table = snndb("sweep", store, "--by", score, "--format", "table");
      assert.equal(await page.textContent("#tau-value"), table.match(/^ *(\S+).*<- best$/m)[1]);
      assert.equal(await download(page), snndb("clusters", store, "--by", score, "--tau", "auto"));
    }
  }));

test("flags set where the page opens", async () => {
  const prepare = () => snndb("clusters", store, "--tau", "4", "--save", "it's kept");
  for (const flags of [
    ["--by", "jaccard", "--tau", "0.3333"],
    ["--tau", "5"],
    ["--by", "jp", "--tau", "3"],
    ["--saved", "it's kept"],
  ]) {
    const check = async (page) => assert.equal(await download(page), snndb("clusters", store, ...flags));
    await withReport(SAMPLE, check, { flags, prepare, reading: ["--undirected"] });
  }
});

test("the slider is on the scale of the chart, and an arrow key is one step", () =>
  withReport(clique([...Array(120).keys()]), async (page) => {
    await goTo(page, "by=count&tau=10");
    const share = (await page.inputValue("#tau")) / (await page.getAttribute("#tau", "max"));
    const [left, right] = await Promise.all(
      ["x1", "x2"].map((end) => page.locator("#sweep .grid").first().getAttribute(end)),
    );
    const mark = await page.locator("#sweep .mark").first().getAttribute("x1");
    assert.ok(share > 0.2 && Math.abs(share - (mark - left) / (right - left)) < 0.001, `${share}`);
    await page.press("#tau", "ArrowLeft");
    assert.equal(await page.textContent("#tau-value"), "9");
  }));

test("the keyboard reaches the score, the slider and the clusters", () =>
  withReport(SAMPLE, async (page) => {
    for (const key of ["Tab", "ArrowRight", "Tab", "Home", "PageUp", "PageUp", "ArrowRight"])
      await page.keyboard.press(key);
    assert.match(await page.textContent("#command"), /--by jaccard --tau 0.21$/);
    for (const key of [...Array(8).fill("Tab"), "Enter"]) await page.keyboard.press(key);
    assert.match(await page.textContent("#cluster-title"), /^Cluster 2:/);
    assert.equal(await page.textContent("#clusters :focus .rank"), "2");
  }));

test("a click on a band selects its cluster and threshold", () =>
  withReport(SAMPLE, async (page) => {
    await page.click("#icicle", { position: { x: 60, y: 100 } });
    assert.equal(await page.textContent("#cluster-title"), "Cluster 1: 31 nodes, at τ = 0");
  }));

test("names stay text, on the page and in the CSV", () => {
  const names = [
    "</script><script>alert(1)</script>",
    '<img src=x onerror="alert(2)">',
    "=1+1",
    "-5",
    "@ok",
    "a,b",
    "#tag",
    "__proto__",
  ];
  const quoted = names.map((name) => `"${name.replaceAll('"', '""')}"`);
  return withReport(`source,target\n${clique(quoted)}`, async (page) => {
    await find(page, names[0]);
    assert.deepEqual((await texts(page, "#members button")).sort(), [...names].sort());
    assert.equal(await download(page), snndb("clusters", store, "--tau", "0"));
  });
});

test("it fits a phone, and follows the dark scheme", () =>
  withReport(
    SAMPLE,
    async (page) => {
      await find(page, "basil");
      assert.equal(await page.evaluate("document.documentElement.scrollWidth"), 360);
      await page.click("#clusters li:nth-child(2) button");
      const { y } = await page.locator("#cluster-title").boundingBox();
      const controls = await page.locator("#controls").boundingBox();
      assert.ok(y > controls.y + controls.height && y < 370, `the detail is at ${y}`);
      const background = () => page.evaluate("getComputedStyle(document.body).backgroundColor");
      const dark = await background();
      await page.emulateMedia({ colorScheme: "light" });
      assert.notEqual(await background(), dark);
    },
    { viewport: { width: 360, height: 740 }, colorScheme: "dark" },
  ));

test("a summarised graph says what it left out, and offers no partial CSV", () =>
  withReport(Array.from({ length: 30_000 }, (_, index) => `${2 * index},${2 * index + 1}\n`).join(""), async (page) => {
    assert.match(await page.textContent("#left-out"), /40,000 nodes.*fewer than 3 nodes/);
    assert.equal(await page.textContent("#clusters-title"), "30,000 clusters at τ = 0");
    assert.match(await page.textContent("#overview-note"), /All are too small/);
    assert.ok(await page.isDisabled("#download"));
    await find(page, "7");
    assert.match(await page.textContent("#search-result"), /which this page leaves out/);
  }));

test("a graph without edges draws without errors", () =>
  withReport("a,a\n", async (page) => assert.equal(await page.textContent("#cluster-title"), "No cluster")));

test("on a phone, the focus moves to the rows that are added and is never under the bar", () =>
  withReport(
    Array.from({ length: 70 }, (_, group) => clique([3 * group, 3 * group + 1, 3 * group + 2])).join(""),
    async (page) => {
      await page.press("#more", "Enter");
      assert.equal(await page.textContent("#clusters :focus .rank"), "16");
      for (let row = 0; row < 15; row += 1) {
        await page.keyboard.press("Shift+Tab");
        const [bar, focused] = await Promise.all(["#controls", ":focus"].map((one) => page.locator(one).boundingBox()));
        assert.ok(focused.y >= bar.y + bar.height && focused.y < 600, `${focused.y}`);
      }
    },
    { viewport: { width: 375, height: 600 }, prepare: () => snndb("clusters", store, "--tau", "1", "--save", "kept") },
  ));
