// DIMACS graph colouring: a node for each cell, row by row, with an edge between any two in one row or column.
import { InputError, type Source } from "../../core/mod.ts";
import { after, linesOf, quoted, type Token, wordsOf } from "../reading/lines.ts";
import { integerOf } from "../reading/tokens.ts";
import { Clues } from "./clues.ts";
import { LARGEST_ORDER, type Quasigroup } from "./instance.ts";

export const PROBLEM_LINE = /^\s*p\s+(edges?|col)\b/;

/** Reads `p`, `e` and `f` lines. An `f` line gives a node one colour, or all of them for a hole. */
export function readColouring(source: Source): Quasigroup {
  const header = linesOf(source).find(({ text }) => PROBLEM_LINE.test(text));
  if (!header) throw new InputError('a .col file needs a line "p edge NODES EDGES"', { file: source.name });
  const [, , nodeCount] = fieldsOf(header, 4, 4);
  const nodes = integerOf(nodeCount, "the number of nodes", 1, LARGEST_ORDER ** 2);
  const order = Math.sqrt(nodes);
  if (!Number.isInteger(order)) throw new InputError(`${nodes} nodes are not the cells of a square`, nodeCount);
  const cellOf = (token: Token) => {
    const node = integerOf(token, "a node", 1, nodes) - 1;
    return { node, row: Math.floor(node / order), column: node % order };
  };

  const clues = new Clues(order, 1);
  const joined = new Uint8Array(nodes * 2 * order);
  const listed = new Set<number>();
  let [edges, listsHoles, last] = [0, false, header];
  for (const line of linesOf(source).drop(header.line)) {
    const kind = wordsOf(line).next().value;
    if (!kind || kind.text === "c") continue;
    last = line;
    if (kind.text === "e") {
      const [first, second] = fieldsOf(line, 3, 3).slice(1).map(cellOf).sort((one, other) => one.node - other.node);
      if ((first.row === second.row) === (first.column === second.column)) {
        throw new InputError(
          "this edge does not join two cells of one row or column: not a Latin square's graph",
          kind,
        );
      }
      const edge = first.node * 2 * order + (first.row === second.row ? second.column : order + second.row);
      edges += 1 - joined[edge];
      joined[edge] = 1;
    } else if (kind.text === "f") {
      const [, node, ...fields] = fieldsOf(line, 3, order + 2);
      const colours = new Set(fields.map((field) => integerOf(field, "a colour", 1, order)));
      const cell = cellOf(node);
      listed.add(cell.node);
      if (colours.size === 1) clues.add(cell.row, cell.column, [...colours][0], node);
      else if (colours.size === order) listsHoles = true;
      else {throw new InputError(
          `a node takes one colour or any of ${order}, not one of ${colours.size}`,
          fields.at(-1),
        );}
    } else throw new InputError(`a line begins with c, e or f here, not ${quoted(kind)}`, kind);
  }
  if (edges < nodes * (order - 1)) {
    throw new InputError(`the file ends after ${edges} of the square's ${nodes * (order - 1)} edges`, after(last));
  }
  if (listsHoles && listed.size < nodes) {
    throw new InputError(`the file ends after the colours of ${listed.size} of its ${nodes} nodes`, after(last));
  }
  return clues.quasigroup;
}

function fieldsOf(line: Token, least: number, most: number): Token[] {
  const fields = wordsOf(line).take(most + 1).toArray();
  if (fields.length > most) throw new InputError(`unexpected ${quoted(fields[most])}`, fields[most]);
  if (fields.length < least) throw new InputError("this line is cut short", after(fields.at(-1)!));
  return fields;
}
