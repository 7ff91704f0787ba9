// The page and its worker: long solves, answers that are out of date, and a worker that dies.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import * as h from "./harness.mjs";

const site = await h.launch();
after(site.close);

/** Waits until the grid shows the command line's plan for the design as it stands. */
async function agreesWithNative(page) {
  await h.settled(page);
  const plan = h.native((await h.saved(page, () => h.choose(page, "Export", "design file"))).bytes);
  const shown = await h.samples(page);
  assert.deepEqual(shown, plan.strata.slice(0, shown.length).map(({ n }) => n));
  await h.says(h.result(page), new RegExp(`Interviews${plan.sample_size.toLocaleString("en")}`));
}

/** Keeps the worker's replies from the page, and returns the function that lets them through. */
async function holdReplies(page) {
  const worker = page.workers().at(-1);
  await worker.evaluate(() => {
    const [post, held] = [globalThis.postMessage.bind(globalThis), []];
    globalThis.postMessage = (...message) => held.push(message);
    globalThis.resume = () => held.forEach((message) => (globalThis.postMessage = post)(...message));
  });
  return () => worker.evaluate(() => globalThis.resume());
}

test("typing and dragging go on during a slow proof, and the last design gets its answer", async (t) => {
  const page = await h.open(site, t, { fragment: h.linkTo(h.slowToProve()) });
  page.setDefaultTimeout(120_000);
  await h.says(h.result(page), /still improving/);
  await h.enter(page, 0, "min", 77);
  await h.says(h.cell(page, 0, "n"), /^77$/);
  await h.says(h.result(page), /still improving/);
  const before = await h.samples(page);
  await h.drag(page, "Budget", 0.8);
  await h.eventually(async () => assert.notDeepEqual(await h.samples(page), before));
  await page.mouse.up();
  await agreesWithNative(page);
});

test("an answer to an earlier design is marked and cannot be exported", async (t) => {
  const page = await h.open(site, t, { fragment: h.linkTo(h.withTargets(24, 3)) });
  await h.says(h.result(page), /Targets met/);
  await h.settled(page);
  const resume = await holdReplies(page);
  await h.set(page, "Budget value", "+20%");
  await h.says(h.result(page), /Updating…/);
  await h.button(page, "Export").click();
  assert.ok(await h.button(page, /^CSV/).isDisabled());
  await page.keyboard.press("Escape");
  await resume();
  await agreesWithNative(page);
});

test("a slider's number follows a drag while no answer comes, and the plan for its end is exact", async (t) => {
  const page = await h.open(site, t, { fragment: h.linkTo(h.madeUp(200)) });
  await h.says(h.result(page), /Best possible/);
  const resume = await holdReplies(page);
  const [slider, box] = [h.control(page, "Minimum per stratum"), h.control(page, "Minimum per stratum value")];
  for (const minimum of ["12", "14", "17"]) {
    await slider.evaluate((input, value) => {
      input.value = value;
      input.dispatchEvent(new Event("input", { bubbles: true }));
    }, minimum);
    await h.eventually(async () => assert.equal(await box.inputValue(), minimum));
  }
  await resume();
  await slider.dispatchEvent("change");
  await agreesWithNative(page);
});

test("a worker that is stopped is replaced, and nothing is lost", async (t) => {
  const page = await h.open(site, t, { fragment: h.linkTo(h.withTargets(24, 3)) });
  await h.says(h.result(page), /Targets met/);
  await page.workers().at(-1).evaluate(() => globalThis.close());
  await h.enter(page, 2, "min", 300);
  await page.getByText(/stopped unexpectedly, and has been started again/).waitFor();
  await h.says(h.cell(page, 2, "n"), /^300$/);
  await agreesWithNative(page);
});
