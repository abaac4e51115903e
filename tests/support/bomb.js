import { constants, deflateRawSync } from "node:zlib";

/** A fragment that inflates to this many MiB: one block of a MiB, repeated. */
export function bomb(mebibytes) {
  const block = deflateRawSync(Buffer.alloc(2 ** 20, " "), { finishFlush: constants.Z_FULL_FLUSH });
  const zlibHeader = Buffer.from([0x78, 0x9c]);
  return `#v1=${Buffer.concat([zlibHeader, ...Array(mebibytes).fill(block)]).toString("base64url")}`;
}
