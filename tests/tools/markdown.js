// The recipes of docs/embedding.md, with the real pandoc and MkDocs. .ci/checks/markdown runs this.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import test from "node:test";
import { listen, sendFile } from "../../package/serve.js";
import { root } from "../../scripts/lib/shell.js";
import { newPage, site } from "../support/browser.js";
import { hasResult } from "../support/embed.js";
import { retype } from "../support/page.js";

const script = `${site}embed.js`;
const header = `header-includes=<script src="${script}" defer></script>`;
const mkdocs = (config) => (out) => ["mkdocs", "build", "-q", "-f", config, "-d", out];
const RECIPES = {
  pandoc: (out) => ["pandoc", "-s", "--quiet", "-V", header, "docs/index.md", "-o", join(out, "index.html")],
  MkDocs: mkdocs("mkdocs.yml"),
  "Material for MkDocs": mkdocs("material.yml"),
};

for (const [name, recipe] of Object.entries(RECIPES)) {
  test(`fences become playgrounds in the output of ${name}`, async (t) => {
    const out = mkdtempSync(join(tmpdir(), "stlc-notes-"));
    const server = await listen((path, response) => sendFile(out, path, response), 0);
    t.after(() => (server.close(), rmSync(out, { recursive: true })));
    const [program, ...args] = recipe(out);
    execFileSync(program, args, {
      cwd: join(root, "tests/notes"),
      env: { ...process.env, STLC_SCRIPT: script },
    });

    const page = await newPage(t);
    await page.goto(server.url);
    const [first, second] = [0, 1].map((index) => page.locator("stlc-playground").nth(index));
    await hasResult(first, "in 2 steps");
    await second.scrollIntoViewIfNeeded();
    await hasResult(second, "in 1 step");
    const found = await page
      .locator("stlc-playground")
      .evaluateAll((all) => all.map((at) => [at.state, at.hasAttribute("readonly")]));
    assert.deepEqual(found, [
      [{ source: 'inc = ƛ "n" ⇒ `suc ` "n"  -- <b> & such\n\ninc · (inc · `zero)' }, false],
      [{ source: "(\\x. x) true", notation: "debruijn" }, true],
    ]);
    await page.locator("pre", { hasText: "main = pure ()" }).waitFor();

    // Both MkDocs themes have shortcuts on these letters.
    await retype(page, "true -- ", first);
    await page.keyboard.type("snpf/?");
    assert.equal(await first.evaluate((element) => element.state.source), "true -- snpf/?");
  });
}
