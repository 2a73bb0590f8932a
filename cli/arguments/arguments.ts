import { InputError } from "../../core/mod.ts";
import { flagOf, keyOf, type OptionInfo } from "../../plugins/options.ts";
import { suggestion } from "../../plugins/suggestion.ts";

export interface Arguments {
  readonly positionals: string[];
  /** By key. Values stay text: the option's own schema converts and checks them. */
  readonly options: Record<string, string | string[]>;
  readonly help: boolean;
}

/** The refusal of a flag that the command does not have. */
class UnknownOption extends InputError {
  constructor(readonly flag: string, hint: string) {
    super(`unknown option ${flag}${hint}`);
  }
}

/** Makes a rejection handler that gives the `advice` for an unknown flag, in place of the nearest name. */
export function advising(advice: ReadonlyMap<string, string>): (error: unknown) => never {
  return (error) => {
    if (!(error instanceof UnknownOption && advice.has(error.flag))) throw error;
    throw new UnknownOption(error.flag, `: ${advice.get(error.flag)}`);
  };
}

/** Splits a command line into the `known` options and the rest. `unlisted` ones are taken too, but never suggested. */
export function parseArguments(
  args: string[],
  known: readonly OptionInfo[],
  unlisted: readonly OptionInfo[] = [],
): Arguments {
  const parsed = { positionals: [] as string[], options: {} as Arguments["options"], help: false };
  for (let index = 0; index < args.length; index++) {
    const word = args[index];
    if (word === "--") return { ...parsed, positionals: [...parsed.positionals, ...args.slice(index + 1)] };
    const [, flag, attached] = /^(-[^=]+)(?:=(.*))?$/s.exec(word) ?? [];
    if (flag === undefined) parsed.positionals.push(word);
    else if (flag === "--help" || flag === "-h") parsed.help = true;
    else {
      const option = flag.startsWith("--") && [...known, ...unlisted].find(({ key }) => key === keyOf(flag.slice(2)));
      if (!option) {
        const hint = suggestion(flag, known.map(({ key }) => flagOf(key))) || ": see --help";
        throw new UnknownOption(flag, hint);
      }
      const value = attached ?? (option.type === "boolean" ? "true" : args[++index]);
      if (value === undefined || value.startsWith("--")) throw new InputError(`${flag} needs a value`);
      if (option.type !== "list") parsed.options[option.key] = value;
      else parsed.options[option.key] = [...parsed.options[option.key] ?? [], ...value === "" ? [] : [value]];
    }
  }
  return parsed;
}
