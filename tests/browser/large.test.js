// A graph of which the page holds only a part.

import assert from "node:assert/strict";
import { test } from "node:test";

import { annotate, attributesOf, clique, find, goTo, rows, store, texts, withReport } from "./support.js";

const GROUPS = 40;
const range = (first, count) => Array.from({ length: count }, (_, index) => first + index);
const kindOf = (node) => (node < 10_000 ? "leaf" : node % 2 ? "odd" : "even");

// Each group is a band with heavy edges, which the page holds. The node 100 × its number is a hub, whose edges all weigh
// 0 and which the page leaves out, with its leaves.
function links() {
  const lines = [];
  for (const group of range(0, GROUPS)) {
    const band = range(1_000_000 + 10_000 * group, 1000);
    lines.push(...band.map((node, at) => clique([node, band[(at + 1) % 1000], band[(at + 2) % 1000]])));
    lines.push(...[band[0], ...range(100 * group + 1, 50)].map((node) => `${100 * group},${node}\n`));
  }
  return `source,target\n${lines.join("")}`;
}

const prepare = () =>
  annotate(
    `node,kind\n${rows("export", store, "nodes")
      .map(({ node }) => `${node},${kindOf(node)}\n`)
      .join("")}`,
  );

test("what the page says of a large graph is true of all of it, or says that it is not", (context) =>
  withReport(
    links(),
    async (page) => {
      await context.test("a name that is not on the page leaves the view as it is", async () => {
        await goTo(page, "by=count&cluster=7");
        await find(page, "1001");
        assert.match(await page.textContent("#search-result"), /^“1001” is not on this page/);
        assert.match(await page.textContent("#cluster-title"), /^Cluster 7:/);
      });

      await context.test("best-connected nodes are those of the summary", async () => {
        for (const [address, command] of [
          ["by=count", ["clusters", store, "--tau", "auto"]],
          ["by=communities&level=1", ["communities", store, "--level", "1"]],
        ]) {
          await goTo(page, `${address}&listed=${GROUPS}`);
          const expected = rows(...command, "--summary").map((row) => row.top_nodes.split("; ")[0]);
          assert.ok(expected.some((name) => name < 10_000));
          assert.deepEqual(await attributesOf(page, "#clusters button", "title"), expected.slice(0, GROUPS));
          assert.ok(await page.isHidden("#clusters-note"));
        }
      });

      await context.test("a pie has the shares of the whole group", async () => {
        await goTo(page, "by=count&colour=kind");
        assert.deepEqual(await texts(page, '[data-number="1"] .slice'), [
          "kind: even (500 of 1,051)",
          "kind: odd (500 of 1,051)",
          "kind: leaf (51 of 1,051)",
        ]);
      });

      await context.test("where only the page's nodes could be counted, it says so", async () => {
        await goTo(page, "by=cosine&tau=0.02&colour=kind");
        assert.match((await texts(page, '[data-number="1"] .slice'))[0], /500 of the 1,000 on this page/);
        assert.match(await page.textContent("#overview-note"), /dashed rim \(40\)/);
        assert.match(await page.textContent("#cluster-values"), /among only the 1,000 on this page/);
        assert.match((await texts(page, "#clusters .name"))[0], /^~/);
        assert.ok(await page.isVisible("#clusters-note"));
      });

      await context.test("all discs together open into a few thousand nodes", async () => {
        await goTo(page, "by=count");
        await page.click("#open-all");
        const drawn = await page.locator("#overview .node").count();
        assert.ok(drawn > 1000 && drawn < 5000, `${drawn}`);
        assert.match(
          await page.textContent("#overview-note"),
          RegExp(`show ${drawn.toLocaleString("en-US")} of their 42,040`),
        );
      });
    },
    { prepare },
  ));
