import init, { Session } from "../../build/wasm-lean/stlc.js";
import { serve } from "./serve.js";

serve(init, Session);
