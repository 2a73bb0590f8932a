/**
 * Help with reading and showing the files of a problem.
 * @module
 */
export { displayGrid } from "./grid_display.ts";
export type { Token } from "./lines.ts";
export { Tokens } from "./tokens.ts";
