// With paths, MiniZinc may write a model's FlatZinc otherwise: literals and annotations come in another order, and a few
// items may be missing, which renumbers the made-up names. So an item's twin is found by what it says.

const MADE_UP = /X_INTRODUCED_\d+_/g;
const UNORDERED = /^constraint (array_bool_(and|or|xor)|bool_clause(_reif)?)\(/;
const DEEPEST_DEFINITION = 500;

/** For each line of `plain`, the place of the line of `other` that says the same, if there is one. */
export function twinsOf(plain: string, other: string): (number | undefined)[] {
  const [lines, others] = [plain, other].map((text) => text.split("\n"));
  const wordsIn = (line: string) => line.match(/\w+/g)?.sort().join();
  const isAlike = (line: string, at: number) => line === others[at] || wordsIn(line) === wordsIn(others[at]);
  if (lines.length === others.length && lines.every(isAlike)) return lines.map((_, at) => at);
  const numbers = new Map<string, number>();
  const places = new Map(meaningsOf(others, numbers).map((meaning, at) => [meaning, at]));
  return meaningsOf(lines, numbers).map((meaning) => places.get(meaning));
}

/** A number for each line, which does not depend on the made-up names. `numbers` has those of all texts so far. */
function meaningsOf(lines: readonly string[], numbers: Map<string, number>): number[] {
  const numberOf = (text: string) => numbers.get(text) ?? numbers.set(text, numbers.size).size - 1;
  const bare = lines.map((line) =>
    line.replace(/ ?:: ?\w+(\((?:"(?:[^"\\]|\\.)*"|[^()])*\))?/g, "").replace(/ ;$/, ";")
  );
  const declared = bare.map((line) => /^(?:var|array) [^:]*: (\w+)/.exec(line)?.[1]);
  /** For each made-up name, the item that gives its value, or else a description. */
  const definitions = new Map<string, string>();
  lines.forEach((line, at) => {
    const name = /defines_var\((\w+)\)/.exec(line)?.[1] ?? (bare[at].includes("=") ? declared[at] : undefined);
    if (name) definitions.set(name, bare[at].replaceAll(name, "it"));
  });
  bare.forEach((line, at) => {
    if (!line.startsWith("array") || declared[at]?.match(MADE_UP)) return;
    line.match(MADE_UP)?.forEach((name, place) => definitions.set(name, `element ${place} of ${declared[at]}`));
  });
  // The others are known only by their order, and so only if there are as many of their type.
  const free = declared.flatMap((name, at) =>
    name?.match(MADE_UP) && !definitions.has(name) ? { name, type: bare[at].split(":")[0] } : []
  );
  for (const [type, alike] of Map.groupBy(free, ({ type }) => type)) {
    alike.forEach(({ name }, place) => definitions.set(name, `${type}, ${place} of ${alike.length}`));
  }

  const known = new Map<string, number>();
  const ofItem = (item: string, depth: number): number => {
    const text = item.replace(MADE_UP, (name) => `#${ofName(name, depth + 1)}`);
    return numberOf(
      UNORDERED.test(text) ? text.replace(/(?<=\[)[^\]]*/g, (list) => list.split(",").sort().join()) : text,
    );
  };
  const ofName = (name: string, depth: number): number => {
    if (known.has(name)) return known.get(name)!;
    // A number of its own stands until its definition is read, which may go round in a circle.
    known.set(name, numberOf(`unknown ${numbers.size}`));
    if (depth < DEEPEST_DEFINITION && definitions.has(name)) known.set(name, ofItem(definitions.get(name)!, depth));
    return known.get(name)!;
  };
  return bare.map((line, at) =>
    declared[at] ? numberOf(`the ${declared[at].replace(MADE_UP, (name) => `#${ofName(name, 0)}`)}`) : ofItem(line, 0)
  );
}
