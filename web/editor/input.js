// Typing aids: Agda's input sequences, and completion of them and of the source's names.

import {
  acceptCompletion,
  autocompletion,
  closeCompletion,
  moveCompletionSelection,
  startCompletion,
} from "@codemirror/autocomplete";
import { isolateHistory } from "@codemirror/commands";
import { Prec } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { SEQUENCES, finish, translate } from "./sequences.js";

/** @import { CompletionContext } from "@codemirror/autocomplete" */

/** @type {(view: EditorView, at: number) => string} */
const before = (view, at) => view.state.sliceDoc(Math.max(0, at - 16), at);

/**
 * Puts a symbol for the characters before the cursor, as a change that Undo takes back alone.
 * @param {EditorView} view
 * @param {number} length
 * @param {string} insert
 */
function replace(view, length, insert) {
  const to = view.state.selection.main.head;
  view.dispatch({
    changes: { from: to - length, to, insert },
    selection: { anchor: to - length + insert.length },
    annotations: isolateHistory.of("full"),
    userEvent: "input.symbol",
  });
  return true;
}

const sequences = EditorView.inputHandler.of((view, from, to, typed, insertion) => {
  const change = from === to && typed.length === 1 && !view.composing && translate(before(view, from), typed);
  if (!change) return false;
  view.dispatch(insertion());
  return replace(view, change.length, change.insert);
});

/**
 * Ends a sequence that is still waiting.
 * @param {EditorView} view
 * @param {string} key
 */
function finishSequence(view, key) {
  const { empty, head } = view.state.selection.main;
  const change = empty && !view.state.readOnly && finish(before(view, head), key);
  return change ? replace(view, change.length, change.insert) : false;
}

/** @param {CompletionContext} context */
function completeSequence(context) {
  const typed = context.matchBefore(context.explicit ? /\\[^\s\\]*/ : /\\[^\s\\]{2,}/);
  if (!typed) return null;
  const options = [...SEQUENCES]
    .map(([keys, symbol]) => ({ label: `\\${keys}`, detail: symbol, apply: symbol }))
    .filter(({ label }) => label.startsWith(typed.text));
  return { from: typed.from, options, filter: false };
}

/** @param {() => string[]} names the names that the source declares */
export function typingAids(names) {
  /** @param {CompletionContext} context */
  function completeName(context) {
    const typed = context.matchBefore(/[^\s(){}.;·]*/u);
    if (!typed || (typed.text.length < 2 && !context.explicit)) return null;
    const options = names().filter((name) => name !== typed.text && name.startsWith(typed.text));
    return { from: typed.from, options: options.map((label) => ({ label })), filter: false };
  }
  // Enter always starts a line and never completes; Tab leaves the editor unless it has something to finish.
  const keys = keymap.of([
    { key: "Tab", run: (view) => finishSequence(view, "Tab") || acceptCompletion(view) },
    { key: "Enter", run: (view) => finishSequence(view, "Enter") && false },
    { key: "Ctrl-Space", run: startCompletion },
    { key: "Escape", run: closeCompletion },
    { key: "ArrowDown", run: moveCompletionSelection(true) },
    { key: "ArrowUp", run: moveCompletionSelection(false) },
  ]);
  const override = [completeSequence, completeName];
  return [
    sequences,
    Prec.high(keys),
    autocompletion({ override, defaultKeymap: false, icons: false, interactionDelay: 0 }),
  ];
}
