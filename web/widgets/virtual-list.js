// A list of any length whose rows have any height.
//
// A window of real rows stands between two spacers. While the view is on the window, scrolling is
// exact and the window follows it; when the view lands on a spacer, its position picks the row.

import { clamp, h, reveal } from "../dom.js";
import { latest } from "../latest.js";

const WINDOW = 32;
/** The window moves when the view comes within this many rows of its ends. */
const MARGIN = 4;
/** A list this short is filled in once the page is idle, for printing, searching and screen readers. */
const SHORT = 120;
/** The height taken for an unseen row, and for all of them: browsers cap an element's height. */
const ROW = 56;
const TALLEST = 4_000_000;

export class VirtualList {
  #count = 0;
  #from = 0;
  /** @type {HTMLElement[]} */
  #rows = [];
  /** Rows from this index on are out of date. */
  #stale = Infinity;
  /** @type {number | undefined} */
  #target;
  #whole = false;
  #idle = 0;
  #before = h("div", { class: "spacer" });
  #list = h("div", { role: "list" });
  #after = h("div", { class: "spacer" });
  #load;
  #onRows;

  /**
   * @param {object} options
   * @param {string} options.label
   * @param {(from: number, count: number) => Promise<HTMLElement[]>} options.load
   * @param {() => void} options.onRows called when the rows in the document have changed
   */
  constructor({ label, load, onRows }) {
    this.#load = load;
    this.#onRows = onRows;
    this.element = h(
      "div",
      { class: "rows", role: "group", tabindex: 0, "aria-label": label, onscroll: () => this.#settle() },
      this.#before,
      this.#list,
      this.#after,
    );
  }

  /**
   * Sets the number of rows.
   * @param {number} count
   * @param {number} changed the first row that is no longer what it was
   */
  resize(count, changed) {
    this.#count = count;
    this.#stale = Math.min(this.#stale, changed);
    this.#whole = false;
    clearTimeout(this.#idle);
    if (count > WINDOW && count <= SHORT) {
      this.#idle = window.setTimeout(() => {
        this.#whole = true;
        this.#settle();
      }, 300);
    }
    return this.#settle();
  }

  /**
   * Brings a row into view, and the one after it if there is room.
   * @param {number} index
   */
  reveal(index) {
    this.#target = index;
    return this.#settle();
  }

  /**
   * @param {number} index
   * @returns {HTMLElement | undefined} the row, if it is in the document
   */
  row(index) {
    return this.#rows[index - this.#from];
  }

  get #unit() {
    return Math.min(ROW, TALLEST / this.#count);
  }

  /** The rows at the top and bottom of the view. `row` is missing when the view is on a spacer. */
  #inView() {
    const { scrollTop, scrollHeight, clientHeight } = this.element;
    const shown = this.#rows.filter(
      (row) => row.offsetTop + row.offsetHeight > scrollTop && row.offsetTop < scrollTop + clientHeight,
    );
    if (shown.length > 0) {
      const first = this.#from + this.#rows.indexOf(shown[0]);
      return { first, last: first + shown.length - 1, row: shown[0] };
    }
    const above = scrollTop <= this.#before.offsetHeight;
    const below = Math.floor((scrollHeight - clientHeight - scrollTop) / this.#unit);
    const first = clamp(
      above ? Math.floor(scrollTop / this.#unit) : this.#count - 1 - below,
      0,
      this.#count - 1,
    );
    return { first, last: first };
  }

  #settle = latest(async () => {
    // Lets a new length and a row to reveal, asked for together, be met by one load.
    await Promise.resolve();
    const count = this.#count;
    const target = this.#target;
    const stale = this.#stale;
    this.#target = undefined;
    this.#stale = Infinity;

    const { first, last } = target === undefined ? this.#inView() : { first: target, last: target + 1 };
    const size = this.#whole ? count : Math.min(count, Math.max(WINDOW, last - first + 4 * MARGIN));
    const end = this.#from + this.#rows.length;
    const covered = this.#from <= Math.max(0, first - MARGIN) && end >= Math.min(count, last + 1 + MARGIN);
    const stays = covered && stale === Infinity && this.#rows.length >= size;
    if (!stays) {
      const from = clamp(Math.floor((first + last - size) / 2), 0, count - size);
      const scrolled = this.element.scrollTop;
      const rows = await this.#gather(from, from + size, stale);
      const anchor = this.#inView().row;
      const offset = (anchor?.offsetTop ?? 0) - this.element.scrollTop;
      // The scrollbar was dragged on meanwhile: these rows are no longer where the view is.
      if (!anchor && target === undefined && stale === Infinity && scrolled !== this.element.scrollTop)
        return;
      this.#install(from, rows);
      if (anchor?.isConnected) this.element.scrollTop = anchor.offsetTop - offset;
      else
        this.element.scrollTop =
          this.row(target === undefined ? first : Math.max(from, first - 1))?.offsetTop ?? 0;
    }
    if (target === undefined) return;
    for (const row of [this.row(target + 1), this.row(target)]) if (row) reveal(this.element, row);
  });

  /**
   * The rows of a range: those at hand, and the rest loaded.
   * @param {number} from
   * @param {number} to
   * @param {number} stale
   */
  async #gather(from, to, stale) {
    const keepFrom = clamp(this.#from, from, to);
    const keepTo = clamp(Math.min(this.#from + this.#rows.length, stale), keepFrom, to);
    const kept = keepFrom < keepTo ? this.#rows.slice(keepFrom - this.#from, keepTo - this.#from) : [];
    if (kept.length === 0) return this.#load(from, to - from);
    /** @type {(start: number, end: number) => Promise<HTMLElement[]> | HTMLElement[]} */
    const load = (start, end) => (start < end ? this.#load(start, end - start) : []);
    const [head, tail] = await Promise.all([load(from, keepFrom), load(keepTo, to)]);
    return [...head, ...kept, ...tail];
  }

  /**
   * Rows that stay are not moved, so that they keep the focus and the selection.
   * @param {number} from
   * @param {HTMLElement[]} rows
   */
  #install(from, rows) {
    if (this.#rows.some((row) => !rows.includes(row) && row.matches(":focus-within"))) {
      this.element.focus({ preventScroll: true });
    }
    for (const row of this.#rows) if (!rows.includes(row)) row.remove();
    const firstKept = rows.findIndex((row) => row.parentNode);
    this.#list.prepend(...rows.slice(0, Math.max(0, firstKept)));
    this.#list.append(...rows.filter((row) => !row.parentNode));
    this.#from = from;
    this.#rows = rows;
    const left = Math.max(0, this.#count - from - rows.length);
    for (const [spacer, unseen] of /** @type {const} */ ([
      [this.#before, from],
      [this.#after, left],
    ])) {
      spacer.style.height = `${Math.ceil(unseen * this.#unit)}px`;
      spacer.classList.toggle("more", unseen > 0);
    }
    this.#onRows();
  }
}
