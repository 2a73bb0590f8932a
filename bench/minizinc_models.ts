import { dirname, join } from "node:path";

/**
 * Models of github.com/MiniZinc/minizinc-benchmarks, each with one of its data files. They were chosen by Gecode's time
 * alone: the first instance tried that took it 1 to 5 seconds or, failing that, a quicker one.
 */
const MODELS = {
  "bibd/bibd": "15_03_01",
  "black-hole/black-hole": "3",
  "costas-array/CostasArray": "15",
  "cryptanalysis/step1_aes": "kb128_n3_obj4",
  "depot-placement/depot_placement": "att48_4",
  "fast-food/fastfood": "ff3",
  "fillomino/fillomino": "13",
  "filters/filter": "ar_1_2",
  "golfers/golfers1": "golfers_4_4_5",
  "golomb/golomb": "10",
  "grid-colouring/GridColoring": "4_8",
  "jobshop2/jobshop": "mt06",
  "langford/langford": "l_3_18",
  "mario/mario": "mario_easy_4",
  "market_split/market_split": "s4-01",
  "mqueens/mqueens2": "n11",
  "mrcpsp/mrcpsp": "mm_c15/c15_10_1",
  "nmseq/nmseq": "100",
  "nonogram/non": "non_fast_2",
  "open_stacks/open_stacks_01": "problem_20_10_1",
  "p1f/p1f": "10",
  "pentominoes/pentominoes-int": "07",
  "photo/photo": "photo2",
  "prize-collecting/pc": "25-5-5-6",
  "quasigroup7/quasigroup7": "08",
  "queens/queens": "200",
  "radiation/radiation": "01",
  "rectangle-packing/rect_packing": "data_square/rpp15_true",
  "ship-schedule/ship-schedule.cp": "5Ships",
  "solbat/sb": "sb_12_12_5_2",
  "still_life/still_life": "7x7",
  "sugiyama/sugiyama2": "g3_7_7_7",
  "tpp/tpp": "tpp_3_3_20_1",
};

export const MODEL_NAMES = Object.keys(MODELS).map((path) => dirname(path));

export interface ModelCase {
  readonly model: string;
  readonly data: string;
  /** The paths of the model and the data. */
  readonly files: readonly [string, string];
}

/** The cases, or those that `MINIZINC_MODELS` lists. Without the folder of models it says so, and gives undefined. */
export function modelCases(): ModelCase[] | undefined {
  const folder = Deno.env.get("MINIZINC_BENCHMARKS");
  if (!folder) return void console.log("skipped: MINIZINC_BENCHMARKS names no copy of minizinc-benchmarks");
  const wanted = Deno.env.get("MINIZINC_MODELS")?.split(",");
  return Object.entries(MODELS).map(([path, data]): ModelCase => {
    const model = dirname(path);
    return { model, data, files: [join(folder, `${path}.mzn`), join(folder, model, `${data}.dzn`)] };
  }).filter(({ model }) => wanted?.includes(model) ?? true);
}
