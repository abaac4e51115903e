// A static file server for the built site, on loopback.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, resolve, sep } from "node:path";

/** @type {Record<string, string>} */
const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
  ".woff2": "font/woff2",
};

/**
 * Answers with the file at `path` under `folder`. Any origin may read it, so that notes can embed from here.
 * @param {string} folder
 * @param {string} path as in a URL, without the query
 * @param {import("node:http").ServerResponse} response
 */
export async function sendFile(folder, path, response) {
  try {
    const file = join(resolve(folder), decodeURIComponent(path), path.endsWith("/") ? "index.html" : "");
    if (!file.startsWith(resolve(folder) + sep)) throw new Error("outside the site");
    const body = await readFile(file);
    const type = TYPES[extname(file)] ?? "text/plain; charset=utf-8";
    response.writeHead(200, { "Content-Type": type, "Access-Control-Allow-Origin": "*" }).end(body);
  } catch {
    response.writeHead(404, { "Content-Type": "text/plain" }).end("Not found\n");
  }
}

/**
 * Listens on loopback.
 * @param {(path: string, response: import("node:http").ServerResponse) => unknown} answer
 * @param {number} port 0 for any free one
 * @returns {Promise<{ url: string, close: () => void }>}
 */
export function listen(answer, port) {
  const server = createServer((request, response) => answer((request.url ?? "/").split("?")[0], response));
  return new Promise((listening, failed) => {
    server.once("error", failed).listen(port, "127.0.0.1", () => {
      const address = /** @type {import("node:net").AddressInfo} */ (server.address());
      listening({
        url: `http://127.0.0.1:${address.port}/`,
        close: () => server.close().closeAllConnections(),
      });
    });
  });
}
