// Both shipped forms: privacy, loading, size and crashes.
import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { homedir } from "node:os";
import { after, test } from "node:test";
import { gzipSync } from "node:zlib";
import * as h from "./harness.mjs";
import { serve } from "../../scripts/serve.mjs";

const site = await h.launch();
after(site.close);

const FORMS = { hosted: { own: site.url }, "one-file": { own: h.ONE_FILE, address: h.ONE_FILE, offline: true } };

for (const [name, { own, ...options }] of Object.entries(FORMS)) {
  test(`the ${name} page makes and reads a workbook, and no request leaves`, async (t) => {
    const requests = [];
    const before = (page) => page.context().on("request", (request) => requests.push(request.url()));
    const page = await h.open(site, t, { ...options, before });
    await h.enter(page, 0, "name", "Confidential");
    const workbook = await h.saved(page, () => h.choose(page, "Export", "Excel"));
    await h.saved(page, () => h.button(page, /as PNG/).first().click());
    await h.choose(page, "Examples", "Business");
    await h.openFile(page, workbook.name, workbook.bytes);
    await h.button(page, /^Import/).click();
    await h.shows(page, h.SOLVED);
    await page.reload();
    await h.says(h.cell(page, 0, "name"), /Confidential/);
    assert.deepEqual(requests.filter((url) => !url.startsWith(own) && !/^(blob|data):/.test(url)), []);
  });

  test(`the ${name} page opens its guide, whose links all lead somewhere`, async (t) => {
    const page = await h.open(site, t, options);
    const [guide] = await Promise.all([page.context().waitForEvent("page"), page.getByRole("link", { name: "User guide" }).click()]);
    await guide.getByRole("heading", { name: "A worked example" }).waitFor();
    const lost = await guide.locator("a").evaluateAll((links) => links.map((it) => it.hash).filter((hash) => !document.getElementById(decodeURIComponent(hash.slice(1)))));
    assert.deepEqual(lost, []);
  });

  test(`the ${name} page's policy refuses another origin`, async (t) => {
    const other = await serve(h.inProject("dist"), 0);
    t.after(() => other.server.close());
    let reached = 0;
    other.server.on("request", () => reached++);
    const page = await h.open(site, t, { address: options.address });
    const refused = await page.evaluate((url) => new Promise((resolve) => {
      const directives = [];
      document.addEventListener("securitypolicyviolation", ({ effectiveDirective }) => {
        if (directives.push(effectiveDirective) === 2) resolve(directives.sort());
      });
      fetch(url).catch(() => {});
      new Image().src = url;
    }), other.url);
    assert.deepEqual([refused, reached], [["connect-src", "img-src"], 0]);
  });
}

test("the first load is at most 400 KB gzipped, with no workbook code", async (t) => {
  const responses = [];
  const page = await h.open(site, t, { before: (it) => it.on("response", (got) => responses.push(got)) });
  await h.shows(page, h.SOLVED);
  const sizes = await Promise.all(responses.map(async (got) => gzipSync(await got.body()).length));
  const total = h.sum(sizes);
  assert.ok(total <= 400_000, `${total} bytes`);
  assert.ok(responses.every((got) => !got.url().includes("worker")));
  const file = await h.saved(page, () => h.choose(page, "Export", "Download the calculator"));
  assert.ok(file.bytes.equals(readFileSync(h.inProject("dist/stratacalc.html"))));
});

test("the page says that it is loading, and that it could not", async (t) => {
  let hold;
  const held = new Promise((resolve) => (hold = resolve));
  const page = await h.open(site, t, { ready: false, before: (it) => it.route(/\.wasm/, hold) });
  await h.says(page.getByRole("main"), /Loading the calculator/);
  await (await held).abort();
  await h.says(page.getByRole("alert"), /could not be loaded/);
});

test("a crash shows a message, and a reload brings the work back", async (t) => {
  const page = await h.open(site, t);
  await h.set(page, "Budget value", 1234);
  // Yew panics when the browser refuses to change an attribute.
  await page.evaluate(() => {
    Element.prototype.setAttribute = new Proxy(Element.prototype.setAttribute, {
      apply(original, element, inputs) {
        if (inputs[0] === "aria-pressed") throw new Error("refused");
        return Reflect.apply(original, element, inputs);
      },
    });
  });
  await h.button(page, "Compare").click();
  await h.says(page.getByRole("alert"), /has crashed/);
  await h.button(page, "Reload").click();
  await h.says(h.result(page), /Interviews1,234/);
  assert.ok(page.troubles.splice(0).length > 0);
});

test("the embed code lets a framed page save, and a stricter frame offers the text instead", async (t) => {
  const page = await h.open(site, t);
  await h.button(page, "Share").click();
  const code = (await h.control(page, "For a course page, in presentation mode").inputValue()).replace("present", "");
  for (const frameCode of [code, code.replace(/sandbox=.*"/, 'sandbox="allow-scripts allow-same-origin"')]) {
    const course = await h.open(site, t, { ready: false, address: `${site.url}guide.html` });
    await course.setContent(frameCode);
    const frame = course.frameLocator("iframe");
    const save = () => h.choose(frame, "Export", "design file");
    if (frameCode === code) assert.match((await h.saved(course, save)).bytes.toString(), /"strata"/);
    else await save();
    assert.equal(JSON.parse(await h.control(frame, "Text of the file").inputValue()).strata.length, 9);
    await h.button(frame, "Copy text").click();
    await h.says(frame.getByRole("alert"), /Copied\./);
  }
});

test("no folder of the machine that built it is named in the page", () => {
  for (const name of readdirSync(h.inProject("dist")).filter((it) => it.endsWith(".wasm"))) {
    const bytes = readFileSync(h.inProject(`dist/${name}`));
    for (const folder of [`${homedir()}/`, h.inProject("")]) assert.ok(!bytes.includes(folder), `${folder} in ${name}`);
  }
});
