/**
 * Help with reading and showing the files of a problem.
 * @module
 */
export * from "./grid_display.ts";
export * from "./tokens.ts";
