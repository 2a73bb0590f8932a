import { existsSync } from "node:fs";
import { resolve } from "node:path";

const SOURCES = {
  qwh: "https://github.com/HelgeS/lsencode, folder PLS",
  mknap: "https://people.brunel.ac.uk/~mastjjb/jeb/orlib/mknapinfo.html (OR-Library)",
};

/** Looks for the paper's files in a user's folder, and remembers those that are not there. */
export class PublicFiles {
  readonly #missing = new Map<string, Set<string>>();

  constructor(private readonly folder: string | undefined) {}

  /** The path of a file, in the problem's subfolder or in the folder itself. */
  find(problem: keyof typeof SOURCES, name: string): string | undefined {
    const { folder } = this;
    const path = folder && [resolve(folder, problem, name), resolve(folder, name)].find(existsSync);
    if (!path) this.#missing.set(SOURCES[problem], new Set(this.#missing.get(SOURCES[problem])).add(name));
    return path || undefined;
  }

  /** A sentence for each place that has missing files. */
  get notes(): string[] {
    return [...this.#missing].map(([source, names]) =>
      `Generated stand-ins replace ${[...names].join(", ")}. Get the files from ${source}, and name their folder ` +
      "with --instances."
    );
  }
}
