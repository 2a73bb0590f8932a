import { relative } from "node:path";
import { fileURLToPath } from "node:url";

const OWN_CODE = /^(cli|core|experiments|plugins|problems|runner|strategies|traces)\//;

/** Where in a user's own code the cause of `error` was thrown, as ` (at file:line:column)`; or nothing. */
export function faultPlace({ cause, message }: Error): string {
  const root = new URL("..", import.meta.url).href;
  const frames = cause instanceof Error ? cause.stack?.matchAll(/^ +at .*?(file:\/\/.+?)(:\d+:\d+)\)?$/gm) : undefined;
  const [, url, position] =
    frames?.find(([, url]) =>
      !/\/(node_modules|npm)\//.test(url) && !(url.startsWith(root) && OWN_CODE.test(url.slice(root.length)))
    ) ?? [];
  return url && !message.includes(url) ? ` (at ${relative(Deno.cwd(), fileURLToPath(url))}${position})` : "";
}
