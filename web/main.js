// The script of index.html.
import { runAsPage } from "./app.js";
import { loadFont } from "./font/index.js";

loadFont();
runAsPage(/** @type {HTMLElement} */ (document.querySelector("stlc-playground")));
