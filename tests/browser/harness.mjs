// Drives the release page in Chromium, served from a subfolder as a static host would.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFile } from "node:fs/promises";
import { fileURLToPath, pathToFileURL } from "node:url";
import { deflateSync } from "node:zlib";
import axe from "axe-core";
import { chromium } from "playwright-core";
import { serve } from "../../scripts/serve.mjs";

/** How long to wait for the page, in milliseconds. */
const PATIENCE = Number(process.env.BROWSER_TIMEOUT ?? 30_000);
export const DESKTOP = { viewport: { width: 1440, height: 900 } };
export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };
/** The samples of the paper's example, on which the page opens. */
export const SOLVED = [58, 50, 93, 50, 159, 349, 141, 50, 50];
/** A name that would run a script if it were taken as HTML. */
export const HOSTILE = "<img src=x onerror=alert(1)>";

/** A path in the project. */
export const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** The address of the one-file page, on disk. */
export const ONE_FILE = pathToFileURL(inProject("dist/stratacalc.html")).href;

export const sum = (numbers) => numbers.reduce((total, n) => total + n, 0);

/** Starts the server and the browser. */
export async function launch() {
  const { url, server } = await serve(inProject("dist"), 0, "/some/folder/");
  const browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium",
    args: ["--disable-gpu", "--disable-quic", "--disable-background-networking"],
  });
  const close = async () => {
    await browser.close();
    server.close();
  };
  return { url, browser, close };
}

/**
 * Opens the page in a new profile for the test `t`, which fails on any page error or alert.
 * `before` gets the page ahead of loading; `address` replaces the served page; `ready: false` does
 * not wait for a plan. The other options go to the profile.
 */
export async function open(site, t, { fragment = "", address, before, ready = true, ...options } = {}) {
  const context = await site.browser.newContext({ ...DESKTOP, ...options });
  context.setDefaultTimeout(PATIENCE);
  const page = await context.newPage();
  page.troubles = [];
  page.on("pageerror", (error) => page.troubles.push(String(error)));
  page.on("dialog", (dialog) => {
    if (dialog.type() !== "confirm") page.troubles.push(`alert: ${dialog.message()}`);
    return dialog.accept();
  });
  t?.after(async () => {
    await context.close();
    assert.deepEqual(page.troubles, []);
  });
  await before?.(page);
  await page.goto((address ?? site.url) + fragment);
  if (ready) await result(page).waitFor();
  return page;
}

export const linkTo = (design) => `#v${design.version}=${deflateSync(JSON.stringify(design)).toString("base64url")}`;
export const result = (page) => page.getByRole("status", { name: "Result" });
export const button = (page, name) => page.getByRole("button", { name, exact: typeof name === "string" });
export const control = (page, label) => page.getByLabel(label, { exact: true }).and(page.locator("input, textarea"));
export const cell = (page, row, field) => page.locator(`[aria-rowindex="${row + 2}"] [data-field="${field}"]`);
export const column = (page, field) => page.locator(`[role=grid] [data-field="${field}"]`).allTextContents();
export const samples = async (page) => (await column(page, "n")).map((text) => Number(text.replaceAll(",", "")));
export const curve = (page) => page.getByRole("img", { name: /^C\(λ\)/ });

/** Retries `check` until it passes. */
export async function eventually(check) {
  for (const end = Date.now() + PATIENCE; ; ) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > end) throw error;
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
  }
}

export const says = (locator, pattern) => eventually(async () => assert.match(await locator.textContent(), pattern));
export const shows = (page, expected) => eventually(async () => assert.deepEqual(await samples(page), expected));

/** Types a value into a number box. */
export async function set(page, label, value) {
  await control(page, label).fill(String(value));
  await control(page, label).press("Enter");
}

/** Presses the thumb of a slider and moves it to a share of the track, without letting go. */
export async function drag(page, label, share) {
  const slider = control(page, label);
  const box = await slider.boundingBox();
  const now = await slider.evaluate((it) => (it.value - it.min) / (it.max - it.min));
  const at = (part) => [box.x + 9 + (box.width - 18) * part, box.y + box.height / 2];
  await page.mouse.move(...at(now));
  await page.mouse.down();
  await page.mouse.move(...at(share), { steps: 8 });
}

/** Waits until the answer and every view on show are final. */
export const settled = (page) => page.waitForFunction(() => !document.querySelector("[aria-busy=true]"));

/** The cells of each body row of a table. */
export const table = (page, name) =>
  page.getByRole("table", { name, exact: true }).locator("tbody tr")
    .evaluateAll((rows) => rows.map((row) => [...row.children].map((cell) => cell.textContent.trim())));

/** The command line's result for the text of a design file. */
export function native(input, ...flags) {
  const command = ["solve", "-", "--format", "json", ...flags];
  return JSON.parse(execFileSync(inProject("target/release/stratacalc"), command, { input, stdio: "pipe", maxBuffer: 1 << 28 }));
}

/** Types over a cell. */
export async function enter(page, row, field, text) {
  await cell(page, row, field).click();
  await page.keyboard.type(String(text));
  await page.keyboard.press("Enter");
}

/** Picks from one of the menus. */
export async function choose(page, menu, item) {
  await button(page, menu).click();
  await page.locator(".panel .item", { hasText: item }).first().click();
}

/** Pastes text wherever the focus is, through the real clipboard. */
export async function paste(page, text) {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await page.keyboard.press("ControlOrMeta+V");
}

export const openFile = (page, name, content) =>
  page.locator("input[type=file]").setInputFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });

/** The file that `act` makes the page save. */
export async function saved(page, act) {
  const [download] = await Promise.all([page.waitForEvent("download"), act()]);
  return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
}

/** What axe-core finds wrong with the page as it stands. */
export async function violations(page) {
  await page.evaluate(axe.source);
  const found = await page.evaluate(() => globalThis.axe.run());
  return found.violations.flatMap(({ id, nodes }) => nodes.map(({ target }) => `${id}: ${target}`));
}

/** A made-up design of many strata, with costs in cents. The same count gives the same design. */
export function madeUp(count) {
  let seed = 20;
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const strata = Array.from({ length: count }, (_, row) => ({
    name: `Area ${row + 1}`,
    size: Math.round(200 * Math.exp(6 * random())),
    proportion: Math.round(5 + 90 * random()) / 100,
    cost: Math.round(1500 + 6000 * random()) / 100,
  }));
  return { version: 1, goal: { budget: 2000 * count }, defaults: { min: 10 }, strata };
}

/** The same strata with two indicators, and a target for each in each region and each kind of area. */
export function withTargets(count, regions) {
  const { strata, ...rest } = madeUp(count);
  const placed = strata.map(({ proportion, ...stratum }, row) => ({
    ...stratum,
    domains: { Region: `R${row % regions}`, Area: row % 7 < 3 ? "Urban" : "Rural" },
    outcomes: { Insured: { proportion }, Employed: { proportion: strata[count - 1 - row].proportion } },
  }));
  const targets = [{ by: "Region", margin_of_error: 0.04 }, { by: "Area", margin_of_error: 0.016 }];
  const outcomes = [{ name: "Insured" }, { name: "Employed" }];
  return { ...rest, version: 2, goal: { budget: 26_000 * regions }, defaults: { min: 2 }, outcomes, targets, loosen_targets: true, strata: placed };
}

/** A design whose search for a proof runs for seconds. */
export const slowToProve = () => withTargets(1400, 120);
