// Records what a release promises: deno run -A tests/releases/freeze.ts NAME [CHECKOUT]
import { fileURLToPath } from "node:url";
import { typesOf } from "./declarations.ts";
import { surfaceOf, writeSurface } from "./surface.ts";

const [release, checkout = fileURLToPath(new URL("../..", import.meta.url))] = Deno.args;
if (!release) throw new Error("name the release");
const root = Deno.realPathSync(checkout);
const folder = new URL(`${release}/`, import.meta.url);
const surface = await surfaceOf(root);
Deno.mkdirSync(folder, { recursive: true });
Deno.writeTextFileSync(new URL("surface.txt", folder), writeSurface(surface));
Deno.writeTextFileSync(new URL("types.ts", folder), typesOf(root, release, [...surface.get("exports")]));
