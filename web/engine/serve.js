// Inside the worker: one wasm instance, holding a Session for each element.

/** @import { Reply, Request } from "./protocol.js" */

/** @param {Reply} message */
const reply = (message) => postMessage(message);

/**
 * Whether Rust was cut off in mid-call, by a trap or a full stack (which Firefox calls an InternalError).
 * @param {unknown} error
 */
const isCrash = (error) =>
  error instanceof Error && ["RuntimeError", "RangeError", "InternalError"].includes(error.name);

/**
 * Answers the page's requests, with what wasm-bindgen made of one build.
 * @param {(options: { module_or_path: ArrayBuffer }) => Promise<unknown>} init
 * @param {new () => any} Session
 */
export function serve(init, Session) {
  /** @type {Map<number, any>} */
  const sessions = new Map();

  /** @param {Request} request */
  async function handle(request) {
    switch (request.kind) {
      case "load":
        await init({ module_or_path: request.wasm });
        return reply({ kind: "loaded" });
      case "call":
        if (!sessions.has(request.session)) sessions.set(request.session, new Session());
        return reply({
          kind: "result",
          value: sessions.get(request.session)[request.method](request.params),
        });
      case "close":
        sessions.get(request.session)?.free();
        sessions.delete(request.session);
    }
  }

  onmessage = (/** @type {MessageEvent<Request>} */ { data }) =>
    handle(data).catch((error) => {
      const kind = data.kind === "call" && !isCrash(error) ? "error" : "crashed";
      reply({ kind, message: error instanceof Error ? error.message : String(error) });
    });
}
