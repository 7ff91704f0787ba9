// The first view: the sliders, the three regimes and each goal.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import * as h from "./harness.mjs";

const site = await h.launch();
after(site.close);

/** The labels of λ̲, λ* and λ̄, from left to right. */
const lambdaLabels = async (page) => (await h.curve(page).locator("text").allTextContents()).map((it) => it.trim()).filter((it) => /^λ\*? =/.test(it));

test("it opens solved on the paper's example, all of it in view", async (t) => {
  const page = await h.open(site, t);
  await h.shows(page, h.SOLVED);
  await h.says(h.result(page), /1,000Best possible.*±2\.17%.*ME, NH, RI and VT are held/);
  assert.deepEqual(await lambdaLabels(page), ["λ = 8.09×10⁻¹⁰", "λ* = 1.51×10⁻⁷", "λ = 7.33×10⁻⁶"]);
  const last = await h.cell(page, 8, "n").boundingBox();
  assert.ok(last.y + last.height <= 900);
});

test("a drag of the budget re-solves on the way, through all three regimes, as one undo step", async (t) => {
  const page = await h.open(site, t);
  await h.drag(page, "Budget", 0.5);
  const budget = Number((await h.control(page, "Budget value").inputValue()).replaceAll(",", ""));
  assert.ok(budget > 1000);
  assert.equal(h.sum(await h.samples(page)), budget);
  await page.mouse.up();
  await h.button(page, "Undo").click();
  await h.shows(page, h.SOLVED);
  assert.ok(await h.button(page, "Undo").isDisabled());

  await h.drag(page, "Budget", 1);
  await h.says(h.result(page), /No minimum binds: this is the Neyman–Tchuprow allocation/);
  assert.match((await lambdaLabels(page))[0], /^λ\*/);
  assert.deepEqual(new Set(await h.column(page, "held_by")), new Set(["free"]));
  await page.mouse.up();

  await h.drag(page, "Budget", 0);
  await page.mouse.up();
  await h.says(h.result(page), /The minimums need 450/);
  assert.match(await h.curve(page).getAttribute("aria-label"), /lies under the curve/);
  assert.equal((await lambdaLabels(page)).length, 2);
  await h.button(page, "Use 450").click();
  await h.shows(page, Array(9).fill(50));
});

test("the sliders of the minimums re-solve during the drag", async (t) => {
  const page = await h.open(site, t);
  await h.drag(page, "Minimum per stratum", 0);
  await h.shows(page, [69, 9, 111, 13, 190, 415, 169, 20, 4]);
  await page.mouse.up();
  await h.cell(page, 8, "name").click();
  await h.drag(page, "Minimum for VT", 1);
  assert.equal((await h.samples(page))[8], Number(await h.control(page, "Minimum for VT").getAttribute("max")));
  await page.mouse.up();
  await h.button(page, "Use the common minimum").click();
  await h.set(page, "Minimum per stratum value", 100);
  await h.shows(page, [100, 100, 100, 100, 100, 200, 100, 100, 100]);
  await h.control(page, "Budget").press("ArrowRight");
  await h.says(h.result(page), /1,020/);
});

test("a half-typed number in a box keeps the answer and says what is allowed", async (t) => {
  const page = await h.open(site, t);
  const box = h.control(page, "Budget value");
  await box.selectText();
  await box.pressSequentially("2e");
  assert.equal(await box.inputValue(), "2e");
  await h.says(page.getByRole("alert"), /Enter an amount, such as 60,000/);
  await h.shows(page, h.SOLVED);
  await box.pressSequentially("6");
  await box.press("Enter");
  assert.equal(await box.inputValue(), "2,000,000");
  assert.ok(await h.control(page, "Budget").evaluate((it) => Number(it.value) < Number(it.max)));
});

test("each goal starts from the current answer and has a live slider", async (t) => {
  const page = await h.open(site, t);
  const goals = [["Total", "Total sample size", 1], ["Precision", "Margin of error", -1], ["Standard error", "Standard error", -1], ["CV", "CV", -1]];
  for (const [name, label, direction] of goals) {
    await h.button(page, name).click();
    await h.control(page, label).waitFor();
    await h.shows(page, h.SOLVED);
    await h.control(page, label).press("ArrowRight");
    await h.eventually(async () => assert.equal(Math.sign(h.sum(await h.samples(page)) - 1000), direction));
    assert.match(await h.curve(page).getAttribute("aria-label"), /λ\* = /);
    await h.button(page, "Undo").click();
  }
  await h.button(page, "Margin of error").click();
  await h.set(page, "Margin of error value", "3%");
  await h.says(h.result(page), /±3\.00%/);
});

test("every example solves, and options change the plan", async (t) => {
  const page = await h.open(site, t);
  await h.choose(page, "Examples", "omnibus");
  await h.says(h.result(page), /Best if spreads were equal.*Minimums cost115/);
  await h.choose(page, "Examples", "Health survey");
  await h.says(h.cell(page, 0, "held_by"), /effective minimum/);
  await h.says(h.cell(page, 0, "contact"), /10,556/);
  await h.choose(page, "Examples", "Business");
  await h.says(h.cell(page, 5, "held_by"), /take all/);
  await page.getByText("More options").click();
  await page.getByLabel("Currency").fill("CHF");
  await h.set(page, "Fixed cost", 70_000);
  await h.says(h.result(page), /The minimums and the fixed cost need [\d,]+\sCHF/);
});

test("designs at the edge never blank the page", async (t) => {
  const cases = [
    [[], /Type a name and a size/],
    [[{ name: "Only", size: 500 }], /Interviews100/],
    [[{ size: 5, sd: 0 }, { size: 9, sd: 0 }], /Interviews2/],
    [[{ size: 1e300 }], /Found 1e300/],
  ];
  for (const [strata, said] of cases) {
    const page = await h.open(site, t, { fragment: h.linkTo({ version: 1, goal: { budget: 100 }, strata }) });
    for (const name of ["Trade-offs", "What if the guesses are wrong?", "Compare", "Other methods"]) {
      await h.button(page, name).click();
      await h.settled(page);
      await h.says(h.result(page), said);
      assert.doesNotMatch(await page.locator("#app").innerText(), /NaN|inf\b/);
    }
    await h.button(page, "How it works").click();
    await page.locator(".lesson-figure svg").waitFor();
  }
});

test("a row highlights its bar and its dot, and the reverse", async (t) => {
  const page = await h.open(site, t);
  const bars = page.getByRole("img", { name: /^Interviews by stratum/ });
  const marks = async () => [await h.curve(page).locator("circle").count(), await bars.locator("rect").count()];
  const [circles, rectangles] = await marks();
  await h.cell(page, 1, "size").hover();
  await h.eventually(async () => assert.deepEqual(await marks(), [circles + 1, rectangles + 1]));
  const label = await bars.locator("text", { hasText: "NY" }).boundingBox();
  await page.mouse.move(label.x + 60, label.y + 6);
  await h.says(page.locator(".highlighted [data-field=name]"), /^NY$/);
});

test("wasm and native agree with unequal costs and sizes above 2^32", async (t) => {
  const strata = h.madeUp(14).strata.map((stratum) => ({ ...stratum, size: stratum.size * 2 ** 26 }));
  for (const goal of [{ budget: 987_654_321_012.34 }, { budget: 54_321.09 }, { margin_of_error: 0.004 }]) {
    const design = { version: 1, goal, defaults: { min: 30 }, strata };
    const page = await h.open(site, t, { fragment: h.linkTo(design) });
    await h.shows(page, h.native(JSON.stringify(design)).strata.map(({ n }) => n));
    await h.says(h.result(page), /Best possible/);
  }
});

test("after a drag over many strata, the settled answer is the command line's", async (t) => {
  const page = await h.open(site, t);
  await h.openFile(page, "design.json", JSON.stringify(h.madeUp(900)));
  await h.control(page, "Minimum for Area 1").waitFor();
  await h.drag(page, "Budget", 0.4);
  await page.mouse.up();
  await h.says(h.result(page), /Best possible/);
  const file = await h.saved(page, () => h.choose(page, "Export", "design file"));
  const plan = h.native(file.bytes);
  const shown = await h.samples(page);
  assert.deepEqual(shown, plan.strata.slice(0, shown.length).map(({ n }) => n));
  await h.says(h.result(page), new RegExp(`Interviews${plan.sample_size.toLocaleString("en")}`));
});

test("a long grid follows a drag that never pauses, and ends on the command line's answer", async (t) => {
  const design = h.madeUp(40);
  const page = await h.open(site, t, { fragment: h.linkTo(design) });
  await h.drag(page, "Budget", 0.6);
  const seen = new Set();
  await h.eventually(async () => {
    await page.keyboard.press("ArrowRight");
    seen.add(String(await h.samples(page)));
    assert.ok(seen.size > 3);
  });
  await page.mouse.up();
  const budget = (await h.control(page, "Budget value").inputValue()).replaceAll(",", "");
  const plan = h.native(JSON.stringify(design), "--budget", budget);
  const drawn = (await h.samples(page)).length;
  await h.shows(page, plan.strata.slice(0, drawn).map(({ n }) => n));
});

test("a box that shows a percentage reads a bare number as one", async (t) => {
  const page = await h.open(site, t);
  await h.button(page, "Precision").click();
  await h.set(page, "Margin of error value", 0.5);
  await h.says(h.result(page), /±0\.500%/);
  await h.set(page, "Margin of error value", "half");
  await h.says(page.getByRole("alert"), /Enter a percentage above 0/);
  await h.says(h.result(page), /±0\.500%.*Out of date/);
  await h.button(page, "Export").click();
  assert.ok(await h.button(page, /^CSV/).isDisabled());
});
