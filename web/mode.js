// Exercises. `mode=NAME` hands the place of the results to `exercises/NAME.mode.js`, loaded on demand.

import { h } from "./dom.js";

/** @import { Playground } from "./playground.js" */
/** @import { Program } from "./view.js" */
/** @import { Workbench } from "./workbench.js" */

/**
 * What a mode's module exports. `mount` fills `container`; the workbench gives it the state and the
 * engine, and it fires its events on `element`.
 * @typedef {(container: HTMLElement, workbench: Workbench, element: Playground) => Exercise} Mount
 *
 * @typedef {object} Exercise
 * @property {(program: Program) => boolean | Promise<boolean>} show called after each reading of the
 *   source; says whether the derivation and the trace are to stay hidden
 */

const MODES = /** @type {Record<string, () => Promise<{ mount: Mount }>>} */ (
  import.meta.glob("./exercises/*.mode.js")
);

export class Mode {
  element = h("div", { class: "exercise", hidden: true });
  /** @type {string | undefined} */
  #name;
  /** @type {Exercise | undefined} */
  #exercise;
  #workbench;
  #playground;

  /**
   * @param {Workbench} workbench
   * @param {Playground} playground
   */
  constructor(workbench, playground) {
    this.#workbench = workbench;
    this.#playground = playground;
  }

  /**
   * @param {Program} program
   * @returns {Promise<boolean>} whether the results are to stay hidden
   */
  async show(program) {
    const name = this.#workbench.state.mode;
    if (name !== this.#name) {
      const module = await MODES[`./exercises/${name}.mode.js`]?.();
      if (name && !module) this.#workbench.notify(`There is no mode "${name}".`);
      this.#name = name;
      this.element.replaceChildren();
      this.element.hidden = !module;
      this.#exercise = module?.mount(this.element, this.#workbench, this.#playground);
    }
    return this.#exercise?.show(program) ?? false;
  }
}
