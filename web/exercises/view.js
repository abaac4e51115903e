// What the engine answers about exercises. The Rust side of these types is crates/wasm/src/exercise.rs.

/** @import { Schema, Shown, Span, Text, TreeNode } from "../view.js" */

/**
 * @typedef {{ item?: number, name: string }} Problem
 *
 * @typedef {object} Feedback
 * @property {"holds" | "incomplete" | "fails"} verdict solved; right so far; refused
 * @property {Text} message
 * @property {boolean} mistake
 * @property {Schema} [schema] the rule that the message is about
 *
 * @typedef {{ move: string, label: string, schema?: Schema }} Choice a move on offer
 */

/**
 * @typedef {object} Request
 * @property {number} [item]
 * @property {number} [gas]
 * @property {string[]} [moves]
 * @property {string} [attempt] one more move, to be judged
 * @property {number} [hint] how many hints have been given at this point
 * @property {string} [at] the hole to give the choices for
 * @property {string[]} [answers]
 * @property {boolean} [tried] the answers are to be judged
 * @property {number} [blank] the blank that a hint is for
 * @property {number} [open] the trial to show
 * @property {string} [picks]
 */

/**
 * @template Board
 * @typedef {object} Reply
 * @property {string} [trouble] why there is no exercise
 * @property {Board} [board]
 * @property {number} made how many of the moves were made, with the attempt
 * @property {boolean} solved
 * @property {Feedback} [feedback]
 */

/**
 * @typedef {object} DeriveBoard
 * @property {TreeNode[]} nodes
 * @property {Text[]} contexts
 * @property {string[]} holes
 * @property {string} [at] the hole that the choices are for
 * @property {Text} [goal]
 * @property {Text[]} notes
 * @property {Choice[]} choices
 * @property {Choice} refutation
 */

/**
 * @typedef {object} StepBoard
 * @property {{ term: Text, evidence?: Text, revealed: boolean }[]} lines the last is the term asked about
 * @property {Text[]} definitions of the names in it
 * @property {"redex" | "rules" | "term" | "over"} phase
 * @property {string} strategy
 * @property {string} [subject] the subterm that the next rule is about
 * @property {Choice[]} choices
 * @property {Span} [slip] in the term that was written
 */

/**
 * @typedef {object} WriteBoard
 * @property {{ owner: string, whole: boolean, goal?: Text, slip?: Span }[]} blanks
 * @property {{ label: string, verdict?: Feedback["verdict"], reason?: string, opens: boolean }[]} trials
 * @property {number} [open]
 * @property {Shown} [shown]
 */

export {};
