// Millions of steps.
import assert from "node:assert/strict";
import { test } from "node:test";
import { open } from "./support/browser.js";
import { ACKERMANN, OMEGA, eventually, isInside, part, press, retype, row, shows } from "./support/page.js";

const LONG = 120_000;

test("a trace of three million steps scrolls and scrubs to any step, with its derivation", async (t) => {
  const page = await open(t, { src: `${ACKERMANN}ack · 3 · 7`, gas: 10_000_000 });
  await shows(part(page, "result"), /^—↠ 1021 in 3,123,344 steps/, LONG);
  const rows = page.locator(".rows");

  await page.getByRole("slider", { name: "Step" }).fill("2000000");
  await shows(page.locator(".derivation h2"), "Typing derivation · step 2,000,000");
  await eventually(() => isInside(row(page, 2_000_000), rows), true);
  assert.equal(await page.locator(".node.marked .redex").count(), 1);
  assert.equal(await page.locator(".node.gap").count(), 1);

  // The wheel moves by rows, without a jump where one window of them gives way to the next.
  // Chromium drops a turn of the wheel that comes just as the address is written.
  await page.waitForURL(/#v1=/);
  await rows.hover();
  for (let step = 2_000_005; step <= 2_000_060; step += 5) {
    const distance = (await row(page, step).boundingBox()).y - (await rows.boundingBox()).y;
    await page.mouse.wheel(0, distance);
    await eventually(
      async () => Math.abs((await row(page, step).boundingBox()).y - (await rows.boundingBox()).y) < 12,
      true,
    );
  }

  await rows.evaluate((element) => (element.scrollTop = element.scrollHeight / 4));
  const first = async () => Number(await page.locator(".row").first().getAttribute("data-row"));
  await eventually(async () => Math.abs((await first()) / 3_123_344 - 0.25) < 0.01, true);
  await rows.evaluate((element) => (element.scrollTop = element.scrollHeight));
  await shows(row(page, 3_123_344).locator(".term"), "1021");
  assert.ok((await page.locator(".row").count()) < 100);
});

test("a link to a late step runs that far", async (t) => {
  const page = await open(t, { src: `${ACKERMANN}ack · 3 · 4`, step: 40_000 });
  await shows(page.locator("[aria-current=step] .number"), "40,000", LONG);
});

test("a long run shows progress, can be stopped and continued, and gives way to typing", async (t) => {
  const page = await open(t, { src: OMEGA, gas: 1e14 });
  await shows(part(page, "result"), /Running: [\d,]+ steps/);
  assert.equal(await page.getByRole("progressbar").isVisible(), true);
  await press(page, "Stop");
  await shows(part(page, "result"), /Stopped after [\d,]+ steps/);
  await press(page, "Continue");
  await shows(part(page, "result"), /Running/);
  await retype(page, "(\\x. x) 4");
  await shows(part(page, "result"), /^—↠ 4 in 1 step/);
});

test("a term that grows for a million steps is shortened around its redex", async (t) => {
  const page = await open(t, { src: "mu x. suc x", step: 1_000_000 });
  await shows(page.locator("[aria-current=step] .redex"), /^mu x\. suc x$/, LONG);
});
