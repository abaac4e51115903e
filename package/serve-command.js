#!/usr/bin/env node
// The `stlc-playground` command.
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { listen, sendFile } from "./serve.js";

const USUAL_PORT = 5173;
const USAGE = `Usage: stlc-playground [--port N]

Serves the playground to this computer alone. Without --port it takes $PORT, else ${USUAL_PORT}, or any free
port if that is taken.`;
const site = fileURLToPath(new URL("../dist", import.meta.url));

/** @param {string | undefined} port */
async function serve(port) {
  /** @param {number} number */
  const on = (number) => listen((path, response) => sendFile(site, path, response), number);
  if (port === undefined) return on(USUAL_PORT).catch(() => on(0));
  if (!/^\d+$/.test(port) || Number(port) > 65535)
    throw new Error(`the port must be from 0 to 65535, not "${port}"`);
  return on(Number(port));
}

try {
  const { values } = parseArgs({
    options: { port: { type: "string", short: "p" }, help: { type: "boolean", short: "h" } },
  });
  if (values.help) console.log(USAGE);
  else
    console.log(
      `The playground is at ${(await serve(values.port ?? process.env.PORT)).url} (Ctrl+C stops it)`,
    );
} catch (error) {
  console.error(`error: ${error instanceof Error ? error.message : error}\n\n${USAGE}`);
  process.exitCode = 2;
}
