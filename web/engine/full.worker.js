import init, { Session } from "../../build/wasm/stlc.js";
import { serve } from "./serve.js";

serve(init, Session);
