import config from "../deno.json" with { type: "json" };

// Deno is an optional dependency of the package, because `deno task` would run a plain one in place of itself.

/** The script behind the `multipoint` command. Each command has the permissions of its task. */
export function launcher(): string {
  const cases = Object.values(config.tasks).flatMap((task) => {
    const [, flags, command] = /^deno run (.*) cli\/main\.ts (\S+)$/.exec(task) ?? [];
    return command ? `  ${command}) flags="${flags}" ;;` : [];
  });
  return `#!/bin/sh
dist=$(dirname "$(readlink -f "$0")")
folder=$dist
while [ "$folder" != / ] && [ ! -e "$folder/node_modules/.bin/deno" ]; do folder=$(dirname "$folder"); done
deno=$folder/node_modules/.bin/deno
[ -e "$deno" ] || deno=deno
export DENO_NO_UPDATE_CHECK=1

case $1 in
  deno) shift; exec "$deno" "$@" ;;
${cases.join("\n")}
  *) flags="--quiet --allow-read --allow-env=INIT_CWD" ;;
esac
exec "$deno" run $flags --config "$dist/deno.json" "$dist/cli/main.js" "$@"
`;
}
