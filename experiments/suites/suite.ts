// The instances that one name stands for: a MiniZinc model with all its data, a folder of such models, or a table.
import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, extname, join, posix, sep } from "node:path";
import { InputError } from "../../core/mod.ts";
import { parseJson, readSource } from "../../runner/source.ts";
import { type FoundFile, inNaturalOrder } from "../expand.ts";

// Strings and comments are matched too, so that nothing inside them is taken for a solve item.
const SOLVE = /"(?:[^"\\\n]|\\.)*"|%.*|\/\*[^]*?\*\/|\b(solve)\b/g;

const OF_RESULTS = /^(experiment|[0-9a-f]{16})\.json$/;

export interface Member {
  readonly name: string;
  readonly file: FoundFile;
  readonly data: readonly FoundFile[];
  readonly bestKnown?: number;
}

export function within(folder: FoundFile, name: string): FoundFile {
  return { written: posix.join(folder.written, name), path: join(folder.path, name) };
}

export function parentOf({ written, path }: FoundFile): FoundFile {
  return { written: posix.dirname(written), path: dirname(path) };
}

export function stemOf(name: string): string {
  return name.slice(0, name.length - extname(name).length);
}

export function isFolder({ path }: FoundFile): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}

/** A model with each of its data files, or alone if it has none. */
export async function membersOfModel(file: FoundFile, label = stemOf(basename(file.path))): Promise<Member[]> {
  const folder = parentOf(file);
  const texts = await Promise.all(
    modelsIn(folder).map(async (name) => (await readSource(within(folder, name).path)).text),
  );
  const data = await dataIn(folder, new Set(texts.flatMap((text) => text.match(/(?<=:\s*)\w+/g) ?? [])));
  if (data.length === 0) return [{ name: label, file, data: [] }];
  const stems = Map.groupBy(data, stemOf);
  const nameOf = (name: string) => `${label} ${stems.get(stemOf(name))!.length > 1 ? name : stemOf(name)}`;
  return data.map((name) => ({ name: nameOf(name), file, data: [within(folder, name)] }));
}

/** Those of every model in `folder`, at any depth. A file without a solve item is a part of some model. */
export async function membersOfFolder(folder: FoundFile, label = basename(folder.path)): Promise<Member[]> {
  const models = [];
  for (const name of modelsIn(folder)) {
    const { text } = await readSource(within(folder, name).path);
    if (text.matchAll(SOLVE).some(([, word]) => word)) models.push(name);
  }
  const members = [];
  for (const name of models) {
    members.push(...await membersOfModel(within(folder, name), models.length > 1 ? `${label}/${stemOf(name)}` : label));
  }
  for (const name of subfoldersOf(folder)) {
    members.push(...await membersOfFolder(within(folder, name), `${label}/${name}`));
  }
  return members;
}

/** Of each folder's instances, the one whose files are smallest. */
export function smallestOf(members: readonly Member[]): Member[] {
  const sizeOf = ({ file, data }: Member) => [file, ...data].reduce((sum, { path }) => sum + statSync(path).size, 0);
  return [...Map.groupBy(members, ({ file }) => dirname(file.path)).values()]
    .map((siblings) => siblings.reduce((least, one) => sizeOf(one) < sizeOf(least) ? one : least));
}

/** Hidden files are left out, such as those that macOS puts beside each file of an archive. */
function namesIn({ path, written }: FoundFile): string[] {
  try {
    return readdirSync(path).filter((name) => !name.startsWith(".")).sort(inNaturalOrder);
  } catch (error) {
    throw new InputError((error as Error).message, { file: written });
  }
}

function modelsIn(folder: FoundFile): string[] {
  return namesIn(folder).filter((name) => /(?<!\.mzc)\.mzn$/i.test(name));
}

/** A link that leads upwards would never end, and an experiment's results and a project's packages hold no instances. */
function subfoldersOf(folder: FoundFile): string[] {
  return namesIn(folder).filter((name) => {
    const inner = within(folder, name);
    if (!isFolder(inner) || name === "node_modules") return false;
    return !(realpathSync(folder.path) + sep).startsWith(join(realpathSync(inner.path), sep)) &&
      !namesIn(inner).some((entry) => OF_RESULTS.test(entry));
  });
}

/** The data in `folder`, and below it where there is no other model. JSON is data if it sets something `declared`. */
async function dataIn(folder: FoundFile, declared: ReadonlySet<string>): Promise<string[]> {
  const found = [];
  for (const name of namesIn(folder)) {
    if (/\.dzn$/i.test(name)) found.push(name);
    if (!/\.json$/i.test(name)) continue;
    const content = parseJson((await readSource(within(folder, name).path)).text);
    const keys = Object.keys(Object(content));
    const isSpec = keys.includes("instances") && !declared.has("instances");
    if (!isSpec && keys.some((key) => declared.has(key))) found.push(name);
  }
  for (const name of subfoldersOf(folder).filter((name) => modelsIn(within(folder, name)).length === 0)) {
    found.push(...(await dataIn(within(folder, name), declared)).map((inner) => `${name}/${inner}`));
  }
  return found;
}
