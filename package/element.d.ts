import type { State } from "./api.js";

export interface PlaygroundElement extends HTMLElement {
  /** The source and the options. Setting it replaces them all, and fires no `change` event. */
  state: State;
}

/** The `detail` of the `verdict` event, which an exercise fires at each move. */
export interface Verdict {
  mode: "derive" | "step" | "write";
  problem: string;
  /** The problem is finished; the move is right and there is more to do; the move was refused. */
  verdict: "holds" | "incomplete" | "fails";
  message: string;
  hints: number;
  mistakes: number;
  revealed: boolean;
  solved: number;
  problems: number;
}

declare global {
  interface GlobalEventHandlersEventMap {
    verdict: CustomEvent<Verdict>;
  }

  interface HTMLElementTagNameMap {
    "stlc-playground": PlaygroundElement;
  }
}
