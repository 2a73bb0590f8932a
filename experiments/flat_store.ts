import { InputError } from "../core/mod.ts";
import { digest } from "../runner/version.ts";
import { type Folder, FolderError } from "./folder.ts";

export interface StoreSettings {
  /** Where flattened models are looked for. */
  readonly folder?: Folder;
  /** Leaves the folder as it is. */
  readonly dryRun?: boolean;
  /** Tries again a model that would not flatten. */
  readonly retryFailed?: boolean;
}

/** Keeps flattened models in an experiment's folder, so that neither a worker nor a later command flattens again. */
export class FlatStore {
  readonly #refused = new Map<string, string>();
  #last?: { name: string; value: unknown };

  constructor(private readonly settings: StoreSettings, private readonly flattenLimit: number) {}

  /** The file for a flattening that depends on `inputs` alone. */
  nameOf(inputs: unknown): string {
    return `flat/${digest(inputs)}.json`;
  }

  /** What `name` holds, which `make` makes if need be. An error that `isKept` is remembered too, as it may be slow. */
  async get<Value>(name: string, make: () => Promise<Value>, isKept: (error: InputError) => boolean): Promise<Value> {
    const { folder, retryFailed } = this.settings;
    if (this.#last?.name === name) return this.#last.value as Value;
    if (folder?.has(name)) return readFlat(folder, name);
    const refusal = name.replace(/json$/, `refused-${this.flattenLimit}.txt`);
    const isRefused = this.#refused.has(refusal) || (!retryFailed && folder?.has(refusal));
    if (isRefused) throw new InputError(this.#refused.get(refusal) ?? folder!.text(refusal));
    const value = await make().catch((error) => {
      if (error instanceof InputError && isKept(error)) {
        this.#refused.set(refusal, error.message);
        this.#write(refusal, () => error.message);
      }
      throw error;
    });
    this.#write(name, () => JSON.stringify(value));
    this.#last = { name, value };
    return value;
  }

  #write(name: string, text: () => string): void {
    const { folder, dryRun } = this.settings;
    if (!folder || dryRun) return;
    folder.make();
    folder.write(name, text());
  }
}

export function readFlat<Value>(folder: Folder, name: string): Value {
  const text = folder.text(name);
  try {
    return JSON.parse(text);
  } catch {
    throw new FolderError("this file is damaged: remove it", { file: `${folder.name}/${name}` });
  }
}
