// Usage, on Linux: npm run build && node bench/page.js
// Times the built page in Chromium, from a user's action to the frame that shows all of its result.
import { readFileSync, readdirSync } from "node:fs";
import { loadavg } from "node:os";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { listen, sendFile } from "../package/serve.js";
import { chromiumPath } from "../scripts/lib/setup.js";
import { root } from "../scripts/lib/shell.js";

const KEYSTROKES = 7;
const JUMPS = 40;
const ACKERMANN =
  "ack = μ ƛ ƛ case (# 1) (`suc # 0) (case (# 1) (# 3 · # 0 · `suc `zero) (# 4 · # 1 · (# 4 · # 3 · # 0)))\nack · 3 · 7";
const ACKERMANN_STEPS = 3_123_344;

const server = await listen((path, response) => sendFile(join(root, "dist"), path, response), 0);
const browser = await chromium.launch({ executablePath: chromiumPath(), args: ["--disable-gpu"] });
let page = await browser.newPage();

/**
 * Runs in the page: `globalThis.timed` gives the milliseconds from the next event of a type until new
 * nodes have come under each selector, and the frame with them has been drawn.
 * @param {[string, string[]]} what
 */
function startTiming([type, selectors]) {
  const shadow = /** @type {ShadowRoot} */ (document.querySelector("stlc-playground")?.shadowRoot);
  /** @type {(selector: string) => Promise<unknown>} */
  const changed = (selector) =>
    new Promise((resolve) => {
      const observer = new MutationObserver(() => resolve(observer.disconnect()));
      observer.observe(/** @type {Element} */ (shadow.querySelector(selector)), { childList: true });
    });
  const timed = async () => {
    /** @type {Event} */
    const event = await new Promise((resolve) =>
      shadow.addEventListener(type, resolve, { capture: true, once: true }),
    );
    await Promise.all(selectors.map(changed));
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    return performance.now() - event.timeStamp;
  };
  Object.assign(globalThis, { timed: timed() });
}

/**
 * @param {string} type
 * @param {string[]} selectors
 * @param {() => Promise<unknown>} act
 * @returns {Promise<number>}
 */
async function time(type, selectors, act) {
  await page.waitForTimeout(100);
  await page.evaluate(startTiming, /** @type {[string, string[]]} */ ([type, selectors]));
  // Asked for first, so that asking takes no time from the page.
  const [ms] = await Promise.all([page.evaluate("timed"), page.waitForTimeout(20).then(act)]);
  return ms;
}

/**
 * @param {string} source
 * @param {string} [more] fields of the link
 */
async function open(source, more = "") {
  await page.close();
  page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.goto(`${server.url}#src=${encodeURIComponent(source)}${more}`);
  await page.locator("[part=result][aria-busy=false]").waitFor({ state: "attached", timeout: 120_000 });
}

/** The memory of the largest renderer, which is the page's: its own, and with the code that it shares. */
async function memory() {
  const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
  const renderers = processInfo.filter(({ type }) => type === "renderer");
  const statuses = renderers.map(({ id }) => readFileSync(`/proc/${id}/status`, "utf8"));
  const [own, resident] = [/RssAnon:\s*(\d+)/, /VmRSS:\s*(\d+)/].map((field) =>
    Math.round(Math.max(...statuses.map((status) => Number(field.exec(status)?.[1]))) * 0.001024),
  );
  return `${own} MB private, ${resident} MB resident`;
}

/** @param {number[]} times */
const median = (times) => times.toSorted((a, b) => a - b)[times.length >> 1];
/** @type {(what: string, times: number[]) => void} */
const report = (what, times) =>
  console.log(`| ${what} | ${median(times).toFixed(0)} | ${Math.max(...times).toFixed(0)} |`);

const [TREE, ROWS] = [".derivation .tree", ".rows [role=list]"];
console.log("| action | median, ms | slowest, ms |\n|---|--:|--:|");

const typing = [];
// An exercise hides its result.
const examples = readdirSync(join(root, "examples")).filter((name) =>
  /^(?!derive|step|write).*\.stlc$/.test(name),
);
for (const name of examples) {
  await open(readFileSync(join(root, "examples", name), "utf8"));
  await page.locator("[part=editor]").click();
  await page.locator(".cm-content").press("ControlOrMeta+End");
  await page.keyboard.press("Enter");
  const times = [];
  for (let count = 0; count < KEYSTROKES; count++) {
    // Deleting a query below the example's own replaces all that is on show.
    await page.keyboard.type("ƛ # 0");
    await page.keyboard.press("Shift+Home");
    times.push(await time("keydown", [TREE, ROWS], () => page.keyboard.down("Backspace")));
    await page.keyboard.up("Backspace");
  }
  typing.push({ name, ms: median(times) });
}
const { name } = typing.toSorted((a, b) => b.ms - a.ms)[0];
report(
  `a keystroke, in each of ${examples.length} examples (slowest: ${name})`,
  typing.map(({ ms }) => ms),
);

await open("(\\x. x) 0");
const before = await memory();
await open(ACKERMANN, "&gas=10000000");
const [scrubs, scrolls] = /** @type {number[][]} */ ([[], []]);
for (let jump = 1; jump <= JUMPS; jump++) {
  // Multiples of the golden ratio land far from one another, and all over the trace.
  const [place, other] = [0, 0.5].map((offset) => (offset + jump * 0.618034) % 1);
  const step = `${Math.round(place * ACKERMANN_STEPS)}`;
  scrubs.push(await time("input", [TREE, ROWS], () => page.locator("[type=range]").fill(step)));
  const scroll = () =>
    page.locator(".rows").evaluate((rows, share) => (rows.scrollTop = share * rows.scrollHeight), other);
  scrolls.push(await time("scroll", [ROWS], scroll));
}
report("scrubbing `ack · 3 · 7` to a step, with its derivation", scrubs);
report("scrolling it to a far place", scrolls);

console.log(`\nThe page and its worker: ${await memory()}. On a term of one step: ${before}.`);
console.log(`Chromium ${browser.version()}; load average ${loadavg()[0].toFixed(1)}.`);
await browser.close();
server.close();
