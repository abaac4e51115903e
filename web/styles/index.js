// Styles are adopted, not written into the page: no host's CSS reaches them, and no
// Content-Security-Policy objects.

import base from "./base.css?inline";
import layout from "./layout.css?inline";
import overlay from "./overlay.css?inline";
import print from "./print.css?inline";
import source from "./source.css?inline";
import text from "./text.css?inline";
import trace from "./trace.css?inline";
import tree from "./tree.css?inline";

export const styles = [base, layout, source, text, tree, trace, overlay, print].join("");

/** @type {Map<string, CSSStyleSheet>} */
const sheets = new Map();

/**
 * Applies a style sheet, which is parsed once for all the elements of a page.
 * @param {Node} within the playground's shadow root, or anything in it
 * @param {string} css
 */
export function adopt(within, css) {
  const root = /** @type {ShadowRoot} */ (within.getRootNode());
  let sheet = sheets.get(css);
  if (!sheet) {
    sheets.set(css, (sheet = new CSSStyleSheet()));
    sheet.replaceSync(css);
  }
  if (!root.adoptedStyleSheets.includes(sheet)) root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
}
