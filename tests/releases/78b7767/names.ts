// Plugins whose names, options, kinds of part and events are those of later built-ins.
import { defineStrategy, defineVariableOrder, partKind } from "multipoint";
import { z } from "zod";

interface Own {
  readonly type: "bound" | "nogood" | "probe" | "open" | "walk";
  readonly text: string;
}

const traversals = partKind<{ readonly word: string }>("traversal");
const improvers = partKind<{ readonly word: string }>("improver");

export const dds = traversals.define({ name: "dds", create: () => ({ word: "dds" }) });
export const polish = improvers.define({ name: "polish", create: () => ({ word: "polish" }) });

export const vsids = defineVariableOrder({
  name: "vsids",
  create({ domains }) {
    console.error("ran vsids");
    return () => domains.openAt(0);
  },
});

export const hbfs = defineStrategy({
  name: "hbfs",
  options: z.object({
    learn: z.number().default(0),
    from: z.number().default(0),
    capacity: z.boolean().default(false),
    route: traversals.option("dds", ""),
    improver: improvers.option("polish", ""),
  }),
  async run({ events, search, use }, { learn, from, capacity, route, improver }) {
    const kinds = ["bound", "nogood", "probe", "open", "walk"] as const;
    const heard: string[] = [];
    events.on<Own>(...kinds).subscribe(({ text }) => heard.push(text));
    for (const type of kinds) events.emit<Own>({ type, text: type });
    console.error(
      `ran hbfs ${learn} ${from} ${capacity} ${use(traversals, route).word} ${use(improvers, improver).word}`,
    );
    console.error(`ran ${heard.join()}`);
    await search();
  },
});
