// Invariant: a set of nodes is `words` words of bits, and the successors of node n are the set at `rows[n]` in
// `memory`. Dense little graphs like these are faster to search a word at a time than an edge at a time.
import { lowestBit } from "../../core/mod.ts";

/** Searches a directed graph whose edges are bit masks. */
export class Reachability {
  /** The address of each node's successors. The caller fills it. */
  declare readonly rows: Int32Array;
  /** The result of `componentOf`. */
  declare readonly component: Int32Array;
  declare private readonly reached: Int32Array;
  declare private readonly visited: Int32Array;

  constructor(nodeCount: number, private readonly words: number) {
    this.rows = new Int32Array(nodeCount);
    this.component = new Int32Array(words);
    this.reached = new Int32Array(words);
    this.visited = new Int32Array(words);
  }

  /** Adds to `reached` every node of `within` that it leads to. */
  spread(memory: Int32Array, reached: Int32Array, within: Int32Array): void {
    const { words, rows, visited } = this;
    for (let word = 0; word < words; word++) visited[word] = 0;
    for (let word = 0; word < words;) {
      const fresh = reached[word] & ~visited[word];
      if (fresh === 0) {
        word++;
        continue;
      }
      visited[word] |= fresh & -fresh;
      const row = rows[(word << 5) + lowestBit(fresh)];
      let missing = 0;
      for (let other = 0; other < words; other++) {
        missing |= within[other] ^ (reached[other] |= memory[row + other] & within[other]);
      }
      if (missing === 0) return;
      word = 0;
    }
  }

  /** Sets `component` to the strongly connected component of `pivot` among the nodes of `within`. */
  componentOf(memory: Int32Array, pivot: number, within: Int32Array): void {
    const { words, rows, component, reached } = this;
    if (words === 1) return void (component[0] = this.narrowComponentOf(memory, pivot, within[0]));
    for (let word = 0; word < words; word++) component[word] = reached[word] = word === pivot >> 5 ? 1 << pivot : 0;
    this.spread(memory, reached, within);
    for (let grew = true; grew;) {
      grew = false;
      for (let word = 0; word < words; word++) {
        for (let rest = reached[word] & ~component[word]; rest !== 0; rest &= rest - 1) {
          const row = rows[(word << 5) + lowestBit(rest)];
          let leadsBack = 0;
          for (let other = 0; other < words; other++) leadsBack |= memory[row + other] & component[other];
          if (leadsBack === 0) continue;
          component[word] |= rest & -rest;
          grew = true;
        }
      }
    }
  }

  // The same search with each set in one register, for up to 32 nodes.
  private narrowComponentOf(memory: Int32Array, pivot: number, within: number): number {
    const { rows } = this;
    let reached = 1 << pivot;
    for (let visited = 0; reached !== visited && reached !== within;) {
      const node = lowestBit(reached & ~visited);
      visited |= 1 << node;
      reached |= memory[rows[node]] & within;
    }
    let component = 1 << pivot;
    for (let before = 0; component !== before && component !== reached;) {
      before = component;
      for (let rest = reached & ~component; rest !== 0; rest &= rest - 1) {
        const back = memory[rows[lowestBit(rest)]] & component;
        // All ones if the node leads back, without a branch.
        component |= rest & -rest & ((back | -back) >> 31);
      }
    }
    return component;
  }
}
