// The ways in which MiniZinc is known to flatten a model wrongly, whatever the solver, and how they are avoided.
// - A constraint that is counted under a negation may be half-reified as if it stood outside one. The changelog has
//   fixes from 2.7.3 on, but 2.10.0 still does it to `not (sum([p - (1 in s) > 0, q]) = 0)`. So no version may half-reify.
// - The compression of chains drops inequalities that are needed. It was fixed in 2.7.0, 2.9.4 and 2.10.0.
// - `not (x in sets[i])` loses its negation where `i` may be out of range, until 2.10.0. Nothing turns that off.
import { LIBRARY_FOLDER } from "./solver.ts";

const NO_CHAINS = "--no-chain-compression";

function isBefore(version: string, other: string): boolean {
  const [parts, others] = [version, other].map((text) => text.split(".").map(Number));
  return (parts[0] - others[0] || parts[1] - others[1]) < 0;
}

/** True if it has a fault that cannot be avoided. */
export function isFaulty(version: string): boolean {
  return isBefore(version, "2.10");
}

/** The flags that turn off what can go wrong. */
export function safeguards(isOld: boolean): string[] {
  return ["--no-half-reifications", ...isOld ? [NO_CHAINS] : []];
}

export function warningOf(version: string): string {
  return `MiniZinc ${version} flattens some models wrongly, so the answer may be wrong`;
}

// A solver is not told which MiniZinc runs it, but its library is. 2.10.0 is 2 × 10,000 + 10 × 1,000 there.
const WARNING = `constraint if mzn_compiler_version() >= 30000 then true else trace(
  "warning: ${warningOf('" ++ mzn_version_to_string(mzn_compiler_version()) ++ "')}: " ++
  "add ${NO_CHAINS} against the commonest fault, or use the 2.10 that comes with Multipoint, " ++
  "by solve MODEL --minizinc bundled\\n"
) endif;
`;

// MiniZinc half-reifies its own `clause` whatever a library declares. Before 2.8 there is no option against that.
const WHOLE_CLAUSES = "mzn_half_reify_clause = false;\n";
const OLD_WHOLE_CLAUSES = `function var bool: clause(array[$T] of var bool: xs, array[$T] of var bool: ys) =
  bool_clause(array1d(xs), array1d(ys));
`;

/**
 * A solver's `files` for when nobody gives MiniZinc the safeguards. They warn of a faulty version, and leave the one that
 * is `installed` nothing to half-reify, for which they hold a copy of its `nosets` library.
 */
export function guarded(
  files: Readonly<Record<string, string>>,
  installed?: { version: string; noSets: string },
): Record<string, string> {
  const main = `${LIBRARY_FOLDER}/redefinitions.mzn`;
  if (!installed) return { ...files, [main]: `${files[main]}\n${WARNING}` };
  // MiniZinc finds a half-reified form by its name.
  const hidden = (text: string) => text.replace(/_imp\b/g, "_imp_unused");
  const clauses = isBefore(installed.version, "2.8") ? OLD_WHOLE_CLAUSES : WHOLE_CLAUSES;
  return {
    ...files,
    [main]: [hidden(files[main]), clauses, WARNING].join("\n"),
    [`${LIBRARY_FOLDER}/nosets.mzn`]: hidden(installed.noSets),
  };
}
