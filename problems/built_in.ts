import type { Plugin } from "../core/mod.ts";
import { flatzinc } from "./flatzinc/mod.ts";
import "./flatzinc/translations/all.ts";
import { jobshop } from "./jobshop/mod.ts";
import { magic } from "./magic/mod.ts";
import { mknap } from "./mknap/mod.ts";
import { qwh } from "./qwh/mod.ts";

export const builtInProblems: readonly Plugin[] = [qwh, magic, mknap, jobshop, flatzinc];
