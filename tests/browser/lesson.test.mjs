// The lesson: by keyboard, by touch, from old links and from disk.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import * as h from "./harness.mjs";

const site = await h.launch();
after(site.close);

const PROJECTOR = { viewport: { width: 1280, height: 720 }, reducedMotion: "reduce" };
const TOPICS = [
  "strata", "proportional", "neyman", "simulation", "one-stratum", "minimums", "tangent", "wall",
  "lagrangian", "samples", "cost", "kkt", "who-pays", "target", "algorithm", "price",
];
const SIZES = [3592053, 1328535, 6657291, 1321069, 8874374, 19594330, 12758729, 1053252, 626358];
const HISPANIC = [512795, 18592, 681824, 40301, 1649784, 3559644, 784562, 139832, 10226];
const WEIGHTS = SIZES.map((size) => size / h.sum(SIZES));
/** W·S in each state of the paper's example. */
const A = SIZES.map((size, at) => Math.sqrt(HISPANIC[at] * (size - HISPANIC[at])) / h.sum(SIZES));

const finding = (page) => page.getByRole("status", { name: "Finding" });
const figure = (page) => page.locator(".lesson-figure");
const topic = (page) => page.locator(".lesson").getAttribute("data-topic");
const reaches = (page, name) => page.locator(`.lesson[data-topic="${name}"][data-moving="false"] svg`).waitFor();
/** Reads `1,234.5` and `1.5×10⁻⁷`. */
const number = (text) => Number(text.replaceAll(",", "").replace("×10", "e").normalize("NFKC").replace("−", "-"));

async function open(t, fragment, options = PROJECTOR) {
  const page = await h.open(site, t, { ...options, fragment, ready: false });
  await figure(page).locator("svg").waitFor();
  return page;
}

/** Goes through the whole lesson with `next`, and calls `check` on everything that is shown. */
async function goThrough(page, next, check) {
  const seen = [];
  for (let presses = 0; presses < 60; presses++) {
    const now = await topic(page);
    await reaches(page, now);
    const isNew = seen.at(-1) !== now;
    await check(now, isNew);
    if (isNew) seen.push(now);
    if (now === TOPICS.at(-1)) break;
    await next(presses);
  }
  assert.deepEqual(seen, TOPICS);
}

test("a clicker goes through it on a projector, with no scrolling and no axe violation", async (t) => {
  const page = await h.open(site, t, PROJECTOR);
  await h.button(page, "How it works").press("Enter");
  await page.getByText("Stas Kolenikov and Igor Griva").waitFor();
  await goThrough(page, (presses) => page.keyboard.press(["PageDown", "ArrowRight", "ArrowDown"][presses % 3]), async (name, isNew) => {
    if (isNew) assert.deepEqual(await h.violations(page), [], name);
    const overflows = (all) => all.some((it) => it.scrollHeight > it.clientHeight || it.scrollWidth > it.clientWidth);
    assert.ok(!(await page.locator("html, .lesson-text").evaluateAll(overflows)), `${name} scrolls`);
    const { width, height } = await page.getByRole("region", { name: "Figure" }).boundingBox();
    assert.ok(width * height > (1280 * 720) / 2, name);
  });
  await page.keyboard.press("PageUp");
  await h.says(finding(page), /Rounding down spends 998 of 1,000/);
  await page.keyboard.press("ArrowLeft");
  await h.says(finding(page), /taken as λ\*: 1\.51×10⁻⁷/);

  await page.keyboard.press("Escape");
  await h.shows(page, h.SOLVED);
  await h.says(page.locator(":focus"), /^How it works$/);
  assert.ok(await h.button(page, "Undo").isDisabled());
  await page.keyboard.press("Enter");
  await h.says(finding(page), /taken as λ\*/);
});

test("a finger goes through it on a phone, in the dark, with each control beside its figure", async (t) => {
  const page = await open(t, "#view=lesson", { ...h.PHONE, colorScheme: "dark", reducedMotion: "reduce" });
  const next = async () => {
    const choice = page.locator(".lesson-question button").first();
    await ((await choice.count()) ? choice : page.locator("#lesson-next")).tap();
  };
  await goThrough(page, next, async (name, isNew) => {
    if (isNew) assert.deepEqual(await h.violations(page), [], name);
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= 390), `${name} scrolls sideways`);
    const [stage, bar] = await Promise.all([".lesson-stage", ".lesson nav"].map((it) => page.locator(it).boundingBox()));
    assert.ok(stage.height + bar.height <= 844, name);
    if (isNew) return;
    // What a tap has changed comes into view.
    const found = await finding(page).boundingBox();
    assert.ok(found.y >= 0 && found.y + found.height <= bar.y, `${name} hides its finding`);
  });

  await page.getByLabel("Step", { exact: true }).selectOption("8. The wall");
  await reaches(page, "wall");
  await h.says(finding(page), /costs nothing/);
  await figure(page).scrollIntoViewIfNeeded();
  const [box, touch] = [await figure(page).boundingBox(), await page.context().newCDPSession(page)];
  for (const [type, share] of [["touchStart", 0.2], ["touchMove", 0.4], ["touchMove", 0.7], ["touchEnd"]]) {
    const touchPoints = share ? [{ x: box.x + box.width * share, y: box.y + 100 }] : [];
    await touch.send("Input.dispatchTouchEvent", { type, touchPoints });
  }
  await h.says(finding(page), /The best plan is the corner of the wall and the budget line, and νh = \d/);
});

test("the simulated variances are those of the formulas", async (t) => {
  const page = await open(t, "#view=lesson&topic=simulation");
  const share = h.sum(HISPANIC) / h.sum(SIZES);
  // Whole samples that add up to 1,000, by giving each interview to the highest priority in turn.
  const variance = (shares) => {
    const n = shares.map(() => 1);
    while (h.sum(n) < 1000) {
      const priorities = shares.map((it, at) => it ** 2 / (n[at] * (n[at] + 1)));
      n[priorities.indexOf(Math.max(...priorities))]++;
    }
    return h.sum(A.map((a, at) => a ** 2 / n[at]));
  };
  const expected = [(share * (1 - share)) / 1000, variance(WEIGHTS), variance(A)];
  await h.button(page, "Table").click();
  const runs = [];
  for (let run = 0; run < 10; run++) {
    const shown = await h.table(page, "Simulated surveys");
    shown.forEach((row, at) => assert.ok(Math.abs(number(row[3]) / expected[at] - 1) < 1e-3, row[0]));
    runs.push(shown.map((row) => number(row[2])));
    await h.button(page, "Run again").click();
  }
  // A variance from 10,000 normal estimates has a relative standard error of √(2 / 10,000).
  expected.forEach((it, at) => assert.ok(Math.abs(h.sum(runs.map((run) => run[at])) / 10 / it - 1) < 3 * Math.sqrt(2e-4)));
  assert.equal(new Set(runs.map(String)).size, 10);

  const again = await open(t, "#view=lesson&topic=simulation&step=3");
  await h.button(again, "Table").click();
  assert.deepEqual((await h.table(again, "Simulated surveys")).map((row) => number(row[2])), runs[3]);
});

test("a prediction comes first, a symbol highlights its part, and the address follows", async (t) => {
  const page = await open(t, "#view=lesson&topic=who-pays", { ...PROJECTOR, reducedMotion: "no-preference" });
  await page.getByRole("img", { name: /Vermont 50/ }).waitFor();
  await h.button(page, "Only New York").press("Enter");
  await h.says(page.locator(":focus"), /No, the answer is: The free strata\..*the same 6\.2%/);
  await page.getByRole("img", { name: /Vermont 100/ }).waitFor();
  await h.control(page, "Minimum in Vermont").press("ArrowRight");
  await h.eventually(() => assert.match(page.url(), /view=lesson&topic=who-pays&step=1&value=102$/));
  await page.reload();
  await page.getByRole("img", { name: /Vermont 102/ }).waitFor();

  const opacity = (part) => figure(page).locator(part).first().evaluate((it) => getComputedStyle(it).fillOpacity);
  await page.locator('.formula [data-symbol="m"]').hover();
  await h.says(page.locator(".lesson-caption p"), /the fewest interviews/);
  assert.deepEqual([await opacity("rect.is-m"), await opacity("rect.is-n:not(.is-m)")], ["1", "0.22"]);

  // A question that is asked again does not remember the last guess.
  await h.button(page, "13. Who pays?").click();
  await h.button(page, "Only New York").click();
  await h.says(finding(page), /^No, the answer is/);
  await h.button(page, "13. Who pays?").click();
  await h.button(page, "Show the answer").click();
  await h.says(finding(page), /^The answer is: The free strata/);
});

test("the point drags to the tangent, and λ moves by keys and by pointer", async (t) => {
  const page = await open(t, "#view=lesson&topic=tangent");
  const drag = async (from, to, until) => {
    const box = await figure(page).boundingBox();
    await page.mouse.move(box.x + box.width * from, box.y + 200);
    await page.mouse.down();
    for (let share = from; share > to && !until.test(await finding(page).textContent()); share -= 0.02) {
      await page.mouse.move(box.x + box.width * share, box.y + 200);
    }
    await page.mouse.up();
    await h.says(finding(page), until);
  };
  await drag(0.6, 0.1, /touches the line.*λ = 1\.51×10⁻⁷/);

  await h.button(page, "11. The cost at λ").click();
  await h.says(finding(page), /spends 450, which leaves 550 unused/);
  await h.control(page, "λ").press("ArrowLeft");
  await h.says(finding(page), /spends 45[1-9]/);
  await drag(0.3, 0.1, /over budget\. Raise λ/);
  await h.button(page, "Go to λ*").click();
  await h.says(finding(page), /which is the budget/);
  await h.button(page, "Table").click();
  assert.deepEqual((await h.table(page, "Strata at this λ"))[1], ["Maine", "50", "0.00", "50.00", "1.48×10⁻⁷", "at minimum ■"]);
});

/** Algorithm 1 on the paper's example, written out afresh: the λ and the cost of each halving. */
function bisect(tolerance) {
  let [low, high] = [Math.min(...A) ** 2 / 2500, Math.max(...A) ** 2 / 2500];
  for (const steps = []; ; ) {
    const lambda = (low + high) / 2;
    const cost = h.sum(A.map((a) => Math.max(50, a / Math.sqrt(lambda))));
    steps.push({ lambda, cost });
    if (Math.abs(cost - 1000) < tolerance) return steps;
    if (cost > 1000) low = lambda;
    else high = lambda;
  }
}

test("Algorithm 1 steps through the trace that the paper's steps give", async (t) => {
  const page = await open(t, "#view=algorithm&step=1");
  const [line, expected] = [page.locator(".pseudocode [aria-current]"), bisect(0.001)];
  for (const [at, { lambda, cost }] of expected.entries()) {
    await h.button(page, "Step").click();
    await h.says(finding(page), new RegExp(`Halving ${at + 1}\\.`));
    const [, low, middle, high, shown] = (await h.table(page, "Halvings"))[at].map(number);
    assert.ok(low < middle && middle < high && Math.abs(middle - lambda) < 0.1 * (high - low));
    assert.ok(Math.abs(shown - cost) <= 0.05 * Math.abs(cost - 1000));
    const isLast = at === expected.length - 1;
    await h.says(line, isLast ? /^Within/ : cost > 1000 ? /^Over budget/ : /^Under budget/);
    assert.equal((await figure(page).textContent()).includes("λ*"), isLast);
  }
  await h.set(page, "Tolerance", 20);
  await h.eventually(async () => assert.equal((await h.table(page, "Halvings")).length, bisect(20).length));

  await page.getByLabel("Budget to run with").selectOption("A generous budget");
  await h.button(page, "Play").click();
  await h.says(finding(page), /Rounding down/);
  await page.getByLabel("Budget to run with").selectOption("Too small a budget");
  await h.button(page, "Finish").click();
  await h.says(line, /no plan exists/);
});

test("links of version 1 open on the same things", async (t) => {
  const page = await open(t, "#view=why&present");
  const links = [
    ["view=lesson&step=1", "neyman", /from 229 to 169/],
    ["view=by-hand&lambda=2e-8", "cost", new RegExp(Math.round(h.sum(A.map((a) => Math.max(50, a / Math.sqrt(2e-8))))).toLocaleString("en"))],
    [`view=algorithm&step=${bisect(20).length + 1}&tolerance=20`, "algorithm", /within ε/],
    ["view=algorithm&step=1&case=2", "algorithm", /No plan exists/],
    ["view=why&present", "kkt", /5 of the 9 strata are free/],
  ];
  for (const [fragment, name, said] of links) {
    await page.goto(`${site.url}#${fragment}`);
    await reaches(page, name);
    await h.says(finding(page), said);
  }
  await h.button(page, "Back to the calculator").click();
  await h.button(page, "Leave presentation").waitFor();
});

test("it uses the user's strata, says when it cannot, and never changes them", async (t) => {
  const design = h.madeUp(30);
  design.strata.forEach((stratum, at) => (stratum.name = `${at} ${h.HOSTILE}`));
  const page = await h.open(site, t, { ...PROJECTOR, fragment: h.linkTo(design) });
  await h.set(page, "Budget value", 50_000);
  await h.button(page, "How it works").click();
  await h.says(finding(page), /your 30 strata, with 50,000 to spend/);
  await page.keyboard.press("ControlOrMeta+Z");
  await h.paste(page, "name\tsize\nA\t5\nB\t6\n");
  await goThrough(page, () => page.keyboard.press("PageDown"), async () => assert.equal(await page.locator("img").count(), 0));
  await h.button(page, "The paper's example").click();
  await h.says(finding(page), /predicts that spending 10 more/);
  await h.button(page, "Finish the lesson").click();
  assert.equal(await h.control(page, "Budget value").inputValue(), "50,000");

  await h.openFile(page, "large.json", JSON.stringify(h.madeUp(2500)));
  await h.says(page.locator(".count"), /2,500 strata/);
  await h.button(page, "How it works").click();
  await page.getByText("Your design has more than 2,000 strata, so this step uses the paper's example.").waitFor();
});

test("it loads only when asked for, says if it cannot, and works from disk", async (t) => {
  const requests = [];
  const page = await h.open(site, t, { before: (it) => it.on("request", (request) => requests.push(request.url())) });
  await h.shows(page, h.SOLVED);
  assert.ok(requests.every((url) => !url.includes("lesson")));
  await page.route(/lesson_bg/, (route) => route.abort(), { times: 1 });
  await h.button(page, "How it works").click();
  await h.says(page.getByRole("alert"), /The lesson could not be loaded/);
  await h.button(page, "Back to the calculator").click();
  await h.button(page, "How it works").click();
  await reaches(page, "strata");

  const offline = await open(t, "#view=lesson&topic=wall&value=300", { address: h.ONE_FILE, offline: true });
  await h.says(finding(offline), /The best plan is the corner/);
});
