// Plugins with names, options, kinds of part and events that a later built-in is likely to want.
import { defineStrategy, partKind } from "multipoint";
import { z } from "zod";

interface Own {
  readonly type: "tactic" | "turn" | "core" | "share" | "limit";
  readonly text: string;
}

const tactics = partKind<{ readonly word: string }>("tactic");
const neighbourhoods = partKind<{ readonly word: string }>("neighbourhood");

export const dive = tactics.define({ name: "dive", create: () => ({ word: "dive" }) });
export const random = neighbourhoods.define({ name: "random", create: () => ({ word: "random" }) });

export const cores = defineStrategy({
  name: "cores",
  options: z.object({
    share: z.number().default(0),
    workLimit: z.string().default(""),
    withoutTactic: z.boolean().default(false),
    tactic: tactics.option("dive", ""),
    neighbourhood: neighbourhoods.option("random", ""),
  }),
  async run({ events, search, use }, { share, workLimit, withoutTactic, tactic, neighbourhood }) {
    const kinds = ["tactic", "turn", "core", "share", "limit"] as const;
    const heard: string[] = [];
    events.listen<Own>(kinds, ({ text }) => heard.push(text));
    for (const type of kinds) events.emit<Own>({ type, text: type });
    const parts = [use(tactics, tactic).word, use(neighbourhoods, neighbourhood).word];
    console.error(`ran cores ${share} ${workLimit} ${withoutTactic} ${parts.join(" ")}`);
    console.error(`ran ${heard.join()}`);
    await search();
  },
});
