// The messages between the page and the worker. The worker answers every call, in the order they were sent.

/**
 * @typedef {{ kind: "load", wasm: ArrayBuffer }
 *   | { kind: "call", session: number, method: string, params: unknown }
 *   | { kind: "close", session: number }} Request
 */

/**
 * After `crashed` the wasm's memory cannot be trusted, and the worker must be replaced.
 * @typedef {{ kind: "loaded" }
 *   | { kind: "result", value: unknown }
 *   | { kind: "error", message: string }
 *   | { kind: "crashed", message: string }} Reply
 */

export {};
