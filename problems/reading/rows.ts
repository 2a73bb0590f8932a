// Rows of numbers. Line breaks may be mere wrapping, but where they show rows they must show the right ones.
import { InputError } from "../../core/mod.ts";
import type { Token } from "./lines.ts";
import type { Tokens } from "./tokens.ts";

// Some tools leave a line a little short, to even out a paragraph.
const FULL_WIDTH = 0.85;

export interface Row {
  readonly name: string;
  readonly length: number;
}

/** A layout that people mistake for the right one, and that has as many numbers. */
export interface Mistake {
  readonly description: string;
  readonly lineLengths: readonly number[];
}

interface Line {
  readonly words: Token[];
  /** How many numbers there are up to its end. */
  end: number;
}

/** Takes the words of `rows`, which follow the word `header`. */
export function takeRows(
  tokens: Tokens,
  header: Token | undefined,
  rows: readonly Row[],
  mistakesFor: (words: readonly Token[]) => readonly Mistake[] = () => [],
): Token[][] {
  let total = 0;
  const ends = rows.map(({ length }) => total += length);
  const words: Token[] = [];
  while (words.length < total && tokens.peek()) words.push(tokens.take("a number"));
  if (words.length > 0 && words[0].line !== header?.line) checkLines(words, rows, ends, mistakesFor(words));
  if (words.length < total) tokens.take(`the end of ${rows[ends.findIndex((end) => end > words.length)].name}`);
  return rows.map(({ length }, row) => words.slice(ends[row] - length, ends[row]));
}

function checkLines(words: Token[], rows: readonly Row[], ends: number[], mistakes: readonly Mistake[]): void {
  const lines = linesHolding(words);
  const [rowEnds, lineEnds] = [new Set(ends), new Set(lines.map(({ end }) => end))];
  const breaks = lines.flatMap(({ end }, index) => rowEnds.has(end) || end === words.length ? [] : index);
  if (breaks.length === 0) return;
  const isOwnLine = ({ length }: Row, index: number) => lines[index]?.words.length === length;
  const mistake = mistakes.find(({ lineLengths }) =>
    lineLengths.length === lines.length && lines.every(({ words }, index) => words.length === lineLengths[index])
  );
  if (mistake) {
    const row = rows.findIndex((row, index) => !isOwnLine(row, index));
    refuse(words, rows[row], ends[row], lines[row].end, `: the lines suggest ${mistake.description}`);
  }

  const row = ends.findIndex((end) => end < words.length && !lineEnds.has(end));
  if (row < 0) return;
  const lineForEach = lines.length === rows.length;
  const mostHaveOwnLines = 2 * rows.filter(isOwnLine).length > rows.length;
  const nearlyFit = lineForEach && rows.every(({ length }, index) => Math.abs(lines[index].words.length - length) <= 1);
  const isPlain = lineForEach && (mostHaveOwnLines || (row > 0 && nearlyFit));
  const isLikely = row > 0 || lineForEach || mostHaveOwnLines;
  if (!isPlain && (!isLikely || areFull(lines, breaks))) return;
  // The row begins a line, and was meant to end at the nearest line break.
  const next = lines.findIndex(({ end }) => end > ends[row]);
  const [short, long] = [lines[next - 1]?.end ?? 0, lines[next].end];
  const isShort = short > ends[row] - rows[row].length && ends[row] - short <= long - ends[row];
  refuse(words, rows[row], ends[row], isShort ? short : long);
}

function linesHolding(words: readonly Token[]): Line[] {
  const lines: Line[] = [];
  words.forEach((word, index) => {
    if (word.line !== words[index - 1]?.line) lines.push({ words: [], end: index });
    const line = lines.at(-1)!;
    line.words.push(word);
    line.end++;
  });
  return lines;
}

/** Whether the lines that break a row had no room for more, by their count of numbers or by their width. */
function areFull(lines: readonly Line[], breaks: readonly number[]): boolean {
  const count = (index: number) => lines[index].words.length;
  const width = (index: number) => lines[index].words.at(-1)!.column + lines[index].words.at(-1)!.text.length;
  const greatest = (size: typeof count) => breaks.reduce((most, at) => Math.max(most, size(at), size(at + 1)), 0);
  const [mostWords, widest] = [greatest(count), greatest(width)];
  return breaks.every((index) => count(index) === mostWords) ||
    breaks.every((index) => width(index) + 1 + lines[index + 1].words[0].text.length > FULL_WIDTH * widest);
}

function refuse(words: readonly Token[], { name, length }: Row, end: number, foundEnd: number, hint = ""): never {
  const found = length + foundEnd - end;
  const cause = `${name} has ${found} number${found === 1 ? "" : "s"}, not ${length}${hint}`;
  throw new InputError(cause, words[Math.min(foundEnd - 1, end)]);
}
