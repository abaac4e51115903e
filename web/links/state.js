/**
 * What a link or a draft stores. A field that is absent has its default.
 * @typedef {object} State
 * @property {string} source
 * @property {number} [item] which of the source's declarations is shown
 * @property {number} [step]
 * @property {number} [gas]
 * @property {string} [calculus]
 * @property {string} [notation]
 * @property {string} [strategy]
 * @property {string} [picks] the redexes that the user chose, each as `step:path`, with spaces between
 * @property {string} [mode]
 * @property {unknown} [work] an exercise in progress, as JSON that the exercise defines
 */

export const COUNTS = ["item", "step", "gas"];
export const NAMES = ["calculus", "notation", "strategy", "picks", "mode"];

/**
 * The state in stored JSON, without the fields that are unknown or of the wrong type.
 * @param {any} stored
 * @returns {State | undefined} nothing, if there is no source
 */
export function toState(stored) {
  if (typeof stored?.source !== "string") return undefined;
  const kept = [
    ...COUNTS.filter((key) => Number.isSafeInteger(stored[key]) && stored[key] >= 0),
    ...NAMES.filter((key) => typeof stored[key] === "string"),
    ...(stored.work == null ? [] : ["work"]),
  ];
  return { source: stored.source, ...Object.fromEntries(kept.map((key) => [key, stored[key]])) };
}
