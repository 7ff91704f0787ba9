// The check step and the table exports. Every table here is made up.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { after, test } from "node:test";
import {
  HOSTILE, ONE_FILE, PHONE, SOLVED, button, choose, column, control, eventually, inProject, launch, linkTo, open, openFile,
  paste, samples, saved, says, shows, violations,
} from "./harness.mjs";

const site = await launch();
after(site.close);

const TABLE = `Frame for the pilot\n\nRegion;Households;Std. dev.\n${HOSTILE};12.500;1,5\nSüd;3.417;2,25\nWest;860;4\nTotal;16.777;\n`;
const DISTRICTS = ["District\tRegion\tUrban households\tRural households"]
  .concat(Array.from({ length: 12 }, (_, at) => `D${at + 1}\t${["North", "Centre", "South"][at >> 2]}\t${1009 + 37 * at * at}\t${5003 - 211 * at}`))
  .join("\n");
const UNITS = "id,zone,pay\n1,A,1\n2,B,7\n3,A,3\n4,A,5\n5,B,9\n";

const dialog = (page) => page.getByRole("dialog");
const summary = (page) => dialog(page).getByRole("status");
const box = (page, name) => dialog(page).getByRole("textbox", { name, exact: true });
const unfold = (page, title) => dialog(page).locator("summary", { hasText: title }).click();
const savedDesign = async (page) => JSON.parse((await saved(page, () => choose(page, "Export", "Save the design file"))).bytes);
const storedNames = async (page) => (await savedDesign(page)).strata.map(({ name }) => name);
const select = (page, name) => dialog(page).getByRole("combobox", { name, exact: true });
const picked = (page, name) => select(page, name).locator("option:checked");
const holds = (page, field, expected) => eventually(async () => assert.deepEqual(await column(page, field), expected));

/** Picks an option, and waits for the worker to have read the table again. */
async function pick(page, name, label) {
  await select(page, name).selectOption({ label });
  await dialog(page).locator("[aria-busy=false]").waitFor();
}

async function accept(page) {
  await button(page, /^(Import|Add) \d/).click();
  await dialog(page).waitFor({ state: "detached" });
}

test("an opened table is shown as read, and imports as one undo step", async (t) => {
  const requested = [];
  const page = await open(site, t, { before: (page) => page.on("request", (request) => requested.push(request.url())) });
  assert.deepEqual(requested.filter((url) => url.includes("worker")), []);

  await openFile(page, "frame.csv", Buffer.from(TABLE, "latin1"));
  await says(summary(page), /^3 strata, with a total size of 16,777\./);
  await says(dialog(page), /“12\.500” is read as 12500.*a total: “Total” \(line 7\)/);
  await says(picked(page, "Std. dev."), /^SD$/);
  await says(dialog(page).getByRole("region", { name: "Preview" }), /<img src=x/);
  assert.equal(await page.locator("img").count(), 0);

  await page.keyboard.press("Enter");
  await holds(page, "size", ["12,500", "3,417", "860"]);
  assert.deepEqual(await storedNames(page), [HOSTILE, "Süd", "West"]);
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
  await pick(page, "Std. dev.", "Cost");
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

test("Enter imports wherever the focus is, unless a control there uses it", async (t) => {
  const page = await open(site, t);
  for (const [sizes, leave] of [
    [["11", "23"], () => page.evaluate(() => globalThis.document.activeElement.blur())],
    [["47", "95"], () => dialog(page).getByLabel("Use line 2").focus()],
  ]) {
    await openFile(page, "frame.csv", `name,size\nA,${sizes[0]}\nB,${sizes[1]}`);
    await dialog(page).locator("summary").focus();
    await page.keyboard.press("Enter");
    await select(page, "Numbers").waitFor();
    await leave();
    await page.keyboard.press("Enter");
    await holds(page, "size", sizes);
  }
});

test("urban and rural columns become strata and a grouping in one click", async (t) => {
  const page = await open(site, t);
  await paste(page, DISTRICTS);
  await button(page, "Urban and Rural, as separate strata").click();
  await says(summary(page), /^24 strata, with a total size of 76,940\.Groupings: Region \(3\) and Area \(2\)/);
  await page.keyboard.press("Enter");
  await dialog(page).waitFor({ state: "detached" });
  const { strata } = await savedDesign(page);
  assert.equal(strata.length, 24);
  assert.deepEqual(strata[1], { name: "D1 · Rural", size: 5003, domains: { Region: "North", Area: "Rural" } });
});

test("each column's role can be set", async (t) => {
  const page = await open(site, t);
  await openFile(page, "camps.csv", "camp,kind,idps,hosts,Insured,Smokes\nA,x,410,2100,40%,15%\nB,y,98,1450,30%,20%");
  await pick(page, "idps", "Size");
  await pick(page, "hosts", "One of several sizes");
  await pick(page, "kind", "Grouping");
  await pick(page, "Insured", "Proportion");
  await pick(page, "Smokes", "Proportion");
  await says(summary(page), /^4 strata.*kind \(2\) and Group \(2\)\. Indicators: Insured and Smokes/);
});

test("stacked years are a question, and rows can be kept by their values", async (t) => {
  const page = await open(site, t);
  await openFile(page, "years.csv", "area,year,N\nA,2010,120\nB,2010,347\nA,2020,125\nB,2020,350");
  await button(page, "2020").click();
  await says(summary(page), /^2 strata, with a total size of 475/);
  await unfold(page, "Keep only some rows");
  await pick(page, "year is", "2010");
  await accept(page);
  await holds(page, "size", ["120", "347"]);
});

test("a table can be transposed, by its question or by a control", async (t) => {
  const page = await open(site, t);
  await paste(page, "\tA\tB\nN\t280\t450\nsd\t4\t11");
  await button(page, "Yes, one in each column").click();
  await says(summary(page), /^2 strata, with a total size of 730/);
  await unfold(page, "How the file is read");
  await pick(page, "One in each", "Row");
  await says(summary(page), /^Answer the question/);
  await pick(page, "One in each", "Column");
  await accept(page);
  await holds(page, "sd", ["4", "11"]);
});

test("a pilot sample has a size for each group, and a code for no answer", async (t) => {
  const page = await open(site, t);
  await openFile(page, "pilot.csv", "zone,pay,N\nA,1,400\nA,3,400\nA,8,400\nB,6,900\nB,7,900");
  await pick(page, "Group rows by", "zone");
  await button(page, "Of each row: add them up").click();
  await says(summary(page), /total size of 3,000/);
  await pick(page, "Mean and SD of", "pay");
  await pick(page, "A group's size is", "Repeated on each row");
  await unfold(page, "How the file is read");
  await box(page, "Codes for no answer").fill("8");
  await page.keyboard.press("Enter");
  await says(dialog(page), /1 row has no value of “pay”/);
  await accept(page);
  const [{ size, outcomes }] = (await savedDesign(page)).strata;
  assert.deepEqual([size, outcomes.pay.mean], [400, 2]);
});

test("sizes that are areas can have a unit, or be taken as counts", async (t) => {
  const page = await open(site, t);
  await openFile(page, "stands.csv", "stand,area_ha,sd\nridge,42,12\nslope,16,35");
  await button(page, "Take them as counts").click();
  await says(picked(page, "Sizes are"), /Counts/);
  await pick(page, "Sizes are", "Areas");
  await box(page, "Area of one unit").fill("0.1");
  await accept(page);
  const { size_is, unit_area } = await savedDesign(page);
  assert.deepEqual([size_is, unit_area], ["area", 0.1]);
});

test("pasted targets are shown as sentences, and added to the design", async (t) => {
  const strata = ["North", "South"].map((Region, at) => ({ name: `S${at}`, size: 9000, domains: { Region } }));
  const page = await open(site, t, { fragment: linkTo({ version: 2, goal: { budget: 2000 }, strata }) });
  await paste(page, `By\tDomain\tMargin of error\nregion\t\t5%\nRegion\t${HOSTILE}\t8%`);
  const sentences = dialog(page).getByRole("region", { name: "Targets to add" });
  await says(sentences, /±5 points for every indicator in each Region.*Unknown.*<img src=x/);
  await says(dialog(page).getByRole("alert"), /Line 3: “Region” has no domain/);
  assert.deepEqual(await violations(page), []);
  await dialog(page).getByLabel("Use line 3").uncheck();
  await says(summary(page), /^1 target,/);
  await accept(page);
  const design = await savedDesign(page);
  assert.deepEqual([design.strata.length, design.targets], [2, [{ by: "Region", margin_of_error: 0.05 }]]);
});

test("the check step keeps its choices when the worker is replaced", async (t) => {
  const page = await open(site, t);
  const replaceWorker = async () => {
    const next = page.waitForEvent("worker");
    await page.workers().at(-1).evaluate(() => void setTimeout(() => globalThis.postMessage("damaged")));
    await next;
  };
  await paste(page, DISTRICTS);
  await button(page, "Urban and Rural, as separate strata").click();
  await says(summary(page), /^24 strata/);
  await replaceWorker();
  await dialog(page).getByLabel("Use line 2", { exact: true }).uncheck();
  await says(summary(page), /^22 strata/);
  await replaceWorker();
  await accept(page);
  assert.equal((await savedDesign(page)).strata.length, 22);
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

test("a list of units is grouped into strata", async (t) => {
  const page = await open(site, t);
  await openFile(page, "units.csv", UNITS);
  await select(page, "Group rows by").selectOption({ label: "zone" });
  await select(page, "Mean and SD of").selectOption({ label: "pay" });
  await says(dialog(page).getByRole("region", { name: "Resulting strata" }), /A323B21\.41428/);
  await accept(page);
  await holds(page, "size", ["3", "2"]);
  assert.deepEqual((await savedDesign(page)).strata[0].outcomes, { pay: { sd: 2, mean: 3 } });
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
  // The worker lives as long as the page, so each case has a page of its own.
  const fails = async (content, message, serveWorker) => {
    const page = await open(site, t, { before: (it) => serveWorker && it.route("**/worker.js*", serveWorker) });
    await openFile(page, "table.csv", content);
    await says(dialog(page).getByRole("alert"), message);
    await page.keyboard.press("Escape");
    await dialog(page).waitFor({ state: "detached" });
    await shows(page, SOLVED);
  };
  await fails("%PDF-1.7", /This is a PDF/);
  const trapping = "const wasm_bindgen = { initSync() { throw new WebAssembly.RuntimeError('unreachable'); } };";
  await fails(TABLE, /Your work is unchanged/, (route) => route.fulfill({ body: trapping }));
  await fails(TABLE, /could not be loaded/, (route) => route.abort());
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
    assert.deepEqual(await storedNames(page), names);
    // CSV has no goal, and the example's budget is not handed on.
    if (item === "CSV") await control(page, "Budget value").fill(String(budget));
    await shows(page, await samples(source));
  });
}

test("the one-file page reads and writes tables from disk", async (t) => {
  const page = await open(site, t, { address: ONE_FILE });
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
    await dialog(page).getByRole("region", { name: "Resulting strata" }).waitFor();
    await unfold(page, "How the file is read");
    assert.deepEqual(await violations(page), []);
    assert.ok(await page.locator(".sheet").evaluate((sheet) => sheet.scrollWidth <= sheet.clientWidth));
  }
});
