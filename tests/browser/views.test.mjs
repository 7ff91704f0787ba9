// Trade-offs and Compare, and the accessibility of every view.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import * as h from "./harness.mjs";

const site = await h.launch();
after(site.close);

const PANES = [
  "Allocation", "Trade-offs", "What if the guesses are wrong?", "Compare", "Other methods", "Paper's Table 2", "Paper's Table 3",
];

async function rowOf(page, name, label) {
  await h.settled(page);
  return (await h.table(page, name)).find(([first]) => first === label).slice(1);
}

const click = async (page, ...names) => {
  for (const name of names) await h.button(page, name).click();
};

test("both of the paper's tables are rebuilt", async (t) => {
  const page = await h.open(site, t);
  await click(page, "Compare", "Paper's Table 2");
  const row = (number, label) => rowOf(page, `Paper's Table ${number}`, label);
  assert.deepEqual(await row(2, "NY"), ["415 t = 414.85", "401 t = 380.67", "349 t = 298.41", "200 t = 100.00"]);
  assert.deepEqual(await row(2, "DEFF"), ["1.000", "1.023", "1.152", "1.688"]);
  assert.deepEqual(await row(2, "λ*"), ["1.060×10⁻⁷", "1.142×10⁻⁷", "1.510×10⁻⁷", "4.582×10⁻⁷"]);
  await click(page, "Paper's Table 3");
  assert.deepEqual(await row(3, "DEFF1"), ["1.000", "1.004", "1.096", "1.573"]);
  assert.deepEqual(await row(3, "DEFF2"), ["1.054", "1.063", "1.191", "1.731"]);
  assert.deepEqual(await row(3, "% free"), ["100%", "96%", "80%", "30%"]);
  await h.set(page, "Budget value", 800);
  await click(page, "Your strata and goal");
  assert.deepEqual(await row(3, "Total"), ["800", "800", "800", "–"]);
});

test("a click on a trade-off curve moves its slider", async (t) => {
  const page = await h.open(site, t);
  await click(page, "Trade-offs");
  const clickTick = async (name, tick) => {
    const box = await page.getByRole("img", { name }).locator("text", { hasText: tick }).boundingBox();
    await page.mouse.click(box.x + box.width / 2, box.y - 40);
  };
  const near = (label, value, within) => h.eventually(async () => {
    assert.ok(Math.abs((await h.control(page, label).inputValue()).replace(",", "") - value) <= within);
  });
  await clickTick(/against budget/, "2,000");
  await near("Budget value", 2000, 20);
  await clickTick(/against minimum/, "100");
  await near("Minimum per stratum value", 100, 1);
  await page.getByRole("img", { name: /dearest first: VT 0\.99.*ME 0\.98.*NH 0\.96.*RI 0\.89/ }).waitFor();
});

test("scenarios show their differences, travel in the link and export", async (t) => {
  const page = await h.open(site, t);
  await click(page, "Compare");
  await page.getByLabel("Scenario name").fill("=Base");
  await click(page, "Pin scenario");
  await h.set(page, "Minimum per stratum value", 100);
  await click(page, "Share");
  const copy = await h.open(site, t, { address: await h.control(page, "Link").inputValue() });
  assert.deepEqual(await rowOf(copy, "Scenarios", "NY"), ["200", "349 +149"]);
  const { bytes } = await h.saved(copy, () => click(copy, "Export comparison"));
  assert.match(bytes.toString(), /figure,Current,'=Base,'=Base: difference\r\n.*\nNY,200,349,149\r\n/s);
  await click(copy, "Use =Base");
  await h.shows(copy, h.SOLVED);
});

test("the optimum stands beside other methods and an allocation of one's own", async (t) => {
  const page = await h.open(site, t);
  await click(page, "Compare", "Other methods", "Type your own allocation");
  await h.paste(page, "111\n".repeat(8) + "40\n");
  await h.says(page.getByRole("row", { name: /^Your own/ }), /928.*the same precision for \d+% less \(\d+\)\. Below the minimum in VT/);
  await h.says(page.getByRole("row", { name: /^Neyman/ }), /Below the minimum in ME, NH, RI and VT/);
});

const SCREENS = {
  "a desk in light": {},
  "a phone in dark": { ...h.PHONE, colorScheme: "dark" },
  "a desk at 200% zoom": { viewport: { width: 720, height: 450 }, deviceScaleFactor: 2, reducedMotion: "reduce" },
};
for (const [name, screen] of Object.entries(SCREENS)) {
  test(`on ${name}, no view has an axe violation or scrolls sideways`, async (t) => {
    const page = await h.open(site, t, screen);
    const check = async (what) => {
      assert.deepEqual(await h.violations(page), [], what);
      assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= document.documentElement.clientWidth), what);
    };
    await page.getByText("More options").click();
    for (const pane of PANES) {
      await click(page, pane);
      if (pane === "Compare") await click(page, "Pin scenario");
      await h.settled(page);
      await check(pane);
    }
    await click(page, "Allocation");
    for (const opener of ["Examples", "Recent", "Export", "Columns", "Share"]) {
      await click(page, opener);
      await check(opener);
      await page.keyboard.press("Escape");
    }
    await h.set(page, "Budget value", 10);
    await check("out of reach");
    await h.enter(page, 1, "size", "x");
    await check("a bad cell");
    await click(page, "Undo", "Undo", "Present");
    await check("presenting");
  });
}

test("Escape leaves a presentation", async (t) => {
  const page = await h.open(site, t, { fragment: "#present" });
  await page.keyboard.press("Escape");
  await page.getByRole("grid").waitFor();
});
