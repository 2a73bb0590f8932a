// `deno task compile`: one executable that holds the installed package and Deno, and unpacks them on its first run.
// `deno compile` needs a runtime that npm does not carry, and it would leave no files for an editor or MiniZinc to read.
import { createHash } from "node:crypto";
import { join } from "node:path";
import { pack } from "./package.ts";
import { inScratchFolder, runTask, runTool } from "./tools.ts";

function header(digest: string): string {
  const script = `#!/bin/sh
home=\${XDG_CACHE_HOME:-$HOME/.cache}/multipoint/${digest}
if [ ! -d "$home" ]; then
  scratch=
  mkdir -p "\${home%/*}" && scratch=$(mktemp -d "$home.XXXXXX") && tail -n +LINES "$0" | tar -xzf - -C "$scratch" ||
    { rm -rf "$scratch"; echo "error: cannot unpack into $home: set XDG_CACHE_HOME to a folder with room" >&2; exit 70; }
  [ -d "$home" ] || mv "$scratch" "$home"
  rm -rf "$scratch"
fi
exec "$home/node_modules/multipoint/dist/multipoint" "$@"
`;
  return script.replace("LINES", `${script.split("\n").length}`);
}

/** Writes the executable for the package in `tarball` into the folder `destination`, and returns its path. */
export function compile(tarball: string, destination: string): string {
  return inScratchFolder((folder) => {
    runTool("npm", ["install", "--prefix", folder, "--prefer-offline", "--no-audit", "--no-fund", tarball], folder);
    runTool("tar", ["-czf", "payload.tgz", "node_modules"], folder);
    const payload = Deno.readFileSync(join(folder, "payload.tgz"));
    const executable = join(destination, "multipoint");
    Deno.writeTextFileSync(executable, header(createHash("sha256").update(payload).digest("hex").slice(0, 16)), {
      mode: 0o755,
    });
    Deno.writeFileSync(executable, payload, { append: true });
    return executable;
  });
}

if (import.meta.main) runTask((destination) => inScratchFolder((folder) => compile(pack(folder), destination)));
