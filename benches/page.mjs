// Measures the release page: frames during a drag, memory over many moves, and the first load.
// Usage: scripts/bench [STRATA...]
import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import {
  cell, control, drag, enter, launch, linkTo, madeUp, open, result, says, settled, slowToProve, withTargets,
} from "../tests/browser/harness.mjs";

const SLIDERS = ["Budget", "Minimum per stratum", "Minimum for Area 1"];
const SECONDS = 2;
/** Each rate is the median of this many drags, taken in turn with the other sliders'. */
const ROUNDS = 5;
const MOVES = 10_000;

/** Frames and new plans a second while the slider, if any, moves on every frame. */
function frameRate([slider, seconds]) {
  const start = Number(slider?.value);
  const reach = Math.min(30, Number(slider?.max) - start);
  const answer = () => document.querySelector(".pane").textContent + [...document.querySelectorAll(".result .value")].map((it) => it.textContent);
  return new Promise((resolve) => {
    let [frames, plans, first, shown] = [0, 0, null, answer()];
    requestAnimationFrame(function frame(now) {
      first ??= now;
      if (shown !== (shown = answer())) plans++;
      const done = now - first >= seconds * 1000;
      if (slider) {
        slider.value = done ? start : start + Math.abs(((frames + reach) % (2 * reach)) - reach);
        slider.dispatchEvent(new Event("input", { bubbles: true }));
        if (done) slider.dispatchEvent(new Event("change", { bubbles: true }));
      }
      if (done) return resolve([frames, plans].map((count) => (count * 1000) / (now - first)));
      frames++;
      requestAnimationFrame(frame);
    });
  });
}

/** Moves each slider in turn, letting go after every hundred moves. */
async function manyMoves([labels, moves]) {
  for (let move = 0; move < moves; move++) {
    const slider = document.querySelector(`[type=range][aria-label="${labels[Math.floor(move / 100) % labels.length]}"]`);
    slider.value = Number(slider.value) + (move % 20 < 10 ? 1 : -1);
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    if (move % 100 === 98) slider.dispatchEvent(new Event("change", { bubbles: true }));
    await (move % 100 ? Promise.resolve().then(() => {}) : new Promise(requestAnimationFrame));
  }
}

/** Makes the wasm memory readable from the page. */
function exposeMemory() {
  const { instantiate } = WebAssembly;
  WebAssembly.instantiate = async (...inputs) => {
    const made = await instantiate(...inputs);
    globalThis.wasmMemory = made.instance.exports.memory;
    return made;
  };
}

async function timed(act) {
  const start = performance.now();
  await act();
  return `${((performance.now() - start) / 1000).toFixed(2)} s`;
}

async function withStrata(site, count) {
  const page = await open(site, null, { before: (it) => it.addInitScript(exposeMemory) });
  // From a file on disk, since handing the browser a large buffer takes seconds by itself.
  const folder = await mkdtemp(join(tmpdir(), "stratacalc-"));
  const file = join(folder, "design.json");
  await writeFile(file, JSON.stringify(madeUp(count)));
  const opening = await timed(async () => {
    await page.locator("input[type=file]").setInputFiles(file);
    await says(cell(page, 0, "held_by"), /\w/);
    await control(page, SLIDERS[2]).waitFor();
  });
  await rm(folder, { recursive: true });
  // The autosave follows a pause.
  await page.waitForTimeout(3000);
  return { page, opening };
}

/** The processor time since start-up, and the part that a virtual machine's host stole. It needs Linux. */
async function processorTime() {
  const [first] = (await readFile("/proc/stat", "utf8").catch(() => "")).split("\n");
  const ticks = first.split(/\s+/).slice(1, 9).map(Number);
  return { stolen: ticks[7], all: ticks.reduce((sum, count) => sum + count, 0) };
}

/** For each slider, the share of the idle frame rate that a drag keeps, and its plans a second. */
async function dragRates(page, labels) {
  const rate = async (label) => {
    const slider = label ? await control(page, label).elementHandle() : null;
    await page.waitForTimeout(300);
    await settled(page);
    await page.waitForTimeout(1500);
    const before = await processorTime();
    const rates = await page.evaluate(frameRate, [slider, SECONDS]);
    const after = await processorTime();
    return [...rates, (after.stolen - before.stolen) / (after.all - before.all)];
  };
  const [idle] = await rate(null);
  const row = { "idle fps": idle.toFixed(0) };
  const runs = labels.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [at, label] of labels.entries()) runs[at].push(await rate(label));
  }
  for (const [at, label] of labels.entries()) {
    const [frames, plans] = [0, 1].map((rate) => runs[at].map((run) => run[rate]).sort((a, b) => a - b)[ROUNDS >> 1]);
    row[label] = `${(frames / idle).toFixed(2)}, ${plans.toFixed(0)}/s`;
  }
  const stolen = runs.flat().reduce((sum, run) => sum + run[2], 0) / runs.flat().length;
  row["CPU stolen"] = Number.isNaN(stolen) ? "unknown" : `${(100 * stolen).toFixed(0)}%`;
  return row;
}

async function targetDrags(site) {
  const page = await open(site, null, { fragment: linkTo(withTargets(641, 12)) });
  await says(result(page), /of 28/);
  const row = await dragRates(page, ["Budget", "Target 1"]);
  await page.context().close();
  return row;
}

/** The longest task on the page's thread while the worker searches, and the user types and drags. */
async function longestTask(site) {
  const page = await open(site, null, { fragment: linkTo(slowToProve()) });
  await says(result(page), /still improving/);
  await page.evaluate(() => {
    globalThis.longest = 0;
    const note = (list) => list.getEntries().forEach((task) => (globalThis.longest = Math.max(globalThis.longest, task.duration)));
    new PerformanceObserver(note).observe({ type: "longtask" });
  });
  await enter(page, 0, "name", "Typed meanwhile");
  await drag(page, "Budget", 0.6);
  await page.mouse.up();
  await settled(page);
  const longest = await page.evaluate(() => globalThis.longest);
  await page.context().close();
  return longest ? `${longest} ms` : "under 50 ms";
}

async function drags(site, count) {
  const { page, opening } = await withStrata(site, count);
  const row = { strata: count, ...(await dragRates(page, SLIDERS)) };
  await page.waitForTimeout(3000);
  row.open = opening;
  row["scroll to end"] = await timed(async () => {
    await page.getByRole("grid").evaluate((grid) => grid.scrollTo(0, grid.scrollHeight));
    await cell(page, count - 1, "n").waitFor();
  });
  row.edit = await timed(async () => {
    await enter(page, count - 1, "min", 77);
    await says(cell(page, count - 1, "min"), /77/);
  });
  await page.context().close();
  return row;
}

async function memory(site) {
  const { page } = await withStrata(site, 3142);
  const devtools = await page.context().newCDPSession(page);
  const rows = [];
  for (let done = 0; done < MOVES; done += MOVES / 4) {
    await page.evaluate(manyMoves, [SLIDERS, MOVES / 4]);
    await devtools.send("HeapProfiler.collectGarbage");
    const { usedSize } = await devtools.send("Runtime.getHeapUsage");
    const { nodes } = await devtools.send("Memory.getDOMCounters");
    const wasm = await page.evaluate(() => globalThis.wasmMemory.buffer.byteLength);
    rows.push({ moves: done + MOVES / 4, "wasm MB": (wasm / 1e6).toFixed(1), "JS MB": (usedSize / 1e6).toFixed(1), nodes });
  }
  await page.context().close();
  return rows;
}

async function firstLoad(site) {
  const bodies = [];
  const page = await open(site, null, { before: (it) => it.on("response", (got) => bodies.push(got.body())) });
  await says(result(page), /1,000/);
  const bytes = (await Promise.all(bodies)).reduce((sum, body) => sum + gzipSync(body).length, 0);
  await page.context().close();
  return `${bodies.length} files, ${(bytes / 1000).toFixed(0)} KB gzipped`;
}

const counts = process.argv.slice(2).map(Number);
const site = await launch();
try {
  console.log(`First load: ${await firstLoad(site)}`);
  console.log(`Longest task during a slow proof: ${await longestTask(site)}`);
  console.log("Frames during a drag, as a share of the idle page's, and new plans a second:");
  console.table({ "641 strata, 28 targets": await targetDrags(site) });
  const rows = [];
  for (const count of counts.length ? counts : [3142, 100_000, 200_000]) rows.push(await drags(site, count));
  console.table(rows);
  if (!counts.length) {
    console.log("Memory at 3,142 strata:");
    console.table(await memory(site));
  }
} finally {
  await site.close();
}
