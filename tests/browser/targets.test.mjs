// A survey manager's job, from a spreadsheet to a report. Every table here is made up.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import * as h from "./harness.mjs";

const site = await h.launch();
after(site.close);

const SHEET = ["District\tRegion\tUrban households\tRural households"]
  .concat(Array.from({ length: 12 }, (_, at) => `D${at + 1}\t${["North", "Centre", "South"][at >> 2]}\t${3109 + 370 * at * at}\t${25003 - 1211 * at}`))
  .join("\n");

test("from a pasted sheet to targets, clusters, a cut and a report", async (t) => {
  const page = await h.open(site, t);
  await h.paste(page, SHEET);
  await h.button(page, "Urban and Rural, as separate strata").click();
  await h.button(page, /^Import 24/).click();
  await h.eventually(async () => assert.deepEqual(
    (await h.table(page, "Precision by domain")).map(([domain]) => domain),
    ["Overall", "Region: North", "Region: Centre", "Region: South", "Area: Urban", "Area: Rural"],
  ));

  await h.set(page, "Budget value", "$60,000");
  await h.says(page.locator(".notices"), /No cost is given, so each interview is taken to cost \$1\./);
  for (const [row, cost, area] of [[0, 35, "Urban"], [1, 55, "Rural"]]) {
    await h.enter(page, row, "cost", cost);
    await h.button(page, `Use ${cost} for all ${area}`).click();
  }
  await page.getByText("More options").click();
  await h.set(page, "Response rate", "70%");
  await h.choose(page, "Add", "An indicator");
  await h.set(page, "Proportion: Indicator 1", 40);
  await h.set(page, "Proportion: Indicator 2", 15);
  await h.choose(page, "Add", "Clusters");
  await h.button(page, "Set a target").click();
  await h.button(page, "Add a target").click();
  await h.says(h.result(page), /Targets missed.*every target is loosened by/);
  await h.settled(page);
  assert.equal((await h.table(page, "Targets")).filter((row) => row.includes("±5%")).length, 10);
  assert.deepEqual(await h.violations(page), []);

  // The budget that the page offers is the command line's least cost for the same targets.
  await h.button(page, /^Use \$/).click();
  await h.says(h.result(page), /Targets met10 of 10/);
  await h.settled(page);
  const { bytes } = await h.saved(page, () => h.choose(page, "Export", "design file"));
  const [design, plan] = [JSON.parse(bytes), h.native(bytes)];
  assert.deepEqual(design.strata.map(({ cost }) => cost), Array(12).fill([35, 55]).flat());
  assert.equal(h.native(JSON.stringify({ ...design, goal: { targets: 1 } })).cost, design.goal.budget);
  assert.ok(plan.strata.every(({ n }) => n % 12 === 0 && n >= 24) && plan.targets.every(({ achieved }) => achieved <= 0.05));

  await h.button(page, "Pin to compare").click();
  await h.set(page, "Budget value", "-15%");
  await h.says(h.result(page), /fewer interviews, margin wider by [\d.]+ points, \$[\d,]+ less/);
  await h.settled(page);
  await h.choose(page, "Export", "Printable report");
  await h.says(page.getByRole("main"), /too little to meet the targets.*Targets.*What-ifs.*All strata/s);
  assert.deepEqual(await h.violations(page), []);
});

test("a target's slider re-solves on the way, and wrong guesses can be planned for", async (t) => {
  const page = await h.open(site, t);
  await h.choose(page, "Examples", "Household");
  await h.says(h.result(page), /12 of 12/);
  await h.drag(page, "Target 1", 0.1);
  await h.says(h.result(page), /loosened by/);
  await page.mouse.up();
  await h.button(page, "Undo").click();
  await h.button(page, "Trade-offs").click();
  await h.button(page, "What if the guesses are wrong?").click();
  await h.says(page.getByRole("table", { name: "Targets at risk" }), /Insured in Region Islands/);
  await h.button(page, "Plan for the cautious case").click();
  await h.says(page.getByRole("main"), /Cautious case/);
});
