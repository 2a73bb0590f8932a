// RxJS takes longer to load than a small run takes in all. So only the few modules that make a stream are loaded, and
// only when the first stream is asked for. That cannot wait for a promise, and Deno takes RxJS as CommonJS in any case,
// so `require` gives the same classes as `import` does.
import type * as library from "rxjs";
// This has Deno fetch the package without running it.
import "rxjs/package.json" with { type: "json" };

type Streams = Pick<typeof library, "Observable" | "Subject" | "Subscription" | "config">;

let loaded: Streams | undefined;

export function rxjs(): Streams {
  if (loaded) return loaded;
  const path = process.getBuiltinModule("node:url").fileURLToPath(import.meta.resolve("rxjs"));
  const require = process.getBuiltinModule("node:module").createRequire(path);
  const [{ Observable }, { Subject }, { Subscription }, { config }] = [
    "Observable",
    "Subject",
    "Subscription",
    "config",
  ]
    .map((name) => require(`./internal/${name}.js`));
  return loaded = { Observable, Subject, Subscription, config };
}

/** RxJS, if some stream has been made. */
export function rxjsInUse(): Streams | undefined {
  return loaded;
}
