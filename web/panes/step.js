// A step opened up: its tree of ξ rules over a β rule, and the substitution that it made.

import { button, h } from "../dom.js";
import { renderText } from "../text.js";
import { Tree } from "../widgets/tree.js";
import { Viewport } from "../widgets/viewport.js";
import { openRule } from "./rules.js";

/** @import { Ask, Step } from "../view.js" */

/**
 * @param {Step} detail
 * @param {number} step
 * @param {Ask} ask
 * @param {(path: string) => void} reduce
 * @returns {HTMLElement | undefined}
 */
export function explain({ evidence, notes, others }, step, ask, reduce) {
  /** @type {Tree} */
  const tree = new Tree({
    label: "Evidence for the step",
    onRule: ({ id }, anchor) => openRule(ask, anchor, { step, tree: "evidence", id }),
    onLayout: () => viewport.update(),
  });
  const viewport = new Viewport(tree.element, "View of the evidence", () => tree.item(""));
  tree.show(evidence);
  return h(
    "div",
    { class: "explanation" },
    evidence.length > 0 && viewport.element,
    ...notes.map((note) => h("p", {}, renderText(note))),
    others.length > 0 &&
      h(
        "p",
        { class: "others" },
        h("span", { class: "t-prose" }, "Reduce instead: "),
        ...others.map(({ path, term }) => button(renderText(term), () => reduce(path))),
      ),
  );
}
