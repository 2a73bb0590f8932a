import { dirname, isAbsolute, posix, resolve } from "node:path";
import type { Source } from "../../../core/mod.ts";
import { readSource } from "../../reading/source.ts";
import type { Paths } from "./paths.ts";

// Strings and comments are matched too, so that nothing inside them is taken for an include item.
const INCLUDE = /\binclude\s*"([^"\n]*)"|"(?:[^"\\\n]|\\.)*"|%.*|\/\*[^]*?\*\//g;

/** Where the copy of a file lies: at its whole path, in characters that the WebAssembly build keeps as they are. */
function placeOf(path: string): string {
  return ["copies", ...resolve(path).split(/[\\/]/).filter(Boolean).map(encodeURIComponent)].join("/");
}

export function isData(path: string): boolean {
  return /\.(dzn|json)$/.test(path);
}

function isFile(path: string): Promise<boolean> {
  return Deno.stat(path).then(({ isFile }) => isFile, () => false);
}

/**
 * Copies of a user's files and of all that they include, for a job. MiniZinc reads only plain UTF-8, and its WebAssembly
 * build cannot reach the disk.
 */
export class Copies {
  readonly files: Record<string, string> = {};
  readonly #names = new Map<string, string>();
  readonly #texts = new Map<string, string>();

  /** Returns the path of the copy. MiniZinc goes by its ending, so that is made to be `ending`. */
  async add({ name, text, path = name }: Source, ending = "", place?: string): Promise<string> {
    const real = await Deno.realPath(path).catch(() => path);
    place ??= placeOf(real.endsWith(ending) ? real : real + ending);
    if (this.#names.has(place)) return place;
    this.#names.set(place, name);
    this.#texts.set(name, text);
    const renamed = new Map<string, string>();
    for (const [item, included] of isData(place) ? [] : text.matchAll(INCLUDE)) {
      const file = resolve(dirname(real), included ?? "");
      if (!await isFile(file)) continue;
      const copy = await this.add(await readSource(file), "", placeOf(file));
      // A plain name stays, as MiniZinc looks for it in its libraries first.
      const isPlain = !isAbsolute(included) && posix.join(posix.dirname(place), included) === copy;
      if (!isPlain) renamed.set(item, `include "${posix.relative(posix.dirname(place), copy)}"`);
    }
    this.files[place] = renamed.size > 0 ? text.replace(INCLUDE, (item) => renamed.get(item) ?? item) : text;
    return place;
  }

  /** The text among `files` of the copy at `path`, which may begin with the job's folder, and the user's name for it. */
  sourceAt(path: string, files: Readonly<Record<string, string>>): Source | undefined {
    const place = posix.normalize(path.replaceAll(/\\+/g, "/"));
    const [found, name] = [...this.#names].find(([copy]) => `/${place}`.endsWith(`/${copy}`)) ?? [];
    return found === undefined ? undefined : { name: name!, text: files[found] };
  }

  /** `paths` with the user's own text, but for the lines in which its spans count the columns of a changed copy. */
  asWritten(paths: Paths): Paths {
    const files = paths.files.map(({ name, text }, file) => {
      const counted = new Set(paths.spans.flatMap((span) => span[0] === file ? [span[1], span[3]] : []));
      const written = this.#texts.get(name)!.split("\n");
      return { name, text: text.split("\n").map((line, at) => counted.has(at + 1) ? line : written[at]).join("\n") };
    });
    return { ...paths, files };
  }

  /** The copies of the model's own files, with the user's names for them. */
  get models(): [place: string, name: string][] {
    return [...this.#names].filter(([place]) => !isData(place) && !/\.mzc(\.mzn)?$/.test(place));
  }

  /** MiniZinc's `message`, with the user's names for the copies. */
  inUsersWords(message: string): string {
    return message.replace(/copies\/[^\s:]+/g, (found) => {
      const [, place, after] = /^(.*?)(['".,)]*)$/.exec(found)!;
      return (this.#names.get(posix.normalize(place)) ?? place) + after;
    });
  }
}
