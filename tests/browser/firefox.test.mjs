// The core of the page in an ordinary Firefox, over WebDriver BiDi.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { launch } from "puppeteer-core";
import { serve } from "../../scripts/serve.mjs";
import { DESKTOP, ONE_FILE, SOLVED, eventually, inProject, linkTo, native, withTargets } from "./harness.mjs";

const { url, server } = await serve(inProject("dist"), 0, "/some/folder/");
const browser = await launch({
  browser: "firefox",
  executablePath: process.env.FIREFOX ?? "/usr/bin/firefox-esr",
  defaultViewport: DESKTOP.viewport,
  timeout: 120_000,
});
after(async () => {
  await browser.close();
  server.close();
});

const RESULT = "[role=status][aria-label=Result]";
const BUDGET = '[aria-label="Budget value"]';
const cell = (row, field) => `[aria-rowindex="${row + 2}"] [data-field="${field}"]`;
const texts = (page, selector) => page.$$eval(selector, (all) => all.map((it) => it.textContent));
const says = (page, selector, pattern) => eventually(async () => assert.match((await texts(page, selector)).join("\n"), pattern));
const click = (page, text) => page.locator(`::-p-xpath(//button[starts-with(normalize-space(), "${text}")])`).click();
const samples = async (page) => (await texts(page, "[role=grid] [data-field=n]")).map((text) => Number(text.replaceAll(",", "")));
const shows = (page, expected) => eventually(async () => assert.deepEqual(await samples(page), expected));

async function open(t, address = url) {
  const context = await browser.createBrowserContext();
  const [page, troubles] = [await context.newPage(), []];
  page.on("pageerror", (error) => troubles.push(String(error)));
  t.after(async () => {
    await context.close();
    assert.deepEqual(troubles, []);
  });
  await page.goto(address);
  await page.waitForSelector(RESULT);
  return page;
}

async function withControl(page, key) {
  await page.keyboard.down("Control");
  await page.keyboard.press(key);
  await page.keyboard.up("Control");
}

test("Firefox opens solved, follows a drag, and undoes it", async (t) => {
  const page = await open(t);
  await shows(page, SOLVED);
  await says(page, '[role=img][aria-label^="C(λ)"]', /λ\* = 1\.51/);
  const box = await (await page.$('[type=range][aria-label="Budget"]')).boundingBox();
  await page.mouse.move(box.x + box.width * 0.4, box.y + box.height / 2);
  await page.mouse.down();
  await page.mouse.move(box.x + box.width - 2, box.y + box.height / 2, { steps: 6 });
  await says(page, RESULT, /No minimum binds/);
  await page.mouse.up();
  await click(page, "Undo");
  await shows(page, SOLVED);
});

test("Firefox types, cuts and pastes in the grid, and has the work back after a reload", async (t) => {
  const page = await open(t);
  await page.click(cell(0, "name"));
  await page.keyboard.type("Évora\n");
  await says(page, cell(0, "name"), /^Évora$/);
  await page.keyboard.press("ArrowRight");
  await withControl(page, "x");
  await says(page, RESULT, /The size is missing/);
  await withControl(page, "v");
  await says(page, cell(1, "size"), /^1,328,535$/);
  await page.focus(BUDGET);
  await page.keyboard.type("+50%\n");
  await says(page, RESULT, /Interviews1,500/);
  await page.reload();
  await says(page, RESULT, /Interviews1,500/);
  await says(page, cell(0, "name"), /^Évora$/);
});

for (const [form, address] of [["hosted", url], ["one-file", ONE_FILE]]) {
  test(`Firefox's worker gives the command line's plan and a report, in the ${form} page`, async (t) => {
    const design = withTargets(12, 3);
    const page = await open(t, address + linkTo(design));
    await shows(page, native(JSON.stringify(design)).strata.map(({ n }) => n));
    await page.waitForSelector(`${RESULT}[aria-busy=false]`);
    await click(page, "Export");
    await click(page, "Printable report");
    await says(page, "main", /We will complete/);
  });
}

test("Firefox opens a workbook through the check step", async (t) => {
  const page = await open(t);
  await (await page.$("input[type=file]")).uploadFile(inProject("tests/fixtures/tables/first-release.xlsx"));
  await click(page, "Import 4");
  await shows(page, [120, 491, 989, 12]);
});
