// The constraint items of a model, found without parsing it, so that it can be flattened with only some of them.
import type { SourceStatement } from "../../../modelling/mod.ts";

// Strings, quoted names and comments are matched too, so that nothing inside them is taken for code.
const TOKEN = /"(?:\\\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)|[^"\\\n]|\\.)*"|'[^'\n]*'|%.*|\/\*[^]*?\*\/|\w+|\S/gu;
const LONGEST_TEXT = 100;

/** With its place among those of its file, and the stretch of the text that it takes, from its keyword to its semicolon. */
export type Item = SourceStatement & { readonly number: number; readonly start: number; readonly end: number };

function nestingOf(token: string): number {
  return token.length === 1 ? Number("([{".includes(token)) - Number(")]}".includes(token)) : 0;
}

/** An expression without the loops, brackets and wrappers around the whole of it. */
function innermost(tokens: RegExpExecArray[]): RegExpExecArray[] {
  let depth = 0;
  const outer = tokens.filter(([token]) => {
    const before = depth;
    depth += nestingOf(token);
    return before === 0 || depth === 0;
  });
  const isWrapped = /^(forall\(\)|\w+_constraint)?\(\)$/.test(outer.map(([token]) => token).join(""));
  const inner = isWrapped ? tokens.slice(tokens.indexOf(outer.at(-2)!) + 1, -1) : [];
  return inner.length > 0 ? innermost(inner) : tokens;
}

export function constraintItems(file: string, text: string): Item[] {
  const items: Item[] = [];
  let tokens: RegExpExecArray[] = [];
  let [line, lineStart] = [1, 0];
  // The places are asked for in the order of the text.
  const placeAt = (offset: number) => {
    for (let next; (next = text.indexOf("\n", lineStart)) >= 0 && next < offset; line++) lineStart = next + 1;
    return [line, [...text.slice(lineStart, offset)].length + 1] as const;
  };
  const finish = (end: number) => {
    if (tokens.length < 2 || tokens[0][0] !== "constraint") return;
    const body = tokens.slice(1);
    const whole = body.map(({ 0: token, index }, place) =>
      place > 0 && index > body[place - 1].index + body[place - 1][0].length ? ` ${token}` : token
    ).join("");
    const short = whole.length > LONGEST_TEXT ? `${whole.slice(0, LONGEST_TEXT)}…` : whole;
    const [from, [line], to] = [body[0].index, innermost(body)[0].index, end - 1].map(placeAt);
    items.push({ number: items.length, text: short, file, line, from, to, start: tokens[0].index, end });
  };
  let depth = 0;
  for (const match of text.matchAll(TOKEN)) {
    const [token] = match;
    if (token === ";" && depth === 0) {
      finish(match.index + 1);
      tokens = [];
    } else if (!/^(%|\/\*)/.test(token)) {
      depth += nestingOf(token);
      tokens.push(match);
    }
  }
  finish(text.length);
  return items;
}

/** `text` without `items`, which are its own and in order. The rest keeps its lines. */
export function withoutItems(text: string, items: readonly Item[]): string {
  const before = items.map(({ start, end }, place) =>
    text.slice(items[place - 1]?.end ?? 0, start) + text.slice(start, end).replace(/./gu, " ")
  );
  return before.join("") + text.slice(items.at(-1)?.end ?? 0);
}
