// Work in progress: the `work` of a link or a draft. docs/exercises.md gives the format.

/**
 * What a student has done on one problem. It holds no verdict: the engine judges it again each time.
 * @typedef {object} Sheet
 * @property {string[]} moves
 * @property {string[]} answers what is typed in the fields
 * @property {boolean} tried the answers were handed in as they are
 * @property {number} hints
 * @property {number} mistakes
 * @property {boolean} revealed an answer was asked for
 */

const VERSION = 1;

/** @type {(value: unknown) => string[]} */
const texts = (value) =>
  Array.isArray(value) && value.every((text) => typeof text === "string") ? value : [];

/** @type {(value: any) => number} */
const count = (value) => (Number.isSafeInteger(value) && value > 0 ? value : 0);

/** @type {(work: any) => Record<string, any>} */
const sheetsOf = (work) => (work?.version === VERSION && work.sheets) || {};

/** @type {(work: any) => boolean} */
export const isNewer = (work) => work?.version > VERSION;

/**
 * A problem's sheet. What is missing, or of the wrong type, is blank.
 * @param {unknown} work
 * @param {string} mode
 * @param {string} problem
 * @returns {Sheet}
 */
export function sheetIn(work, mode, problem) {
  const stored = sheetsOf(work)[`${mode} ${problem}`];
  return {
    moves: texts(stored?.moves),
    answers: texts(stored?.answers),
    tried: stored?.tried === true,
    hints: count(stored?.hints),
    mistakes: count(stored?.mistakes),
    revealed: stored?.revealed === true,
  };
}

/**
 * The work with one sheet replaced. The others stay, also where the source no longer has their problem.
 * @param {unknown} work
 * @param {string} mode
 * @param {string} problem
 * @param {Sheet} sheet
 */
export function withSheet(work, mode, problem, sheet) {
  const filled = Object.entries(sheet).filter(([, value]) =>
    Array.isArray(value) ? value.some(Boolean) : value,
  );
  return {
    version: VERSION,
    sheets: { ...sheetsOf(work), [`${mode} ${problem}`]: Object.fromEntries(filled) },
  };
}
