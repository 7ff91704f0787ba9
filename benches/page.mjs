// Measures the release page: frames during a drag, memory over many moves, and the first load.
// Usage: scripts/bench [STRATA...]
import { gzipSync } from "node:zlib";
import { cell, control, enter, launch, madeUp, open, openFile, result, says } from "../tests/browser/harness.mjs";

const SLIDERS = ["Budget", "Minimum per stratum", "Minimum for Area 1"];
const SECONDS = 3;
const MOVES = 10_000;

/** Frames a second while the slider, if any, moves on every frame through plans within reach. */
function frameRate([slider, seconds]) {
  const start = Number(slider?.value);
  const reach = Math.min(30, Number(slider?.max) - start);
  return new Promise((resolve) => {
    let [frames, first] = [0, null];
    requestAnimationFrame(function frame(now) {
      first ??= now;
      const done = now - first >= seconds * 1000;
      if (slider) {
        slider.value = done ? start : start + Math.abs(((frames + reach) % (2 * reach)) - reach);
        slider.dispatchEvent(new Event("input", { bubbles: true }));
        if (done) slider.dispatchEvent(new Event("change", { bubbles: true }));
      }
      if (done) return resolve((frames * 1000) / (now - first));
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
  const design = JSON.stringify(madeUp(count));
  const opening = await timed(async () => {
    await openFile(page, "design.json", design);
    await control(page, SLIDERS[2]).waitFor();
  });
  // The autosave follows a pause.
  await page.waitForTimeout(3000);
  return { page, opening };
}

async function drags(site, count) {
  const { page, opening } = await withStrata(site, count);
  const rate = async (label) => {
    const slider = label ? await control(page, label).elementHandle() : null;
    await page.waitForTimeout(2000);
    return page.evaluate(frameRate, [slider, SECONDS]);
  };
  const idle = await rate(null);
  const row = { strata: count, "idle fps": idle.toFixed(0) };
  for (const label of SLIDERS) row[label] = ((await rate(label)) / idle).toFixed(2);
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
  console.log("Frames during a drag, as a share of the idle page's:");
  const rows = [];
  for (const count of counts.length ? counts : [9, 3142, 20_000, 200_000]) rows.push(await drags(site, count));
  console.table(rows);
  if (!counts.length) {
    console.log("Memory at 3,142 strata:");
    console.table(await memory(site));
  }
} finally {
  await site.close();
}
