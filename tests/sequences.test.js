// Agda's input sequences beside the plain notation.
import assert from "node:assert/strict";
import { test } from "node:test";
import { SEQUENCES, translate } from "../web/editor/sequences.js";

function typed(keys) {
  let line = "";
  for (const key of keys) {
    const change = translate(line, key);
    line += key;
    if (change) line = line.slice(0, -change.length) + change.insert;
  }
  return line;
}

test("the book's sequences give its symbols", () => {
  for (const [keys, line] of [
    ['\\Gl- "x" \\=> ` "x" \\cdot `zero', 'ƛ "x" ⇒ ` "x" · `zero'],
    ["\\0 \\|- M \\: `\\bN", "∅ ⊢ M ⦂ `ℕ"],
    ["\\em\\to\\< \\Gx-\\cdot\\_1 \\Gb-\\Gl- \\>", "—→⟨ ξ-·₁ β-ƛ ⟩"],
    ["two\\^c \\em\\rr- S\\' \\qed ", "twoᶜ —↠ S′ ∎ "],
    ["\\Gl[ x \\: \\bB ]", "λ[ x ⦂ 𝔹 ]"],
    ["\\Glx. x", "λx. x"],
    ["V `\\:: W", "V `∷ W"],
  ]) {
    assert.equal(typed(keys), line);
  }
});

test("every sequence of more than a letter is done by a space at the latest", () => {
  for (const [keys, symbol] of SEQUENCES) {
    if (!/^[a-z]$/.test(keys)) assert.equal(typed(`\\${keys} `), `${symbol} `, keys);
  }
});

test("plain abstractions stay as they are typed", () => {
  for (const line of [
    "\\x. x",
    "\\x y. x",
    "\\x -> x",
    "\\x->x",
    "\\u d r. u",
    "\\n:Nat. suc n",
    "\\x:Bool->Bool.x",
    "\\top. \\mu:Nat. \\total next. top",
    "\\f.\\x.f (f x)",
    "\\_. 0",
    "\\to'. to'",
  ]) {
    assert.equal(typed(line), line);
  }
});
