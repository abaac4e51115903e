// Puts the panes together around one session of the engine, and keeps them true to the state.

import { fill, h, iconButton } from "./dom.js";
import { Editor } from "./editor/editor.js";
import { engines } from "./engine/index.js";
import { Files } from "./files.js";
import { latest, report } from "./latest.js";
import { Mode } from "./mode.js";
import { renderDiagnostics } from "./panes/diagnostics.js";
import { ItemList } from "./panes/items.js";
import { Results } from "./panes/results.js";
import { Toolbar } from "./panes/toolbar.js";
import { Pointing } from "./pointing.js";

/** @import { Connection } from "./engine/engine.js" */
/** @import { State } from "./links/state.js" */
/** @import { Playground } from "./playground.js" */
/** @import { Ask, Program, Shown } from "./view.js" */

/**
 * Why the state changed: the text was edited, or replaced by an example or a file; an option was
 * chosen; the place in the same trace moved; or work was done on an exercise.
 * @typedef {"edit" | "load" | "option" | "step" | "work"} Cause
 *
 * @typedef {object} Store the element's state, as the panes see it
 * @property {State} state
 * @property {(changes: Partial<State>, cause: Cause) => void} update also shows what follows from them
 */

/** What a new text, or another of its declarations, does not inherit. */
const POSITION = { step: undefined, picks: undefined };
const SETTINGS = {
  item: undefined,
  gas: undefined,
  calculus: undefined,
  strategy: undefined,
  mode: undefined,
  work: undefined,
};

export class Workbench {
  /** @type {Connection | undefined} */
  #connection;
  #opened = false;
  /**
   * Calls that wait for the element to come back into the page.
   * @type {(() => void)[]}
   */
  #paused = [];
  #prelude = "";
  /**
   * What the core last said of the source.
   * @type {Program | undefined}
   */
  #program;
  #readOnly = false;
  /** The source is an exercise's, and is not to be typed in by mistake. */
  #locked = false;
  /**
   * Where the user last typed; missing if the text came whole.
   * @type {number | undefined}
   */
  #cursor;
  /** The text is new, and the editor has yet to scroll to what matters in it. */
  #arrived = true;
  files = new Files(this);
  #element;
  #record;
  #editor;
  #items;
  #toolbar;
  #results;
  #mode;
  #notices = h("div", { class: "notices", role: "alert" });
  #nothing = h("p", { class: "nothing" });
  #diagnostics = h("div", { class: "diagnostics", role: "group", "aria-label": "Diagnostics", hidden: true });

  /**
   * @param {Playground} element
   * @param {HTMLElement} frame
   * @param {Store["update"]} record changes the element's state and announces it
   */
  constructor(element, frame, record) {
    this.#element = element;
    this.#record = record;
    const app = element.hasAttribute("app");
    this.#editor = new Editor({
      onEdit: (cursor) => {
        this.#cursor = cursor;
        this.update({ source: this.#editor.text, ...POSITION }, "edit");
      },
      onPoint: (offset) => pointing.pointInSource(offset),
      inspect: async (offset) => (this.#mode.isOn ? undefined : this.ask("inspect", { offset, step: 0 })),
    });
    this.#items = new ItemList(({ index, span }) => {
      this.#editor.show(span, false);
      this.update({ item: index, ...POSITION }, "option");
    });
    this.#results = new Results(this.ask, this);
    this.#toolbar = new Toolbar(this, element, app);
    this.#mode = new Mode(this, element);
    const pointing = new Pointing(this.#results.element, this.#editor, this.ask, () => this.#results.step);
    const source = h("div", { class: "source" }, this.#editor.element, this.#items.element);
    const work = h(app ? "main" : "div", { class: "work" }, this.#notices, source, this.#diagnostics);
    work.append(this.#mode.element, this.#results.element, this.#nothing);
    this.files.receiveIn(frame, () => !element.hasAttribute("readonly"));
    fill(frame, ...(app ? [this.#toolbar.element, work] : [work, this.#toolbar.element]));
    this.#editor.text = this.state.source;
  }

  get state() {
    return this.#element.state;
  }

  /** The state with the prelude written into it, so that it stands alone. */
  get wholeState() {
    const { state } = this;
    if (!this.#prelude) return state;
    const { prelude = { text: `${this.#prelude}\n\n`, items: 0 }, item, shown } = this.#program ?? {};
    const index = item ?? shown?.item;
    const source = prelude.text + state.source;
    return index === undefined ? { ...state, source } : { ...state, source, item: prelude.items + index };
  }

  /** @type {Store["update"]} */
  update(changes, cause) {
    this.#record(changes, cause);
    if (cause === "edit") this.#read();
    else if (cause === "load" || cause === "option") this.load();
  }

  /** @type {Ask} */
  ask = (method, params) => {
    // Panes that are still at work when the element leaves the page must not open a session again.
    if (!this.#element.isConnected)
      return new Promise((resume) => this.#paused.push(() => resume(this.ask(method, params))));
    // Exercises are judged by the full build, so the lean one would be a wasted download.
    if (this.state.mode) engines.skipLean();
    this.#connection ??= engines.connect(
      ({ message, culprit }) => {
        if (!culprit) return this.load();
        this.notify(message);
        this.#results.halt();
        this.#dim(true);
      },
      (message) => this.notify(message),
    );
    return this.#connection.call(method, params);
  };

  /**
   * Starts to work.
   * @param {AbortSignal} signal aborted when the element leaves the page
   */
  open(signal) {
    this.#opened = true;
    this.load();
    for (const resume of this.#paused.splice(0)) resume();
    if (!this.#element.hasAttribute("app")) return;
    // The whole window is ours, so the arrow keys step wherever they have no other meaning.
    this.#element.shadowRoot?.addEventListener(
      "keydown",
      (event) => this.#results.trace.onKey(/** @type {KeyboardEvent} */ (event)),
      { signal },
    );
    document.addEventListener(
      "keydown",
      (event) => event.target === document.body && this.#results.trace.onKey(event),
      { signal },
    );
  }

  close() {
    this.#opened = false;
    this.#results.halt();
    // Calls under way are let finish, so that no pane is left waiting if the element comes back.
    const connection = this.#connection;
    this.#connection = undefined;
    connection?.call("rows", {}).catch(report).finally(connection.close);
  }

  /** Shows the state anew, after anything but typing. */
  load() {
    this.#cursor = undefined;
    this.#arrived ||= this.#editor.text !== this.state.source;
    this.#editor.text = this.state.source;
    this.#read();
  }

  /**
   * Replaces the text, and the settings that belonged to the old one.
   * @param {string} source
   * @param {Partial<State>} [settings]
   */
  replace(source, settings) {
    this.update({ ...POSITION, ...SETTINGS, ...settings, source }, "load");
  }

  /** @param {string} prelude */
  setPrelude(prelude) {
    if (prelude === this.#prelude) return;
    this.#prelude = prelude;
    this.#read();
  }

  /** @param {boolean} readOnly */
  setReadOnly(readOnly) {
    this.#readOnly = readOnly;
    this.#editor.setReadOnly(readOnly || this.#locked);
  }

  /** @param {boolean} locked */
  lock(locked) {
    this.#locked = locked;
    this.setReadOnly(this.#readOnly);
  }

  /** The last change to the source was typed. */
  get isTyping() {
    return this.#cursor !== undefined;
  }

  /**
   * Shows the derivation and the trace of the session's term, or hides them.
   * @param {Shown | undefined} shown
   */
  display(shown) {
    this.#results.show(shown);
  }

  /**
   * @param {string} text
   * @returns {undefined}
   */
  notify(text) {
    if ([...this.#notices.children].some((notice) => notice.textContent === text)) return;
    /** @type {HTMLElement} */
    const notice = h(
      "p",
      { class: "notice" },
      h("span", {}, text),
      iconButton("close", "Dismiss", () => notice.remove()),
    );
    this.#notices.append(notice);
  }

  #read = latest(async () => {
    if (!this.#opened) return;
    const { source, item, calculus, notation, strategy, picks } = this.state;
    const cursor = this.#cursor;
    const reading = await this.ask("read", {
      source,
      prelude: this.#prelude,
      item,
      cursor,
      calculus,
      notation,
      strategy,
      picks,
    });
    const program = (this.#program = this.#mode.conceal(reading));
    // Typing in another query or claim turns to it.
    if (cursor !== undefined && !reading.stale && program.item !== this.state.item)
      this.#record({ item: program.item }, "edit");
    for (const problem of program.problems) this.notify(problem);

    this.#editor.annotate(source, program);
    const chosen = program.stale ? undefined : (program.item ?? program.shown?.item);
    this.#items.show(program.items, chosen);
    const notable =
      program.diagnostics.find(({ severity }) => severity === "error") ?? program.items[chosen ?? -1];
    if (this.#arrived && notable) this.#editor.show(notable.span, false);
    this.#arrived = false;
    this.#toolbar.show(program);
    fill(
      this.#diagnostics,
      ...renderDiagnostics(
        program.diagnostics,
        (span) => this.#editor.show(span, true),
        this.#element.hasAttribute("readonly") ? undefined : (line) => this.#prepend(line),
      ),
    );
    this.#diagnostics.hidden = program.diagnostics.length === 0;
    this.#nothing.textContent = program.nothing ?? "";
    this.#dim(program.stale);
    if (!this.#mode.isOn && !program.stale) this.display(program.shown);
    await this.#mode.show();
  });

  /** @param {boolean} stale */
  #dim(stale) {
    this.#results.element.classList.toggle("stale", stale);
  }

  /** @param {string} line a declaration */
  #prepend(line) {
    const { source, item } = this.state;
    this.#record(
      { ...POSITION, source: `${line}\n\n${source}`, item: item === undefined ? item : item + 1 },
      "edit",
    );
    this.load();
  }
}
