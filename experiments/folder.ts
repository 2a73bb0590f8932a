import { randomUUID } from "node:crypto";
import { existsSync, readdirSync, rmSync } from "node:fs";
import { cpus, totalmem } from "node:os";
import { dirname, join, resolve } from "node:path";
import type { z } from "zod";
import { InputError } from "../core/mod.ts";
import { parseJson } from "../runner/source.ts";
import { OutputFile } from "../traces/output_file.ts";
import { FORMAT, journalHeaderSchema, type Plan, planSchema, type Row, rowSchema } from "./format.ts";
import { lock } from "./lock.ts";

const PLAN = "experiment.json";
const RESULTS = "results.txt";

export type StoredRow = Row & { readonly machine: string };

/** The folder cannot be used, which is no fault of the spec. */
export class FolderError extends InputError {}

/** An experiment on disk: its plan, and journals that only grow, one for each process that has written results. */
export class Folder {
  readonly path: string;

  constructor(readonly name: string) {
    this.path = resolve(name);
  }

  /** Makes the folder if need be. */
  make(): void {
    this.#attempt("", () => {
      Deno.mkdirSync(this.path, { recursive: true });
      const names = readdirSync(this.path);
      const clash = names.find((name) => /^(runs\.csv|summary\.csv|report\.html|figures|tables)$/.test(name));
      if (clash && !names.includes(PLAN)) {
        throw new FolderError(`it holds ${clash} but is not an experiment folder: choose another`, { file: this.name });
      }
    });
  }

  /** Makes the folder if need be, and keeps other commands out. */
  claim(): Disposable {
    this.make();
    return this.#attempt("", () => lock(this.path, this.name));
  }

  readPlan(): Plan {
    if (!this.has(PLAN)) {
      throw new InputError(`this is not an experiment folder: it has no ${PLAN}`, { file: this.name });
    }
    return this.read(PLAN, planSchema);
  }

  writePlan(plan: Plan): void {
    this.write(PLAN, JSON.stringify(plan));
  }

  /** The journals that were opened under the name `writer`. */
  journalsOf(writer: string): string[] {
    return this.list("journal").filter((name) => name.endsWith(`-${writer}.jsonl`));
  }

  /** Every row of every journal, oldest first. */
  rows(warn: (text: string) => void, journals = this.list("journal")): StoredRow[] {
    if (this.has(PLAN)) this.#checkFormat(PLAN, /^{"format":(\d+)/.exec(this.text(PLAN))?.[1]);
    return journals.filter((name) => name.endsWith(".jsonl")).flatMap((name) => {
      // What follows the last line end was cut short, or is still being written.
      const [header, ...lines] = this.text(name).split("\n").slice(0, -1).map(parseJson);
      this.#checkFormat(name, Object(header).format);
      const machine = journalHeaderSchema.safeParse(header).data?.machine ?? "unknown";
      return lines.flatMap((line, index) => {
        const { data } = rowSchema.safeParse(line);
        if (!data) warn(`${join(this.name, name)}:${index + 2}: this row is damaged, so its run counts as not made`);
        return data ? { ...data, machine } : [];
      });
    });
  }

  /** Begins a journal. Each row reaches the system at once, so that killing the process loses none. */
  openJournal(writer?: string): Disposable & { add(row: Row): void } {
    const parts = [new Date().toISOString().replace(/\W/g, ""), randomUUID().slice(0, 8), writer ?? []].flat();
    const name = `journal/${parts.join("-")}.jsonl`;
    this.#attempt(name, () => Deno.mkdirSync(join(this.path, "journal"), { recursive: true }));
    const lineOf = (data: unknown) => new TextEncoder().encode(`${JSON.stringify(data)}\n`);
    const file = new OutputFile(join(this.path, name), false, [lineOf({ format: FORMAT, machine: describeMachine() })]);
    return { add: (row) => file.write(lineOf(row)), [Symbol.dispose]: () => file[Symbol.dispose]() };
  }

  /** Writes the files of results, and removes those of an earlier spec, which would pass for current. */
  replaceResults(files: ReadonlyMap<string, string>): void {
    const earlier = this.has(RESULTS) ? this.text(RESULTS).split("\n") : [];
    for (const [name, text] of files) this.write(name, `${text}\n`);
    for (const name of [...this.list("figures"), ...this.list("tables")]) {
      if (earlier.includes(name) && !files.has(name)) this.remove(name);
    }
    this.write(RESULTS, [...files.keys()].join("\n"));
  }

  remove(name: string): void {
    this.#attempt(name, () => rmSync(join(this.path, name), { force: true }));
  }

  has(name: string): boolean {
    return existsSync(join(this.path, name));
  }

  /** The files of a subfolder, by their paths within this folder, which have `/` on every system. */
  list(subfolder: string): string[] {
    if (!this.has(subfolder)) return [];
    return readdirSync(join(this.path, subfolder)).sort().map((name) => `${subfolder}/${name}`);
  }

  read<Schema extends z.ZodType>(name: string, schema: Schema): z.output<Schema> {
    const content = parseJson(this.text(name));
    this.#checkFormat(name, Object(content).format);
    const { success, data } = schema.safeParse(content);
    if (!success) throw new InputError("this file is damaged", { file: join(this.name, name) });
    return data;
  }

  /** Replaces a file in one step, so that nobody sees half of it. */
  write(name: string, text: string): void {
    const path = join(this.path, name);
    this.#attempt(name, () => {
      Deno.mkdirSync(dirname(path), { recursive: true });
      try {
        Deno.writeTextFileSync(`${path}.partial`, text);
        Deno.renameSync(`${path}.partial`, path);
      } finally {
        this.remove(`${name}.partial`);
      }
    });
  }

  text(name: string): string {
    return this.#attempt(name, () => Deno.readTextFileSync(join(this.path, name)));
  }

  #checkFormat(name: string, format: unknown): void {
    if (Number(format) > FORMAT) {
      throw new InputError(`its format is ${format}, which needs a newer Multipoint`, { file: join(this.name, name) });
    }
  }

  #attempt<Value>(name: string, work: () => Value): Value {
    try {
      return work();
    } catch (error) {
      if (error instanceof InputError) throw error;
      throw new FolderError((error as Error).message, { file: join(this.name, name) });
    }
  }
}

function describeMachine(): string {
  const processors = cpus();
  return `${processors[0]?.model.trim()}, ${processors.length} cores, ${Math.round(totalmem() / 2 ** 30)} GB, ` +
    `${Deno.build.target}, Deno ${Deno.version.deno}, V8 ${Deno.version.v8}`;
}
