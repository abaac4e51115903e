// Chromium and a server for the built site, shared by the tests of one file.
import assert from "node:assert/strict";
import { join } from "node:path";
import { after } from "node:test";
import { chromium } from "playwright-core";
import { listen, sendFile } from "../../package/serve.js";
import { chromiumPath } from "../../scripts/lib/setup.js";
import { root } from "../../scripts/lib/shell.js";

export const dist = join(root, "dist");

// Every test runs under a base path, as the site does on GitHub Pages.
const BASE = "course/playground/";
const server = await listen(
  (path, response) =>
    path.startsWith(`/${BASE}`)
      ? sendFile(dist, path.slice(BASE.length), response)
      : response.writeHead(404).end(),
  0,
);

/** The address of the built site. */
export const site = server.url + BASE;

const browser = await chromium.launch({
  executablePath: chromiumPath(),
  args: ["--disable-gpu", "--disable-quic"],
});

after(async () => {
  await browser.close();
  server.close();
});

/**
 * A blank page with storage of its own, closed when the test ends. An uncaught error in it fails the test.
 * `options` are those of Playwright's `newContext`.
 */
export async function newPage(t, options = {}) {
  const context = await browser.newContext({ viewport: { width: 1440, height: 900 }, ...options });
  const errors = [];
  context.on("weberror", (error) => errors.push(error.error().stack));
  t.after(async () => {
    await context.close();
    assert.deepEqual(errors, []);
  });
  return context.newPage();
}

/** Opens the playground on a `#src=` link with these fields: `open(t, { src: "zero", step: 1 })`. */
export async function open(t, fields = {}, options = {}) {
  const page = await newPage(t, options);
  const pairs = Object.entries(fields).map(([key, value]) => `${key}=${encodeURIComponent(value)}`);
  await page.goto(pairs.length > 0 ? `${site}#${pairs.join("&")}` : site);
  return page;
}

/**
 * Serves a page of notes from another origin than the site's, until the test ends, and gives its address.
 * `files` maps further paths to their text.
 */
export async function host(t, html, { headers = {}, files = {} } = {}) {
  const notes = await listen((path, response) => {
    if (path === "/")
      response.writeHead(200, { "Content-Type": "text/html; charset=utf-8", ...headers }).end(html);
    else response.writeHead(path in files ? 200 : 404).end(files[path]);
  }, 0);
  t.after(notes.close);
  return notes.url;
}
