import { relative } from "node:path";
import { fileURLToPath } from "node:url";

// A user's plugins may lie in a further folder of the checkout, so the program's own are listed.
const OWN_FOLDERS = ["core", "constraints", "modelling", "learning", "strategies", "problems", "plugins", "runner"]
  .concat("traces", "portfolio", "explain", "conformance", "explorer", "experiments", "cli");

/** Where in a user's own code the cause of `error` was thrown, as ` (at file:line:column)`; or nothing. */
export function faultPlace({ cause, message }: Error): string {
  const root = new URL("../..", import.meta.url).href;
  const frames = cause instanceof Error ? cause.stack?.matchAll(/^ +at .*?(file:\/\/.+?)(:\d+:\d+)\)?$/gm) : undefined;
  const [, url, position] =
    frames?.find(([, url]) =>
      !/\/(node_modules|npm)\//.test(url) && !OWN_FOLDERS.some((folder) => url.startsWith(`${root}${folder}/`))
    ) ?? [];
  return url && !message.includes(url) ? ` (at ${relative(Deno.cwd(), fileURLToPath(url))}${position})` : "";
}
