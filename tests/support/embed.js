// Reading and editing an element, for the tests of links and embeds.
import { site } from "./browser.js";

/** A page of notes with the script for embedding. */
export const notes = (body, script = `<script src="${site}embed.js"></script>`) =>
  `<!doctype html><html lang="en"><meta charset="utf-8"><link rel="icon" href="data:,">${script}<body>${body}`;

/** A source that takes one step, to the numeral `n + 1`. */
export const successorOf = (n) => `(\\x. suc x) ${n}`;

/** Waits until the result of the element, or of the only one in a page, has this text. */
export const hasResult = (scope, text) =>
  scope.locator("[part~=result]", { hasText: text }).waitFor({ timeout: 20_000 });

/** Waits until the page's element has this source. */
export const hasSource = (page, source) =>
  page.waitForFunction(
    (source) => document.querySelector("stlc-playground")?.state?.source === source,
    source,
  );

/** Opens the Share dialog, and gives its texts. */
export async function share(scope) {
  await scope.locator("[part~=share]").click();
  const dialog = scope.getByRole("dialog", { name: "Share" });
  await dialog.waitFor();
  const [link, element, frame] = await dialog
    .getByRole("textbox")
    .evaluateAll((all) => all.map(({ value }) => value));
  return { dialog, link, element, frame };
}
