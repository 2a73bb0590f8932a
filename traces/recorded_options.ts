// A trace may be read with other plugins than it was made with, and the flags of built-in options depend on those.
import type { Config } from "../core/mod.ts";
import { builtInKey, commonFlag, optionOf, plainKey } from "../plugins/ownership.ts";
import type { Registry } from "../plugins/registry.ts";
import type { TraceHeader } from "./header.ts";

/** Whether `key` in the config of a trace is an option of a user's plugin, and of no built-in. */
export function isUsersOption({ userOptions = [] }: TraceHeader, key: string): boolean {
  return userOptions.includes(key);
}

/** The value that a built-in option had in the run of a trace, under whichever flag. */
export function builtInOption(header: TraceHeader, key: string): unknown {
  return header.config[builtInKey(key)] ?? (isUsersOption(header, key) ? undefined : header.config[key]);
}

/** The config of a trace as flags for the plugins in `registry`. Options of users' plugins that are missing go. */
export function configIn(registry: Registry, header: TraceHeader): Config {
  const tookPart = registry.users.filter((user) =>
    header.plugins.some(({ kind, name }) => kind === user.kind && name === user.name)
  );
  return Object.fromEntries(
    Object.entries(header.config).flatMap(([flag, value]) => {
      const key = plainKey(flag);
      if (isUsersOption(header, flag)) return commonFlag(registry, flag) === flag ? [] : [[flag, value]];
      // It was shared with a user's plugin, or two built-in options had one key.
      const isStillRight = flag === key
        ? tookPart.some(({ options }) => optionOf(options, key))
        : key in header.config && !isUsersOption(header, key);
      return [[isStillRight ? flag : commonFlag(registry, key), value]];
    }),
  );
}
