import type { State } from "./api.js";

export interface PlaygroundElement extends HTMLElement {
  /** The source and the options. Setting it replaces them all, and fires no `change` event. */
  state: State;
}

declare global {
  interface HTMLElementTagNameMap {
    "stlc-playground": PlaygroundElement;
  }
}
