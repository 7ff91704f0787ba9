// Every example, under each goal and with each slider at both ends.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import * as h from "./harness.mjs";

const site = await h.launch();
after(site.close);

const EXAMPLES = ["by spread", "omnibus", "Health survey of", "Business", "Household", "Establishments"];

/** Raw floats, internal limits and figures that are cut off or run over, as they stand on the page. */
function blemishes() {
  const text = document.querySelector("main").innerText + [...document.querySelectorAll(".controls input.number")].map((it) => ` ${it.value} `);
  const raw = text.match(/NaN|\binf\b|\de[+-]?\d|\d\.\d{7,}|\d(,\d{3}){4,}|×10[¹²³]\S/g) ?? [];
  const figures = document.querySelectorAll(".headline .value, .regimes button, .controls input.number, #grid .output, #grid .input:not(.label)");
  const isBroken = (it) => it.matches(".value") && !/\s/.test(it.textContent) && it.clientHeight > 1.5 * parseFloat(getComputedStyle(it).lineHeight);
  const clipped = [...figures].filter((it) => it.scrollWidth > it.clientWidth + 1 || isBroken(it));
  return [...raw, ...clipped.map((it) => `clipped: ${it.value ?? it.textContent}`)];
}

for (const [name, screen] of Object.entries({ desk: h.DESKTOP, phone: h.PHONE })) {
  test(`on a ${name}, no example, goal or slider end shows a raw float, an internal limit or a clipped figure`, async (t) => {
    const [page, found] = [await h.open(site, t, screen), []];
    const look = async (...where) => {
      await h.settled(page);
      found.push(...(await page.evaluate(blemishes)).map((it) => `${where.join(", ")}: ${it}`));
    };
    const sweep = async (slider, ...where) => {
      for (const end of ["Home", "End"]) {
        const before = await slider.inputValue();
        await slider.press(end);
        await look(...where, end);
        if ((await slider.inputValue()) !== before) await h.button(page, "Undo").dispatchEvent("click");
      }
    };
    const switchTo = async (choice) => {
      await choice.dispatchEvent("click");
      await choice.and(page.locator("[aria-pressed=true]")).waitFor();
    };
    for (const example of EXAMPLES) {
      await h.choose(page, "Examples", example);
      await look(example);
      const sliders = page.getByRole("slider");
      for (const slider of await sliders.all()) await sweep(slider, example, await slider.getAttribute("aria-label"));
      for (const goal of await page.locator(".segments button").all()) {
        await switchTo(goal);
        const measures = await page.locator(".goal .chips button").all();
        for (const choice of measures.length ? measures : [goal]) {
          await switchTo(choice);
          await look(example, await choice.textContent());
          await sweep(sliders.first(), example, await choice.textContent());
        }
      }
    }
    assert.deepEqual(found, []);
  });
}
