import assert from "node:assert/strict";
import test from "node:test";
import { check, exportAs, link, readLink, run } from "stlc-playground";

const TWICE = "(\\x. suc x) ((\\y. y) 0)";

test("run gives plain JSON, and heeds its options", () => {
  const report = run('(ƛ "n" ⇒ `suc ` "n") · `zero');
  assert.deepEqual(report, JSON.parse(JSON.stringify(report)));
  const [{ type, derivation, steps, reason }] = report.queries;
  assert.deepEqual([type, derivation, reason], ["`ℕ", "⊢ƛ (⊢suc (⊢` Z)) · ⊢zero", null]);
  assert.deepEqual(steps, [{ rule: "β-ƛ V-zero", term: "`suc `zero", canonical: "(suc zero)" }]);

  const query = (options) => run(TWICE, options).queries[0];
  assert.deepEqual([query({ last: true }).steps, query({ last: true }).stepCount], [[], 2]);
  assert.deepEqual(query({ step: 2 }).steps, query().steps.slice(1));
  assert.equal(query({ gas: 1 }).outcome, "out-of-gas");
  assert.equal(query({ strategy: "name", calculus: undefined }).strategy, "name");
});

test("an error in the source is reported, and one in the call is thrown", () => {
  assert.equal(run("zero zero").diagnostics[0].code, "mismatch");
  assert.throws(() => run(), /source must be a string/);
  assert.throws(() => run("zero", { gas: -1 }), /whole number/);
  assert.throws(() => run("zero", { gas: "5" }), /must be a number/);
  assert.throws(() => run("zero", { fuel: 5 }), /fuel is not one of/);
  assert.throws(() => run("zero", { calculus: "F" }), /F is not one of pcf/);
});

test("the deepest nesting allowed fits Node's stack, and deeper is an error", () => {
  const nested = (depth) => run(`${"(".repeat(depth)}zero${")".repeat(depth)}`);
  assert.deepEqual(nested(500).diagnostics, []);
  assert.equal(nested(200_000).diagnostics[0].code, "limit");
});

test("check judges claims, with the lines of a literate file", () => {
  const text = `Prose.\n\n\`\`\`agda\ngood : ${TWICE} —↠ 1\nbad : ${TWICE} —↠ 2\n\`\`\`\n`;
  assert.deepEqual(check(text, { file: "a.lagda.md" }).claims, [
    { file: "a.lagda.md", line: 4, name: "good", verdict: "holds" },
    { file: "a.lagda.md", line: 5, name: "bad", verdict: "fails" },
  ]);
});

test("exportAs gives a document, or says why there is none", () => {
  assert.match(exportAs(TWICE, "agda", { module: "Twice" }).text, /^module Twice where$/m);
  const { text } = exportAs(TWICE, "text", { only: "trace" });
  assert.ok(text.includes("β-ƛ") && !text.includes("⊢"), text);
  const failed = exportAs("(", "svg");
  assert.deepEqual([failed.text, failed.diagnostics[0].code], [null, "syntax"]);
  assert.throws(() => exportAs(TWICE, "pdf"), /pdf is not one of agda/);
  assert.throws(() => exportAs(TWICE, "agda", { module: "a b" }), /cannot be called/);
});

test("links go there and back", async () => {
  const address = await link({ source: TWICE, step: 1 }, "https://example.org/#old");
  assert.ok(address.startsWith("https://example.org/#v1="));
  assert.deepEqual(await readLink(address), { source: TWICE, step: 1 });
  await assert.rejects(readLink(address.slice(0, -5)), /cut short/);
  await assert.rejects(readLink("https://example.org/"), /not a link/);
});
