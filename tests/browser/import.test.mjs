// The check step and the table exports. Every table here is made up.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import {
  HOSTILE, PHONE, SOLVED, button, choose, column, control, eventually, inProject, launch, linkTo, open, openFile, paste,
  samples, saved, says, shows, violations,
} from "./harness.mjs";

let site;
before(async () => (site = await launch()));
after(() => site.close());

const TABLE = `Frame for the pilot\n\nRegion;Households;Std. dev.\n${HOSTILE};12.500;1,5\nSüd;3.417;2,25\nWest;860;4\nTotal;16.777;\n`;
const FRAME = "id,zone,pay\n1,A,1\n2,B,7\n3,A,3\n4,A,5\n5,B,9\n";

const dialog = (page) => page.getByRole("dialog");
const summary = (page) => dialog(page).getByRole("status");
const select = (page, name) => dialog(page).getByRole("combobox", { name, exact: true });
const picked = (page, name) => select(page, name).locator("option:checked");
const holds = (page, field, expected) => eventually(async () => assert.deepEqual(await column(page, field), expected));

async function accept(page) {
  await button(page, /^Import \d/).click();
  await dialog(page).waitFor({ state: "detached" });
}

test("an opened table is shown as read, and imports as one undo step", async (t) => {
  const requested = [];
  const page = await open(site, t, { before: (page) => page.on("request", (request) => requested.push(request.url())) });
  assert.deepEqual(requested.filter((url) => url.includes("worker")), []);

  await openFile(page, "frame.csv", Buffer.from(TABLE, "latin1"));
  await says(summary(page), /^3 strata, with a total size of 16,777\./);
  await says(dialog(page), /“12\.500” is read as 12500.*a total: “Total” \(line 7\)/);
  await says(picked(page, "SD"), /Std\. dev\./);
  await says(dialog(page).getByRole("region", { name: "Preview" }), /<img src=x/);
  assert.equal(await page.locator("img").count(), 0);

  await page.keyboard.press("Enter");
  await holds(page, "name", [HOSTILE, "Süd", "West"]);
  await holds(page, "size", ["12,500", "3,417", "860"]);
  assert.equal(await control(page, "Budget value").inputValue(), "1,000");
  assert.equal(await page.getByLabel("Sample with replacement").isChecked(), false);
  await button(page, "Undo").click();
  await shows(page, SOLVED);
});

test("rows and columns can be changed", async (t) => {
  const page = await open(site, t);
  await openFile(page, "frame.csv", TABLE);
  await dialog(page).getByLabel("Use line 6").uncheck();
  await says(summary(page), /^2 strata, with a total size of 15,917/);
  await dialog(page).getByLabel("Use line 6").check();
  await select(page, "Cost").selectOption({ label: "Std. dev." });
  await says(picked(page, "SD"), /None/);
  await accept(page);
  await holds(page, "cost", ["1.5", "2.25", "4"]);
});

test("a pasted table waits for the answer to its question", async (t) => {
  const page = await open(site, t);
  await paste(page, `Place\tPopulation\n${HOSTILE}\t1.200\nB\t3.470\n`);
  const question = dialog(page).getByRole("group", { name: /“1\.200”.*Which number is it/ });
  await question.waitFor();
  assert.ok(await button(page, "Import").isDisabled());
  await question.getByRole("button", { name: /^1200/ }).click();
  await says(summary(page), /total size of 4,670/);
  await page.keyboard.press("Enter");
  await holds(page, "size", ["1,200", "3,470"]);
});

test("a dropped workbook shows its sheet", async (t) => {
  const page = await open(site, t);
  for (const name of ["districts.xlsx", "districts.xls", "districts.ods"]) {
    const bytes = [...(await readFile(inProject(`tests/fixtures/tables/${name}`)))];
    const dataTransfer = await page.evaluateHandle(([name, bytes]) => {
      const data = new DataTransfer();
      data.items.add(new File([new Uint8Array(bytes)], name));
      return data;
    }, [name, bytes]);
    await page.dispatchEvent("main", "drop", { dataTransfer });
    await says(picked(page, "Sheet"), /Frame/);
    await accept(page);
    await holds(page, "size", ["1,250", "3,417", "860"]);
  }
});

test("a frame is grouped into strata", async (t) => {
  const page = await open(site, t);
  await openFile(page, "units.csv", FRAME);
  await select(page, "Group rows by").selectOption({ label: "zone" });
  await select(page, "Mean and SD of").selectOption({ label: "pay" });
  await says(dialog(page).getByRole("region", { name: "Grouped" }), /A332B281\.4142/);
  await accept(page);
  await holds(page, "size", ["3", "2"]);
  await holds(page, "mean", ["3", "8"]);
});

test("reading a large file shows progress and can be cancelled", async (t) => {
  const page = await open(site, t);
  const started = page.waitForEvent("worker");
  await openFile(page, "large.csv", `zone,pay\n${"A,12\nB,7\n".repeat(4_000_000)}`);
  const stopped = (await started).waitForEvent("close");
  await dialog(page).locator("progress[value]").waitFor();
  await button(page, "Cancel").click();
  await stopped;
  await shows(page, SOLVED);
});

test("a file that is no table, a crash and a lost connection each get a message", async (t) => {
  const page = await open(site, t);
  const fails = async (content, message) => {
    await openFile(page, "table.csv", content);
    await says(dialog(page).getByRole("alert"), message);
    await page.keyboard.press("Escape");
    await dialog(page).waitFor({ state: "detached" });
  };
  await fails("%PDF-1.7", /a PDF, not a table/);
  const trapping = "const wasm_bindgen = { initSync() { throw new WebAssembly.RuntimeError('unreachable'); } };";
  await page.route("**/worker.js*", (route) => route.fulfill({ body: trapping }));
  await fails(TABLE, /Your work is unchanged/);
  assert.deepEqual(page.troubles.splice(0), ["RuntimeError: unreachable"]);
  await page.route("**/worker.js*", (route) => route.abort());
  await fails(TABLE, /could not be loaded/);
  await shows(page, SOLVED);
});

test("a design file in UTF-16 applies at once", async (t) => {
  const page = await open(site, t);
  const design = { version: 1, goal: { sample_size: 10 }, strata: [{ name: "Süd", size: 90 }] };
  await openFile(page, "design.json", Buffer.from(`\ufeff${JSON.stringify(design)}`, "utf16le"));
  await holds(page, "name", ["Süd"]);
});

for (const [item, budget] of [["CSV", 1000], ["Excel workbook", 2500]]) {
  test(`${item}: the export imports again as the same plan`, async (t) => {
    const names = [HOSTILE, "=1+1", "Süd"];
    const strata = names.map((name, row) => ({ name, size: [900, 12_000, 4100][row], sd: 1 + row }));
    const design = { version: 1, goal: { budget }, fixed_cost: 100, defaults: { min: 20, cost: 4 }, strata };
    const source = await open(site, t, { fragment: linkTo(design) });
    const { name, bytes } = await saved(source, () => choose(source, "Export", item));
    if (item === "CSV") assert.match(bytes.toString(), /^\ufeffname,size,sd,n,.*\n'=1\+1,12000,/s);

    const page = await open(site, t);
    await openFile(page, name, bytes);
    await accept(page);
    await holds(page, "name", names);
    await shows(page, await samples(source));
  });
}

test("the one-file page reads and writes tables from disk", async (t) => {
  const page = await open(site, t, { address: pathToFileURL(inProject("dist/stratacalc.html")).href });
  const { name, bytes } = await saved(page, () => choose(page, "Export", "Excel workbook"));
  await openFile(page, name, bytes);
  await says(summary(page), /^9 strata/);
});

test("the check step is accessible, and fits a phone", async (t) => {
  for (const options of [{}, { ...PHONE, colorScheme: "dark" }]) {
    const page = await open(site, t, options);
    await openFile(page, "frame.csv", ",Place,2019,2020\n1,A,120,125\n2,B,347,350\n,Total,467,475\n");
    await dialog(page).getByRole("group", { name: /size of each stratum/ }).waitFor();
    assert.deepEqual(await violations(page), []);
    await button(page, "2020").click();
    await select(page, "Group rows by").selectOption({ label: "Place" });
    await dialog(page).getByRole("region", { name: "Grouped" }).waitFor();
    for (const text of ["More fields", "How the file is read"]) await dialog(page).getByText(text).click();
    assert.deepEqual(await violations(page), []);
    assert.ok(await page.locator(".sheet").evaluate((sheet) => sheet.scrollWidth <= sheet.clientWidth));
  }
});
