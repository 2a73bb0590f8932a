// What MiniZinc writes while it flattens a model: its warnings, and between them whatever the model traces.

// A warning goes on with its details, its place and the expressions around that place, and ends with an empty line.
const WARNING = /Warning: .*\n(?:(?:[ \t].*|.*:\d+(?:\.[-\d.]+)?:?)(?:\n|$))*\n?/g;
const PLACE = /^(\S.*?):(\d+)(?:\.[-\d.]+)?:?$/gm;

export function inOneLine(text: string): string {
  return text.trim().replace(/\s+/g, " ");
}

/** A line for each warning and for each line that was traced, in their order. */
export function messagesIn(text: string): string[] {
  return text.split(new RegExp(`(${WARNING.source})`)).flatMap((part, place) =>
    place % 2 === 1
      ? `MiniZinc says: ${inOneLine(part.replace("Warning: ", ""))}`
      : part.split("\n").filter((line) => line.trim()).map((line) => `the model traces: ${line}`)
  );
}

/** Where MiniZinc found that the model has no solution, if it says so: the places, outermost first, and the loop values. */
export function inconsistencyIn(text: string): { places: { file: string; line: number }[]; values: string } {
  const warning = text.match(WARNING)?.find((one) => one.includes("model inconsistency detected")) ?? "";
  const places = [...warning.matchAll(PLACE)].map(([, file, line]) => ({ file, line: Number(line) }));
  // The loops of a library mean nothing to the user.
  const own = warning.slice(0, [...warning.matchAll(PLACE)].find(([, file]) => file !== places[0].file)?.index);
  return {
    places,
    values: [...own.matchAll(/^\s+with (\w+) = (\w+)$/gm)].map(([, name, value]) => `${name}=${value}`).join(", "),
  };
}
