// Usage: node scripts/apt.js PACKAGE...
// Installs those of the Debian packages that are missing, for the checks in .ci/.
import { aptInstall, fail } from "./lib/shell.js";

const packages = process.argv.slice(2);
if (!aptInstall(packages)) fail(`this check needs the Debian packages ${packages.join(" ")}`);
