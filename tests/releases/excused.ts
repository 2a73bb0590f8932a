// The differences from a release that the tests let pass. The manual lists them under "Compatibility". In each, one
// release's programs need the opposite of another's, so no declaration can serve both. Add none without that reason.

/** Lists of names may grow. */
type Grown = "Stagnation.cause" | "Violation.property" | "MultiPointOptions.backtrack";

/** The manual says that these gain members, and that they are to be copied and not written by hand. */
type Given = "PluginContext" | "StrategyContext" | "Analysis";

interface Excuses {
  "78b7767":
    // The next release's programs read these members without a check, so they cannot be optional.
    | "Events.listen is required"
    | `${"Run" | "Portfolio"}.onSolution is required`
    | `Stagnation.${"verdict" | "episodes"} is required`
    | "TraceDiff.whole is required"
    // The next release's programs write a function for a pass, and a brancher that returns null.
    | `SearchOptions.${"passes" | "brancher"}${string} may be what it could not`;
  // The first release's constraints may keep a list of their own under this name.
  "71bdf23": "Constraint.clauses may be what it could not";
}

export type Excused<Release extends string> =
  | `${Grown} may be what it could not`
  | `KernelEvents.${string} is required`
  | `${Given}.${string} is required`
  | (Release extends keyof Excuses ? Excuses[Release] : never);
