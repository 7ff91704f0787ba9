// Links, the autosave and the files that the page saves.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import * as h from "./harness.mjs";

const site = await h.launch();
after(site.close);

const fixture = (name) => readFileSync(h.inProject(`tests/fixtures/v1/${name}`), "utf8").trim();
const stored = (page) => page.evaluate(() => Object.values(localStorage));
const alert = (page) => page.locator(".message");
const budgetIs = (page, text) => h.eventually(async () => assert.equal(await h.control(page, "Budget value").inputValue(), text));
const withStorage = (key, value) => (page) => page.addInitScript((item) => localStorage.setItem(...item), [key, value]);

async function reload(page) {
  await page.reload();
  await h.result(page).waitFor();
}

async function newTab(page, address) {
  const tab = await page.context().newPage();
  await tab.goto(address);
  await h.result(tab).waitFor();
  return tab;
}

test("work is back after a reload, with a cell still being typed", async (t) => {
  const page = await h.open(site, t);
  await h.set(page, "Budget value", 2500);
  await h.cell(page, 3, "size").click();
  await page.keyboard.type("12e");
  await reload(page);
  await budgetIs(page, "2,500");
  await h.says(h.cell(page, 3, "size"), /^12e$/);
  await h.says((await newTab(page, site.url)).locator("[aria-invalid=true]"), /^12e$/);
});

test("the link alone decides what is shown, and earlier work stays under Recent", async (t) => {
  const sender = await h.open(site, t);
  await h.enter(sender, 0, "name", h.HOSTILE);
  await h.button(sender, "Trade-offs").click();
  await h.button(sender, "Share").click();
  const link = await h.control(sender, "Link").inputValue();
  await h.eventually(() => assert.equal(sender.url(), link));

  const page = await h.open(site, t);
  await h.set(page, "Budget value", 4321);
  await page.goto(link);
  await h.says(h.cell(page, 0, "name"), /^<img/);
  await h.choose(page, "Examples", "Business");
  await h.eventually(() => assert.notEqual(page.url(), link));
  await reload(page);
  await h.choose(page, "Recent", "4,321");
  await budgetIs(page, "4,321");

  const tab = await newTab(page, link);
  await h.shows(tab, h.SOLVED);
  assert.equal(await h.button(tab, "Trade-offs").getAttribute("aria-pressed"), "true");
});

test("two tabs keep their own work", async (t) => {
  const first = await h.open(site, t);
  await h.set(first, "Budget value", 1111);
  await h.eventually(async () => assert.match((await stored(first)).join(), /1,111/));
  const second = await newTab(first, site.url);
  await h.set(second, "Budget value", 2222);
  await h.set(first, "Budget value", 3333);
  await Promise.all([reload(first), reload(second)]);
  await budgetIs(first, "3,333");
  await budgetIs(second, "2,222");
});

test("a cut or newer link, and a damaged autosave, are explained and nothing is lost", async (t) => {
  const before = withStorage("stratacalc.work.a", fixture("autosave.txt"));
  for (const [fragment, said] of [[fixture("link.txt").slice(0, 200), /The link is cut short/], ["#v3=abc", /newer stratacalc/]]) {
    const page = await h.open(site, t, { fragment, before });
    await h.says(alert(page), said);
    await h.shows(page, [120, 491, 989, 12]);
  }
  const page = await h.open(site, t, { before: withStorage("stratacalc.work.a", "5\nOld\nv1=AAAA") });
  await h.says(alert(page), /An autosave is cut short or damaged/);
  await h.set(page, "Budget value", 1200);
  await h.eventually(async () => assert.equal((await stored(page)).length, 2));
  assert.ok((await stored(page)).includes("5\nOld\nv1=AAAA"));
  await h.openFile(page, "later.json", '{"version": 3}');
  await h.says(alert(page), /later\.json was not opened.*version 3/);
  await budgetIs(page, "1,200");
});

test("full or blocked storage is explained, and the address still holds the work", async (t) => {
  const fill = () => {
    for (let size = 1 << 22; size > 4; size >>= 1) {
      try {
        localStorage.setItem(`filler${size}`, "x".repeat(size));
      } catch {
        // The next, smaller piece may fit.
      }
    }
  };
  const block = () => Object.defineProperty(window, "localStorage", { get: () => { throw new DOMException("no", "SecurityError"); } });
  for (const [script, said] of [[fill, /storage is full/], [block, /blocks storage/]]) {
    const page = await h.open(site, t, { before: (it) => it.addInitScript(script) });
    await h.set(page, "Budget value", 1500);
    await h.says(alert(page), said);
    await reload(page);
    await budgetIs(page, "1,500");
  }
});

test("a design too large for a link offers the file, and is still back after a reload", async (t) => {
  const page = await h.open(site, t);
  await h.openFile(page, "design.json", JSON.stringify(h.madeUp(6000)));
  await h.says(h.cell(page, 0, "name"), /Area 1/);
  await h.button(page, "Share").click();
  await h.says(page.getByRole("dialog"), /too large for a link/);
  const file = await h.saved(page, () => h.button(page, "Save the design file").click());
  assert.deepEqual(JSON.parse(file.bytes), h.madeUp(6000));
  await reload(page);
  await h.says(page.locator(".count"), /6,000 strata/);

  await h.choose(page, "Examples", "Business");
  await h.set(page, "Budget value", 80_000);
  await h.choose(page, "Recent", "6,000 strata");
  await h.says(page.locator(".count"), /6,000 strata/);
  await reload(page);
  await h.says(page.locator(".count"), /6,000 strata/);
});

test("the version 1 file and link open", async (t) => {
  const page = await h.open(site, t, { fragment: fixture("link.txt"), ready: false });
  await page.locator('.lesson[data-topic="algorithm"]').waitFor();
  await h.button(page, "Back to the calculator").click();
  await h.button(page, "Leave presentation").click();
  await h.choose(page, "Examples", "Blank");
  await h.openFile(page, "design.json", fixture("design.json"));
  await h.shows(page, [120, 491, 989, 12]);
});

test("plots and the report keep a name as text", async (t) => {
  const page = await h.open(site, t);
  await h.enter(page, 1, "name", h.HOSTILE);
  await h.says(h.result(page), /<img src=x onerror=alert\(1\)>, NH/);
  for (const title of ["Cost curve C(λ)", "Interviews by stratum"]) {
    const svg = await h.saved(page, () => h.button(page, `Save ${title} as SVG`).click());
    const parsed = (text) => new DOMParser().parseFromString(text, "image/svg+xml").querySelectorAll("parsererror, img").length;
    assert.equal(await page.evaluate(parsed, svg.bytes.toString()), 0);
    assert.match(svg.bytes.toString(), title.includes("λ") ? /λ\* = 1\.51/ : /&lt;img/);
    const png = await h.saved(page, () => h.button(page, `Save ${title} as PNG`).click());
    assert.equal(png.bytes.toString("latin1", 1, 4), "PNG");
    assert.ok(png.bytes.readUInt32BE(16) > 1200 && png.bytes.length > 10_000);
  }
  await h.choose(page, "Export", "Printable report");
  await h.says(page.getByRole("main"), /We will complete 1,000 interviews in 9 strata/);
  assert.equal(await page.locator("figure").getByRole("img").and(page.locator("[aria-label]")).count(), 2);
  assert.equal(await page.getByRole("rowheader", { name: h.HOSTILE }).count(), 1);
  assert.equal(await page.locator("img").count(), 0);
  assert.deepEqual(await h.violations(page), []);
});

test("a design larger than local storage is autosaved, and Back returns to this tab's own", async (t) => {
  const page = await h.open(site, t);
  const design = h.madeUp(40_000);
  await h.openFile(page, "design.json", JSON.stringify(design));
  await page.waitForFunction(() => Object.values(localStorage).some((value) => value.endsWith("\nindexeddb")));
  const other = await newTab(page, site.url);
  await h.says(other.locator(".count"), /40,000 strata/);
  await h.choose(other, "Examples", "Business");
  await h.set(other, "Budget value", 80_000);
  await h.eventually(async () => assert.equal((await stored(other)).length, 2));

  await page.goto(`${site.url}guide.html`);
  await page.goBack();
  await h.says(page.locator(".count"), /40,000 strata/);
  await page.goto(site.url + fixture("link.txt").split("&")[0]);
  await h.says(page.locator(".count"), /^4 strata/);
  await page.goBack();
  await h.says(page.locator(".count"), /40,000 strata/);
});
