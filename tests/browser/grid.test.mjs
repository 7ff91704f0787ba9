// The grid as a spreadsheet.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import * as h from "./harness.mjs";

const site = await h.launch();
after(site.close);

const active = (page) => page.getByRole("grid", { name: "Strata" }).getAttribute("aria-activedescendant");

async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

test("keys move, edit, commit and cancel", async (t) => {
  const page = await h.open(site, t);
  await h.cell(page, 0, "name").click();
  const moves = [["ArrowDown", "1-0"], ["ArrowRight", "1-1"], ["End", "1-8"], ["Home", "1-0"], ["Control+End", "8-8"], ["PageUp", "0-8"], ["Control+Home", "0-0"]];
  for (const [key, cell] of moves) {
    await press(page, key);
    assert.equal(await active(page), `cell-${cell}`);
  }
  await page.keyboard.type("Conn");
  await press(page, "Tab", "F2", "Backspace", "Escape", "Enter", "0", "Shift+Enter");
  assert.deepEqual([await h.cell(page, 0, "name").textContent(), await h.cell(page, 0, "size").textContent()], ["Conn", "35,920,530"]);
  await press(page, "Control+z");
  await h.shows(page, h.SOLVED);
  await press(page, "Control+Shift+Z", "Tab");
  await h.says(h.cell(page, 0, "size"), /35,920,530/);
  await h.says(page.locator(":focus"), /Add stratum/);
});

test("a bad cell keeps its text, says why in place, and stops the export", async (t) => {
  const page = await h.open(site, t);
  await h.enter(page, 2, "proportion", "14");
  assert.equal(await h.cell(page, 2, "proportion").getAttribute("aria-invalid"), "true");
  await h.says(page.locator(".fault"), /Found 14\. Use a number from 0 to 1 \(14% is 0\.14\)/);
  await h.says(h.result(page), /Out of date MA \(row 3\), proportion/);
  await h.button(page, "Export").click();
  assert.ok(await h.button(page, /^CSV/).isDisabled());
  assert.ok(await h.button(page, /as PNG/).first().isDisabled());
  await press(page, "Escape");
  await h.button(page, "Go to the cell").click();
  await page.keyboard.type("14%\n");
  await h.says(h.cell(page, 2, "proportion"), /^0\.14$/);
  assert.doesNotMatch(await h.result(page).textContent(), /Out of date/);
});

test("ranges copy, cut and paste, and a paste grows the grid in one step", async (t) => {
  const page = await h.open(site, t, { permissions: ["clipboard-read", "clipboard-write"] });
  await h.cell(page, 0, "name").click();
  await press(page, "Shift+ArrowDown", "Shift+ArrowRight", "Control+x");
  assert.equal(await page.evaluate(() => navigator.clipboard.readText()), "CT\t3592053\nME\t1328535");
  await h.says(h.result(page), /The size is missing/);
  await press(page, "Control+v");
  await h.shows(page, h.SOLVED);
  await h.cell(page, 8, "name").click();
  await h.paste(page, "DE\t900,000\t0.09\r\nMD\t6,000,000\t0.1\r\n");
  await h.says(h.cell(page, 9, "size"), /6,000,000/);
  await press(page, "Control+z");
  await h.shows(page, h.SOLVED);
});

test("rows are added, locked, sorted and removed, and columns appear when asked for", async (t) => {
  const page = await h.open(site, t);
  await h.button(page, "+ Add stratum").click();
  for (const text of ["DE", "900000", "0.09"]) {
    await page.keyboard.type(text);
    await press(page, "Tab");
  }
  await h.says(h.cell(page, 9, "n"), /^50$/);
  await h.button(page, "Lock row").click();
  await h.says(h.cell(page, 9, "held_by"), /locked/);
  await h.button(page, "Remove row").click();
  await h.shows(page, h.SOLVED);
  await page.getByRole("columnheader", { name: /^Size/ }).click();
  await h.says(h.cell(page, 0, "name"), /VT/);
  await h.button(page, "Columns").click();
  await page.getByRole("checkbox", { name: /^Weight/ }).check();
  await h.says(h.cell(page, 0, "weight"), /12,527/);
  await press(page, "Escape");
  await page.getByLabel("The spread is").selectOption("sd");
  await h.says(h.cell(page, 0, "sd"), /0\.0163/);
});

test("sizes typed into a blank start are solved at once", async (t) => {
  const page = await h.open(site, t);
  await h.choose(page, "Examples", "Blank");
  await h.enter(page, 0, "size", 3000);
  await page.keyboard.type("9000\n");
  await h.shows(page, [250, 750, 0]);
  await h.says(page.locator(".notices"), /proportion of 0\.5/);
});

test("only the rows in view are drawn", async (t) => {
  const page = await h.open(site, t);
  await h.openFile(page, "design.json", JSON.stringify(h.madeUp(20_000)));
  await h.says(h.cell(page, 0, "name"), /Area 1/);
  await h.cell(page, 0, "name").click();
  await press(page, "Control+End");
  await h.says(h.cell(page, 19_998, "name"), /Area 19999/);
  assert.ok((await page.getByRole("row").count()) < 30);
  await h.enter(page, 19_998, "min", 200);
  await h.says(h.cell(page, 19_998, "n"), /^200$/);
});

test("on a phone, a second tap opens a cell and the headline stays in view", async (t) => {
  const page = await h.open(site, t, h.PHONE);
  await page.evaluate(() => scrollTo(0, 260));
  assert.equal((await h.result(page).boundingBox()).y, 0);
  await h.cell(page, 1, "size").tap();
  await h.cell(page, 1, "size").tap();
  await page.getByLabel("Size, row 2").fill("7");
  await press(page, "Enter");
  await h.says(h.cell(page, 1, "size"), /^7$/);
});

test("new strata are typed in as in a spreadsheet, past the last row", async (t) => {
  const page = await h.open(site, t);
  await h.choose(page, "Examples", "Blank");
  await h.cell(page, 0, "name").click();
  for (const name of "ABCD") {
    await press(page, name, "Tab", "9", "0", "0", "Tab", "Tab", "2", "Enter");
  }
  await h.says(h.result(page), /Interviews500/);
  assert.deepEqual(await h.column(page, "name"), [..."ABCD", ""]);
  assert.deepEqual(await h.column(page, "cost"), [..."2222", ""]);
});
