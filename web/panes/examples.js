// The menu of examples: each file of `examples/`, under its folder, with the line that it opens with.

import { button, fill, h } from "../dom.js";

/** @import { Workbench } from "../workbench.js" */

const FILES = /** @type {Record<string, string>} */ (
  import.meta.glob("../../examples/*/*.stlc", { query: "?raw", import: "default", eager: true })
);

export const EXAMPLES = Object.keys(FILES)
  .sort((a, b) => a.localeCompare(b, "en", { numeric: true }))
  .map((path) => {
    const source = FILES[path].trimEnd();
    const [, title, about] = /^-- *(.*?)(?:: (.*))?$/m.exec(source) ?? [];
    const group = path.split("/").at(-2)?.replace(/^\d+-/, "").replaceAll("-", " ");
    return { group, title, about, source };
  });

/**
 * @param {HTMLElement} panel
 * @param {Workbench} workbench
 */
export function fillExamples(panel, workbench) {
  panel.classList.add("examples");
  const entries = EXAMPLES.flatMap(({ group, title, about, source }, at) => [
    group !== EXAMPLES[at - 1]?.group && h("h2", {}, group),
    button([h("b", {}, title), " ", h("span", {}, about)], () => workbench.replace(source), {
      "aria-current": source === workbench.state.source && "true",
    }),
  ]);
  fill(panel, ...entries);
}
