import { z } from "zod";
import { InputError } from "../../core/mod.ts";
import { readSource } from "../../runner/source.ts";
import { findFiles, type FoundFile } from "../expand.ts";
import { isFolder, type Member, membersOfFolder, membersOfModel, parentOf, smallestOf } from "./suite.ts";

export type { Member };

/** What an entry of a spec's `instances` may say of a suite. */
export const suiteOptions = z.object({
  suite: z.union([z.string(), z.array(z.string()).min(1)], { error: "give a path, or a list of paths" }),
  root: z.string().optional(),
  where: z.record(z.string(), z.unknown()).optional(),
  pick: z.enum(["all", "smallest"]).default("all"),
});

export async function membersOf(
  { suite, root, where, pick }: z.output<typeof suiteOptions>,
  specFolder: string,
): Promise<Member[]> {
  const find = (pattern: string) => findFiles(pattern, specFolder, { takesFolders: true });
  async function membersAt(found: FoundFile): Promise<Member[]> {
    if (!isFolder(found) && /\.(csv|tsv|txt)$/i.test(found.path)) {
      const { membersOfTable } = await import("./table.ts");
      return membersOfTable(await readSource(found.path), root ? find(root)[0] : parentOf(found), where);
    }
    if (root || where) throw new InputError(`"${root ? "root" : "where"}" goes with a table, and this is none`);
    if (isFolder(found)) return await membersOfFolder(found);
    if (/\.mzn$/i.test(found.path)) return await membersOfModel(found);
    throw new InputError(`a suite is a .mzn model, a folder or a .csv table, and ${found.written} is none of them`);
  }
  const members = [];
  for (const pattern of [suite].flat()) {
    const before = members.length;
    for (const found of find(pattern)) members.push(...await membersAt(found));
    if (members.length === before) throw new InputError(`"${pattern}" has no ${where ? "such row" : "model"}`);
  }
  return pick === "smallest" ? smallestOf(members) : members;
}
