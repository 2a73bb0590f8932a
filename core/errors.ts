import type { LimitName } from "./events/events.ts";

/** Where in a user's file a fault lies. Lines and columns count from 1. */
export interface Place {
  /** The file as the user named it. */
  readonly file: string;
  /** The line, when the fault has one. */
  readonly line?: number;
  /** The column, when the fault has one. */
  readonly column?: number;
}

/** A fault in what the user gave: a flag, a value or a file. The command line prints it and exits with status 2. */
export class InputError extends Error {
  /** Always `InputError`. */
  override readonly name: string = "InputError";

  /** Prefixes `cause` with `file:line:column`, as far as `place` knows them. */
  constructor(cause: string, place?: Place) {
    const prefix = [place?.file, place?.line, place?.column].filter((part) => part !== undefined).join(":");
    super(prefix ? `${prefix}: ${cause}` : cause);
  }
}

/** A fault in a plugin. The command line prints it and exits with status 70. */
export class PluginError extends Error {
  /** Always `PluginError`. */
  override readonly name: string = "PluginError";
  /** The plugin at fault, such as `strategy "mine"`. */
  readonly plugin: string;

  /** Names `plugin` and what it threw or did. */
  constructor(plugin: string, cause: unknown) {
    super(`${plugin}: ${messageOf(cause)}`, { cause });
    this.plugin = plugin;
  }
}

/** Unwinds whatever is running when a limit or a signal has come. The run then ends with what it has found. */
export class Abandoned extends Error {
  /** `limit` is for one that the searcher does not watch itself. */
  constructor(readonly limit?: LimitName) {
    super();
  }
}

/** The error to throw for something caught from `plugin`: one that already names its culprit stays as it is. */
export function blame(plugin: string, error: unknown): Error {
  const isNamed = error instanceof PluginError || error instanceof InputError || error instanceof Abandoned;
  return isNamed ? error : new PluginError(plugin, error);
}

/** Calls code of `plugin`, and blames it for whatever it throws. */
export function attempt<Value>(plugin: string, work: () => Value): Value {
  try {
    return work();
  } catch (error) {
    throw blame(plugin, error);
  }
}

/** What was thrown, in words. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A plugin's kind in words: `valueOrder` is a "value order". */
export function kindInWords(kind: string): string {
  return kind.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
}

/** How messages name a plugin: `strategy "mpcs"`. */
export function label({ kind, name }: { readonly kind: string; readonly name: string }): string {
  return `${kindInWords(kind)} "${name}"`;
}

/**
 * Wraps a function of a plugin so that its faults name `owner`, which is a `label`. They would otherwise be laid on the
 * strategy that calls it. Anything but a function comes back as it is.
 */
export function answerable<Member>(owner: string, member: Member): Member {
  if (typeof member !== "function") return member;
  return function (this: unknown, ...values: unknown[]) {
    try {
      const outcome = member.apply(this, values);
      return outcome instanceof Promise ? outcome.catch((error) => Promise.reject(blame(owner, error))) : outcome;
    } catch (error) {
      throw blame(owner, error);
    }
  } as Member;
}
