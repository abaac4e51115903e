// What the engine's session answers. The Rust side of these types is in crates/wasm.

/** @import * as Exercise from "./exercises/view.js" */

/**
 * A range of the source, in UTF-16 code units.
 * @typedef {{ from: number, to: number }} Span
 */

/**
 * Printed text. A piece is plain text; a token; the opening of a subterm or of a marked part; or, if
 * it is nothing, the closing of one. Tokens with one `key` belong together.
 * @typedef {string | { text: string, role: string, key?: string } | { enter?: string, mark?: string } | null | undefined} Piece
 * @typedef {Piece[]} Text
 */

/**
 * A subterm of the term after `step` steps. A path has one digit for each child taken.
 * @typedef {{ step: number, path: string }} Place
 */

/**
 * @typedef {object} Program what reading the source gives
 * @property {ArrayLike<number>} tokens from, to and role of each token, in order
 * @property {string[]} roles
 * @property {string[]} names
 * @property {Diagnostic[]} diagnostics
 * @property {Item[]} items
 * @property {number} [item] the choice of item to keep in the state; missing where it is the default
 * @property {Shown} [shown]
 * @property {string} [nothing] why nothing is shown
 * @property {boolean} stale the text is broken, and `shown` is still the last good one
 * @property {Record<"calculus" | "notation" | "strategy", string[]>} options
 * @property {string[]} problems with the options that were asked for
 * @property {{ text: string, items: number }} [prelude] as it would be written into the source
 */

/**
 * @typedef {object} Diagnostic
 * @property {"error" | "warning" | "note"} severity
 * @property {string} code
 * @property {string} message
 * @property {Text[]} details
 * @property {string} [fix] a line that mends it, if put at the top of the source
 * @property {Span} span
 * @property {number} line
 * @property {number} column
 */

/**
 * @typedef {object} Item a declaration
 * @property {number} index
 * @property {string} kind
 * @property {string} label
 * @property {"holds" | "fails" | "incomplete" | "skipped"} [verdict]
 * @property {Span} span
 * @property {number} line
 */

/**
 * @typedef {object} Shown the item whose derivation and trace are on show
 * @property {number} item
 * @property {string} calculus
 * @property {string} strategy
 * @property {string} setting calculus and strategy, in a few words
 * @property {string} colon
 * @property {Text} [type]
 * @property {string} [fallback] a calculus in which a term with no type would do
 * @property {Text[]} facts
 * @property {boolean} reduces it has a trace
 */

/**
 * @typedef {object} Run how far the reduction has come
 * @property {number} steps
 * @property {number} gas
 * @property {"value" | "normal" | "stuck" | "out-of-gas" | "too-large"} [outcome] missing while it goes on
 * @property {string} arrow
 * @property {Text} [result]
 * @property {string} [remark]
 * @property {Text} ending what stands under the last term
 * @property {boolean} chosen the user picked some of the redexes
 */

/**
 * @typedef {object} Row a term of the trace, and the step that leaves it
 * @property {Text} term
 * @property {Text} [evidence]
 */

/**
 * @typedef {object} Step
 * @property {string[]} copies the paths, in the next term, of what was substituted
 * @property {string[]} others the paths of the redexes that the step passes over
 */

/**
 * @typedef {object} Explanation a step opened up
 * @property {TreeNode[]} evidence
 * @property {Text[]} notes on the substitution
 * @property {Text} [term] more of a term that its row shortens
 * @property {{ path: string, term: Text }[]} others the redexes that the step passes over
 */

/**
 * @typedef {object} TreeNode one judgement of a tree that is listed in preorder
 * @property {string} id empty at the root
 * @property {number} depth
 * @property {Text} judgement
 * @property {string} rule
 * @property {boolean} [ours] the book has no such rule
 * @property {"definition" | "gap" | "hole" | "premise"} [kind] for what is not a rule; a premise has no bar
 * @property {"failed" | "blamed" | "pending"} [status] the failed rule blames a premise
 * @property {"open" | "closed"} [fold] for a node with premises
 * @property {boolean} [marked] it is part of the redex's subtree
 */

/**
 * @typedef {object} Derivation
 * @property {string} title
 * @property {TreeNode[]} nodes
 * @property {Text[]} names what the names of contexts and types stand for
 * @property {{ text: Text, failure: boolean }[]} notes
 *
 * @typedef {{ id: string, open: boolean }} Fold
 */

/**
 * @typedef {{ name: string, ours: boolean, premises: Text[], conclusion: Text }} Schema a rule in general form
 * @typedef {{ step: number, tree: "derivation" | "evidence", id: string }} RuleUse
 */

/**
 * Where a subterm was written and, for a variable, its binder.
 * @typedef {{ span: Span, binder?: Span }} Written
 *
 * @typedef {object} Inspection the subterm at a place in the source
 * @property {Written} written
 * @property {Text} [typing]
 * @property {Place[]} places where it is on show
 */

/**
 * @typedef {object} ReductionGraph
 * @property {{ term: Text, route: string[], note?: string }[]} nodes `route` has the redexes that lead there
 * @property {{ from: number, to: number, rule: string, redexes: number, taken: boolean }[]} edges
 * @property {boolean} complete
 */

/**
 * @typedef {object} Export
 * @property {string} [text] missing if nothing could be exported
 * @property {string} file
 * @property {string} mime
 * @property {string[]} problems what was left out, or why there is no text
 */

/**
 * @typedef {object} Reading
 * @property {string} source
 * @property {string} prelude
 * @property {number} [cursor] where the user just typed
 * @property {number} [item]
 * @property {string} [calculus]
 * @property {string} [notation]
 * @property {string} [strategy]
 * @property {string} [picks]
 */

/**
 * Each method of the session, with what it takes and what it gives.
 * @typedef {object} Methods
 * @property {[Uint8Array, string]} decode
 * @property {[Reading, Program]} read
 * @property {[{ gas?: number, reach: number, brief: boolean }, Run | undefined]} run
 * @property {[{ from: number, count: number }, Row[]]} rows
 * @property {[{ step: number }, Step | undefined]} step
 * @property {[{ step: number, columns: number }, Explanation | undefined]} explain
 * @property {[{ step: number, columns: number, unfolded: boolean, folds: Fold[] }, Derivation | undefined]} derivation
 * @property {[{ offset: number, step: number }, Inspection | undefined]} inspect
 * @property {[Place, Written | undefined]} locate
 * @property {[RuleUse, { schema: Schema, letters: Text[] } | undefined]} rule
 * @property {[undefined, { calculus: string, groups: { title: string, schemas: Schema[] }[] }]} reference
 * @property {[{ format: string, only: string, gas?: number }, Export]} export
 * @property {[undefined, ReductionGraph | undefined]} graph
 * @property {[undefined, Exercise.Problem[]]} problems
 * @property {[Exercise.Request, Exercise.Reply<Exercise.DeriveBoard>]} deriving
 * @property {[Exercise.Request, Exercise.Reply<Exercise.StepBoard>]} stepping
 * @property {[Exercise.Request, Exercise.Reply<Exercise.WriteBoard>]} writing
 */

/** @typedef {<Name extends keyof Methods>(method: Name, params: Methods[Name][0]) => Promise<Methods[Name][1]>} Ask */

export {};
