// The picture of the whole: discs and points, their colours, the address, and saved pictures.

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

const KINDS = "node,kind,price\nbasil,herb,1.5\noregano,herb,2\ncumin,<b>spice</b>,9\n";
const count = (page, selector) => page.locator(selector).count();
const nodesOf = (clusters, number) => clusters.filter(({ cluster }) => cluster === number).map(({ node }) => node);

// The titles that the lines between these clusters should have.
function expectedLines(clusters) {
  const clusterOf = new Map(clusters.map(({ node, cluster }) => [node, cluster]));
  const counts = new Map();
  for (const { source, target } of rows("export", store, "edges")) {
    const [a, b] = [clusterOf.get(source), clusterOf.get(target)];
    const pair = `${Math.min(a, b)} and ${Math.max(a, b)}`;
    if (a && b && a !== b) counts.set(pair, (counts.get(pair) ?? 0) + 1);
  }
  return Array.from(counts, ([pair, edges]) => `${edges} edge${edges > 1 ? "s" : ""} between ${pair}`).sort();
}

test("discs are joined by their edges, and open into their nodes", () =>
  withReport(SAMPLE, async (page) => {
    for (const [choice, clusters] of [
      ["by=count", rows("clusters", store, "--tau", "2")],
      ["by=count&tau=3", rows("clusters", store, "--tau", "3")],
    ]) {
      await goTo(page, choice);
      assert.equal(await count(page, "#overview .disc"), 4);
      assert.deepEqual((await texts(page, "#overview .bridge title")).sort(), expectedLines(clusters));
      await page.click('#overview [data-number="3"]');
      assert.deepEqual((await texts(page, "#overview .node title")).sort(), nodesOf(clusters, 3));
      assert.deepEqual(await texts(page, "#members button"), nodesOf(clusters, 3));
      await clickDisc(page, 3);
      assert.equal(await count(page, "#overview .node"), 0);
      await page.click("#open-all");
      assert.equal(await count(page, "#overview .node"), clusters.length);
      await page.click("#open-all");
    }
  }));

test("communities and kept results stand beside the slider", () => {
  const prepare = () => {
    snndb("clusters", store, "--tau", "5", "--save", "communities");
    snndb("sql", store, "INSERT INTO nodes (node) VALUES ('kale')", "--write");
    snndb("compute", store);
  };
  const check = async (page) => {
    await choose(page, "communities");
    assert.equal(await download(page), snndb("communities", store));
    assert.deepEqual((await texts(page, "#overview .bridge title")).sort(), expectedLines(rows("communities", store)));
    await page.selectOption("#saved", { label: "communities" });
    assert.equal(await download(page), snndb("clusters", store, "--saved", "communities"));
    assert.match(await page.textContent("#overview-note"), /by count at tau 5.*has changed/);
    await page.press("#tau", "ArrowRight");
    assert.equal(await page.textContent("#overview-title"), "4 clusters at τ = 3");
  };
  return withReport(SAMPLE, check, { prepare });
});

test("discs do not overlap, and neighbours differ in colour", () => {
  // A ring in which each group is joined to the one twelve places down the list, as many as there are colours.
  const groups = Array.from({ length: 49 }, (_, group) => Array.from({ length: 5 }, (_, node) => 100 * group + node));
  const bridges = groups.map((group, index) => `${group[0]},${groups[(index + 12) % 49][1]}\n`);
  return withReport(groups.map(clique).join("") + bridges.join(""), async (page) => {
    const [colours, xs, ys, radii] = await Promise.all(
      ["fill", "cx", "cy", "r"].map((name) => attributesOf(page, "#overview .face", name)),
    );
    assert.equal(new Set(colours.slice(0, 12)).size, 12);
    for (let a = 0; a < 49; a += 1) {
      assert.notEqual(colours[a], colours[(a + 12) % 49]);
      assert.notEqual(colours[a], colours[a + 1]);
      for (let b = 0; b < a; b += 1)
        assert.ok(Math.hypot(xs[a] - xs[b], ys[a] - ys[b]) > Number(radii[a]) + Number(radii[b]));
    }
  });
});

test("a cluster of several hundred nodes is drawn", () => {
  const links = Array.from({ length: 600 }, (_, node) => clique([node, node + 1, node + 2]));
  return withReport(links.join(""), async (page) => assert.equal(await count(page, "#drawing .node"), 602), {
    flags: ["--tau", "1"],
  });
});

test("labels keep what tells long names apart", () => {
  const names = Array.from({ length: 12 }, (_, index) => `9606.ENSP000002693${10 + index}`);
  return withReport(
    `protein1,protein2\n${clique(names.slice(0, 6))}${clique(names.slice(6))}`,
    async (page) => {
      assert.deepEqual(await texts(page, "#clusters .name"), ["ENSP00000269310", "ENSP00000269316"]);
      assert.ok(
        await page
          .locator("#clusters .name")
          .first()
          .evaluate((name) => name.scrollWidth <= name.clientWidth),
      );
      await find(page, "ensp00000269317");
      assert.ok((await texts(page, "#drawing .label")).includes("ENSP00000269317"));
    },
    { viewport: { width: 360, height: 740 } },
  );
});

test("an attribute colours the nodes, and stays text", () =>
  withReport(
    SAMPLE,
    async (page) => {
      await page.selectOption("#colour", { label: "kind" });
      assert.deepEqual(await texts(page, "#overview .key text"), ["herb", "<b>spice</b>", "no value"]);
      const [herb, , none] = await attributesOf(page, "#overview .key circle", "fill");
      assert.deepEqual(await attributesOf(page, '#overview [data-number="1"] .slice', "fill"), [none, herb]);
      assert.equal((await texts(page, '#overview [data-number="1"] .slice title'))[1], "kind: herb (2 of 8)");
      assert.equal(await page.textContent("#cluster-values"), "kind: no value (6 nodes), herb (2 nodes).");
      await page.click("#open-all");
      assert.deepEqual((await texts(page, `#overview .node[fill="${herb}"]`)).sort(), [
        "basil (kind: herb)",
        "oregano (kind: herb)",
      ]);
      await page.selectOption("#colour", { label: "price" });
      assert.deepEqual(await texts(page, "#overview .key text"), ["1.5", "2", "9", "no value"]);
      await find(page, "cumin");
      assert.match(await page.textContent("#search-result"), /^cumin \(kind: <b>spice<\/b>; price: 9\)/);
    },
    { prepare: () => annotate(KINDS) },
  ));

test("points are drawn where they lie, in the colours of their clusters", () =>
  withReport(
    POINTS,
    async (page) => {
      const dots = () => dotsBy(page, ".by-cluster", "stroke");
      assert.equal(await page.textContent("#overview-title"), "3 communities at level 1");
      assert.deepEqual(await dots(), [240, 70, 50]);
      await goTo(page, "by=jp&tau=12");
      const clusters = rows("clusters", store, "--by", "jp", "--tau", "12");
      assert.ok(clusters.length < 360 && (await dots()).includes(360 - clusters.length));
      assert.ok(await page.isHidden("#pages-card"));

      const points = POINTS.trim()
        .split("\n")
        .slice(1)
        .map((row) => row.split(","));
      const [highest] = points.sort((a, b) => b[2] - a[2])[0];
      await find(page, highest);
      const [[x], [y]] = await Promise.all(["cx", "cy"].map((name) => attributesOf(page, "#overview .found", name)));
      assert.ok(y < 20, `${y}`);
      await find(page, "");
      await page.click("#overview svg", { position: { x: Number(x), y: Number(y) } });
      assert.equal(await page.inputValue("#search"), highest);
    },
    { reading: ["--points", "-k", "15"] },
  ));

test("the address keeps the state", () =>
  withReport(
    SAMPLE,
    async (page) => {
      const shown = () =>
        Promise.all(
          ["#overview", "#search-result", "#drawing", "#members", "#at-tau", "#clusters", "#icicle"].map((part) =>
            page.locator(part).evaluate((element) => element.outerHTML),
          ),
        );
      const comesBack = async (address) => {
        assert.equal(await page.evaluate("location.hash"), address);
        const before = await shown();
        await page.reload();
        assert.deepEqual(await shown(), before);
      };
      await choose(page, "jaccard");
      await page.press("#tau", "Home");
      await page.selectOption("#colour", { label: "kind" });
      await find(page, "soy sauce");
      await comesBack("#by=jaccard&tau=0&colour=kind&node=soy+sauce");
      await choose(page, "communities");
      await page.selectOption("#level", { index: 3 });
      await clickDisc(page, 4);
      await clickDisc(page, 2);
      await comesBack("#by=communities&level=4&bands=jaccard&tau=0&colour=kind&cluster=2&open=2-4");
      await page.selectOption("#level", { index: 0 });
      await clickDisc(page, 1);
      await page.click("#open-all");
      await clickDisc(page, 3);
      await comesBack("#by=communities&level=1&inside=1.1&bands=jaccard&tau=0&colour=kind&cluster=3&open=4");
      await goTo(page, "by=__proto__&tau=x&node=%&cluster=99&open=-&saved=none&level=0.5&inside=9.9&listed=x");
      assert.equal(await page.textContent("#overview-title"), "4 clusters at τ = 2");
    },
    { prepare: () => annotate(KINDS) },
  ));

test("every picture is saved as SVG that stands by itself", () =>
  withReport(`source,target\n${clique(["<a&b>", "bell\x07", "c"])}`, async (page) => {
    await page.click("#open-all");
    const pictures = await attributesOf(page, "[data-saves]", "data-saves");
    assert.equal(pictures.length, await count(page, "svg"));
    for (const picture of pictures) {
      const saved = await download(page, `[data-saves=${picture}]`);
      const parts = await page.evaluate(`new DOMParser().parseFromString(${JSON.stringify(saved)}, "image/svg+xml")
        .querySelectorAll("svg:not(:has(parsererror)) *").length`);
      assert.equal(
        parts,
        1 + (await count(page, `#${picture} svg *`)) + (await count(page, `#${picture} .label`)),
        "with a background and halos",
      );
      assert.match(saved, /<text[^>]* fill="rgb\(/);
      assert.equal(saved.includes("&lt;a&amp;b&gt;"), ["overview", "drawing"].includes(picture));
    }
  }));

test("it works in a notebook's frame, which has no address and no forms", () =>
  withReport(SAMPLE, async (page) => {
    const report = snndb("report", store).replaceAll("&", "&amp;").replaceAll('"', "&quot;");
    await page.goto("about:blank");
    await page.setContent(
      `<iframe sandbox="allow-scripts allow-downloads" width="900" height="700" srcdoc="${report}"></iframe>`,
    );
    const frame = page.frameLocator("iframe");
    await frame.locator("#search").fill("miso");
    await frame.locator("#search").press("Enter");
    assert.match(await frame.locator("#search-result").textContent(), /^miso has/);
    // Long enough for the page to try its address.
    await page.waitForTimeout(400);
  }));

test("a graph that no count divides opens at its communities", () => {
  // Cliques, and two hubs that every node is joined to.
  const groups = Array.from({ length: 8 }, (_, group) => Array.from({ length: 8 }, (_, node) => 100 * group + node));
  return withReport(groups.map((group) => clique([...group, 9998, 9999])).join(""), async (page) => {
    assert.equal(await page.textContent("#overview-title"), "8 communities at level 3");
    await goTo(page, "by=count");
    assert.match(await page.textContent("#overview-title"), /^1 cluster/);
  });
});
