// The MiniZinc of the npm package, which is WebAssembly. It runs in a worker, so that its memory is given back.
import { InputError } from "../../../core/mod.ts";
import type { Job, Outcome } from "./job.ts";

const FOLDER = "/minizinc/";

/** What the package's worker posts. */
interface Message {
  readonly type: "ready" | "exit";
  readonly code?: number;
  readonly stdout?: string;
  readonly stderr?: string;
  /** The cause of a crash. */
  readonly message?: string;
  readonly outputFiles?: Record<string, string>;
}

/** With `onMessage`, its output comes as it is written, in the objects of `--json-stream`. */
export function runBundled(
  { files, args, input, products = [], signal }: Job,
  onMessage?: (message: object) => void,
): Promise<Outcome> {
  const worker = new Worker(new URL("./bundled_worker.ts", import.meta.url), { type: "module" });
  const { promise, resolve, reject } = Promise.withResolvers<Outcome>();
  let isStarted = false;
  const giveUp = () => resolve({ success: false, stdout: "", stderr: "", products: [] });
  // V8 may abort the process if a worker is ended while it compiles WebAssembly, so an early signal waits for that.
  signal?.addEventListener("abort", () => isStarted && giveUp());
  worker.onmessage = ({ data }: MessageEvent<Message>) => {
    const { type, code, stdout = "", stderr = "", message, outputFiles } = data;
    onMessage?.(data);
    if (type === "exit") {
      const crash = code === -1
        ? `its WebAssembly build, which has 2 GB of memory, gave up (${message}): install MiniZinc`
        : "";
      resolve({
        success: code === 0,
        stdout,
        stderr: stderr.replaceAll(FOLDER, (folder, place) => /\S/.test(stderr[place - 1] ?? "") ? folder : "") + crash,
        products: code === 0 ? products.map((name) => outputFiles![name]) : [],
      });
    } else if (signal?.aborted) giveUp();
    else if (!isStarted) {
      isStarted = true;
      worker.postMessage({ files, args: [...args], outputFiles: products, input, jsonStream: !!onMessage });
    }
  };
  worker.onerror = (event) => {
    event.preventDefault();
    reject(new InputError(`MiniZinc is not installed, and its npm package could not be loaded: ${event.message}`));
  };
  return promise.finally(() => worker.terminate());
}
