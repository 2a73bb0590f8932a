// The paper's experiments, as specs. Figures that share their runs share a study.
import type { SpecInput } from "../spec.ts";
import type { PublicFiles } from "./public_files.ts";
import { IMPACT_CHOICE_POINTS, TABLE_2, TABLE_5 } from "./published.ts";

export const SCALES = ["quick", "standard", "full"] as const;
export type Scale = typeof SCALES[number];

export interface Study {
  readonly name: string;
  /** The figures and tables of the paper that it makes. */
  readonly parts: readonly string[];
  spec(scale: Scale, files: PublicFiles): SpecInput;
}

const P_VALUES = [0, 0.25, 0.5, 0.75, 1];
const ELITE_SIZES = [1, 4, 8, 12, 16, 20];
const NOT_PUBLISHED = ["50/2000", "60/1692", "60/1728", "60/1764", "60/1800", "70/3430"];

function pick<Value>(scale: Scale, quick: Value, standard: Value, full: Value): Value {
  return { quick, standard, full }[scale];
}

function total(rows: readonly (readonly number[])[], column: number): number {
  return rows.reduce((sum, row) => sum + row[column], 0);
}

const mpcs = (eliteSize: unknown, p: unknown) => ({ backtrack: "chron", eliteSize, p });

/** What the experiments on order 30 share: `count` instances for each number of holes. */
function onOrder30(scale: Scale, count: number): SpecInput {
  return {
    notes: ["The paper's hundred instances are not published. These are generated, with balanced holes."],
    instances: [{
      name: "order 30",
      standIn: true,
      problem: "qwh",
      order: 30,
      balanced: true,
      holes: { from: 315, to: 360, step: pick(scale, 9, 5, 5) },
      instanceSeed: { from: 1, to: count },
    }],
    seeds: pick(scale, 1, 1, 10),
    failLimit: pick(scale, 30_000, 200_000, 2_000_000),
  };
}

const order30: Study = {
  name: "order30",
  parts: ["figure1", "figure2", "figure4", "figure5"],
  spec(scale) {
    const sweep = { kind: "sweep", x: "holes" } as const;
    const methods = [mpcs(8, 0.5), "lds"];
    return {
      title: "MPCS parameters on order-30 quasigroups (Figures 1, 2, 4 and 5)",
      ...onOrder30(scale, pick(scale, 1, 10, 10)),
      configs: {
        "mpcs p=0.5": { strategy: "mpcs", ...mpcs(ELITE_SIZES.filter((size) => size !== 8), 0.5) },
        "mpcs eliteSize=8": { strategy: "mpcs", ...mpcs(8, P_VALUES) },
        lds: { strategy: "mpcs", backtrack: "lds", eliteSize: 8, p: 0.5 },
      },
      figures: [
        { name: "figure1", title: "Figure 1: the elite size", ...sweep, configs: mpcs(ELITE_SIZES, 0.5) },
        { name: "figure2", title: "Figure 2: the probability p", ...sweep, configs: mpcs(8, P_VALUES) },
        { name: "figure4", title: "Figure 4: fails by backtrack method", ...sweep, configs: methods },
        {
          name: "figure5",
          title: "Figure 5: time by backtrack method",
          ...sweep,
          configs: methods,
          measure: "seconds",
        },
      ],
      claims: [
        { title: "p = 0 needs fewer fails than p = 1", less: mpcs(8, 0), than: mpcs(8, 1), source: "Figure 2" },
        ...P_VALUES.slice(1).map((p, index) => ({
          title: `p = ${P_VALUES[index]} needs fewer fails than p = ${p}`,
          less: mpcs(8, P_VALUES[index]),
          than: mpcs(8, p),
          source: "Figure 2",
        })),
        ...ELITE_SIZES.slice(1).map((size) => ({
          title: `${size} elites need fewer fails than one`,
          less: mpcs(size, 0.5),
          than: mpcs(1, 0.5),
          source: "Figure 1",
        })),
        { title: "LDS needs fewer fails", less: "lds", than: mpcs(8, 0.5), source: "Figure 4" },
        { title: "LDS needs more time", less: mpcs(8, 0.5), than: "lds", measure: "seconds", source: "Figure 5" },
      ],
    };
  },
};

// Thirty configurations: short of the full scale, they get fewer instances than the other figures.
const order30Grid: Study = {
  name: "order30-grid",
  parts: ["figure3"],
  spec: (scale) => ({
    title: "The elite size and p together, on order-30 quasigroups (Figure 3)",
    ...onOrder30(scale, pick(scale, 1, 4, 10)),
    configs: { mpcs: { strategy: "mpcs", ...mpcs(ELITE_SIZES, P_VALUES) } },
    figures: [{ name: "figure3", title: "Figure 3: mean fails", kind: "heatmap", x: "p", y: "eliteSize" }],
    claims: [{
      title: "At p = 0, 8 elites need fewer fails than one",
      less: mpcs(8, 0),
      than: mpcs(1, 0),
      source: "Figure 3",
    }],
  }),
};

const quasigroups: Study = {
  name: "quasigroups",
  parts: ["table2", "table3", "table4"],
  spec(scale, files) {
    const rows = TABLE_2.filter(([order]) => order <= pick(scale, 40, 100, 100));
    const instances = [[18, 120], ...rows].map(([order, holes]) => {
      const name = `${order}/${holes}`;
      const balanced = name === "50/825";
      if (holes === order * order) return { name, problem: "qwh", order, holes };
      const fileName = `qwh.order${order}.holes${holes}${balanced ? ".bal" : ""}.pls`;
      const file = NOT_PUBLISHED.includes(name) ? undefined : files.find("qwh", fileName);
      return { name, problem: "qwh", ...file ? { file } : { order, holes, balanced, standIn: true } };
    });
    const inTable2 = rows.map(([order, holes]) => `${order}/${holes}`);
    const inTable4 = instances.map(({ name }) => name).filter((name) => name in IMPACT_CHOICE_POINTS);
    const impacts = inTable4.map((name) => `${name} ${IMPACT_CHOICE_POINTS[name] ?? "unsolved"}`);
    return {
      title: "Benchmark quasigroups (Tables 2 to 4)",
      notes: [
        `No file is known for ${NOT_PUBLISHED.join(", ")}, so these are always generated stand-ins.`,
        `Table 4 sets MPCS beside these choice points of Refalo's impact-based search: ${impacts.join(", ")}.`,
        "A choice here is a branch, left or right: there is about one more for each fail than there are choice points.",
        ...files.notes,
      ],
      instances,
      configs: { chron: { strategy: "chron" }, restart: { strategy: "restart" }, mpcs: { strategy: "mpcs", p: 0 } },
      seeds: pick(scale, 2, 3, 10),
      failLimit: pick(scale, 30_000, 250_000, 2_000_000),
      figures: [
        { name: "table2", title: "Tables 2 and 3", kind: "table", instances: inTable2 },
        { name: "table4", title: "Table 4", kind: "table", measure: "choices", configs: "mpcs", instances: inTable4 },
      ],
      claims: ["chron", "restart"].map((than, index) => ({
        title: `MPCS needs fewer fails than ${than}`,
        less: "mpcs",
        than,
        instances: inTable2,
        source: `Table 2: ${(total(rows, 2 + index) / total(rows, 4)).toFixed(2)}`,
      })),
    };
  },
};

const magic: Study = {
  name: "magic",
  parts: ["figure6", "figure7"],
  spec(scale) {
    const [restart, qwhBest, magicBest] = [1, 0, 0.75].map((p) => ({ p }));
    const sweep = { kind: "sweep", x: "order" } as const;
    return {
      title: "Magic squares (Figures 6 and 7)",
      notes: ["MPCS with p = 1 is restart."],
      instances: [{
        problem: "magic",
        order: pick(scale, { from: 7, to: 10 }, { from: 10, to: 15 }, { from: 10, to: 15 }),
      }],
      configs: { mpcs: { strategy: "mpcs", p: P_VALUES }, chron: { strategy: "chron" } },
      seeds: pick(scale, 4, 20, 20),
      failLimit: pick(scale, 100_000, 1_000_000, 10_000_000),
      figures: [
        { name: "figure6", title: "Figure 6: the probability p", ...sweep, configs: "mpcs" },
        { name: "figure7", title: "Figure 7: the searches", ...sweep, configs: ["chron", restart, qwhBest, magicBest] },
      ],
      claims: [
        ...[qwhBest, magicBest].map((than) => ({
          title: `restart is at least as good as MPCS with p = ${than.p}, within a quarter`,
          less: restart,
          than,
          factor: 0.8,
          source: "Figure 6",
        })),
        ...[restart, qwhBest, magicBest].map((less) => ({
          title: `chron is worse than p = ${less.p}`,
          less,
          than: "chron",
          source: "Figure 7",
        })),
      ],
    };
  },
};

// As in the paper, LDS meets only the smallest square: its fails cost ten times as much.
const magicLds: Study = {
  name: "magic-lds",
  parts: ["figure7"],
  spec: (scale) => ({
    title: "LDS inside MPCS on magic squares (section 3.5)",
    instances: [{ problem: "magic", order: 10 }],
    configs: { mpcs: { strategy: "mpcs", backtrack: ["chron", "lds"] } },
    seeds: pick(scale, 6, 10, 20),
    failLimit: pick(scale, 100_000, 750_000, 10_000_000),
    claims: [{
      title: "LDS fails: it needs over ten times the fails",
      less: { backtrack: "chron" },
      than: { backtrack: "lds" },
      factor: 10,
      source: "section 3.5: never solved",
    }],
  }),
};

const knapsacks: Study = {
  name: "knapsacks",
  parts: ["table5"],
  spec(scale, files) {
    const file = files.find("mknap", "mknap1.txt");
    const configs = {
      chron: { strategy: "chron" },
      restart: { strategy: "restart" },
      "mpcs-qwh": { strategy: "mpcs", p: 0 },
      "mpcs-knap": { strategy: "mpcs", p: 0.5 },
    };
    return {
      title: "Multi-dimensional knapsacks (Table 5)",
      notes: files.notes,
      instances: TABLE_5.map(([index, items, dimensions]) => ({
        name: `mknap1-${index}`,
        problem: "mknap",
        ...file ? { file, index } : { items, dimensions, tightness: 0.5, standIn: true },
      })),
      configs,
      seeds: pick(scale, 5, 20, 20),
      failLimit: pick(scale, 300_000, 10_000_000, 10_000_000),
      figures: [{ name: "table5", title: "Table 5", kind: "table" }],
      claims: Object.keys(configs).slice(1).map((than, index) => ({
        title: `chron needs fewer fails than ${than}`,
        less: "chron",
        than,
        source: `Table 5: ${(total(TABLE_5, 4 + index) / total(TABLE_5, 3)).toFixed(2)}`,
      })),
    };
  },
};

export const STUDIES: readonly Study[] = [order30, order30Grid, quasigroups, magic, magicLds, knapsacks];
