// Usage: npm run fuzz -- run|check|link [LIBFUZZER OPTIONS]
// Fuzzes one target of tests/fuzz for ten minutes. Its corpus and its finds are kept under target/fuzz.
import { mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fail, output, root, run } from "./lib/shell.js";

const examples = join(root, "examples");
const sources = readdirSync(examples).map((file) => readFileSync(join(examples, file), "utf8"));

/** @type {Record<string, (string | Buffer)[]>} */
const SEEDS = {
  // With this first byte, every option is left to the source.
  run: sources.map((source) => Buffer.from([244, ...Buffer.from(source)])),
  check: sources.flatMap((code) => [
    code,
    `\`\`\`agda\n${code}\`\`\`\n`,
    `\\begin{code}\n${code}\\end{code}\n`,
  ]),
  link: readFileSync(join(root, "tests", "fixtures", "links.json"), "utf8").match(/#v\d[^"]*/g) ?? [],
};

const [target = "", ...options] = process.argv.slice(2);
if (!Object.hasOwn(SEEDS, target)) fail(`name a target: ${Object.keys(SEEDS).join(", ")}`);
if (!output("cargo", ["fuzz", "--version"])) fail("fuzzing needs `cargo install cargo-fuzz`");

const folder = join(root, "target", "fuzz");
const corpus = join(folder, target);
mkdirSync(corpus, { recursive: true });
SEEDS[target].forEach((seed, index) => writeFileSync(join(corpus, `seed-${index}`), seed));

// The code has no `unsafe` for a sanitizer to watch, and without one the stable compiler will do.
const build = [
  "--fuzz-dir",
  "tests/fuzz",
  "--target-dir",
  folder,
  "--sanitizer",
  "none",
  "--codegen-units",
  "16",
];
const limits = ["-max_total_time=600", "-max_len=4096", "-timeout=10", "-rss_limit_mb=1024"];
const finds = `-artifact_prefix=${corpus}-`;
run("cargo", ["fuzz", "run", ...build, target, corpus, "--", ...limits, finds, ...options]);
