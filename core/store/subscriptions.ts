// Invariant: each variable has one list of each kind below, and all lists lie back to back, so list k of variable v
// runs from `starts[8v + k]` to `starts[8v + k + 1]`. The first four are ordered so that a change wakes one contiguous
// run: a hole the third, a rising minimum the first three, a falling maximum the last three.

/** The tickets of the constraints to wake. */
const ON_MIN = 0;
const ON_BOUNDS = 1;
const ON_DOMAIN = 2;
const ON_MAX = 3;
const ON_ASSIGNED = 4;
/** Tickets, each with the variable's position in the constraint. */
const ON_VALUE = 5;
/** Tickets, each with a slack that shrinks as the variable's minimum rises, and a weight. */
const SLACKS_OF_MIN = 6;
/** The same for a falling maximum. */
const SLACKS_OF_MAX = 7;
export const LISTS = {
  ON_MIN,
  ON_BOUNDS,
  ON_DOMAIN,
  ON_MAX,
  ON_ASSIGNED,
  ON_VALUE,
  SLACKS_OF_MIN,
  SLACKS_OF_MAX,
} as const;

/** The subscriptions asked for so far, four numbers each. A large model has millions, which this keeps off the heap. */
export class Requests {
  numbers: Float64Array;
  length = 0;

  /** `expected` is a guess at how many there will be. */
  constructor(expected: number) {
    this.numbers = new Float64Array(1024 + 4 * expected);
  }

  /** `list` is `8 * variable + kind`. */
  add(list: number, ticket: number, detail: number, weight: number): void {
    if (this.length === this.numbers.length) {
      const longer = new Float64Array(2 * this.length);
      longer.set(this.numbers);
      this.numbers = longer;
    }
    this.numbers[this.length++] = list;
    this.numbers[this.length++] = ticket;
    this.numbers[this.length++] = detail;
    this.numbers[this.length++] = weight;
  }
}

/** Who hears of changes to each variable. */
export class Subscriptions {
  declare readonly starts: Int32Array;
  declare readonly tickets: Int32Array;
  declare readonly details: Int32Array;
  declare readonly weights: Float64Array;

  private constructor(variableCount: number, count: number) {
    this.starts = new Int32Array(8 * variableCount + 1);
    this.tickets = new Int32Array(count);
    this.details = new Int32Array(count);
    this.weights = new Float64Array(count);
  }

  static of(variableCount: number, { numbers: requests, length }: Requests): Subscriptions {
    const all = new Subscriptions(variableCount, length / 4);
    for (let request = 0; request < length; request += 4) all.starts[requests[request]]++;
    for (let list = 1; list < all.starts.length; list++) all.starts[list] += all.starts[list - 1];
    for (let request = length - 4; request >= 0; request -= 4) {
      const entry = --all.starts[requests[request]];
      all.tickets[entry] = requests[request + 1];
      all.details[entry] = requests[request + 2];
      all.weights[entry] = requests[request + 3];
    }
    return all;
  }

  /** A copy for `variableCount` variables with `requests` added, and without the constraint that is `dropped`. */
  with(
    variableCount: number,
    { numbers: requests, length }: Requests,
    dropped?: { readonly id: number; readonly variables: readonly number[] },
  ): Subscriptions {
    const { starts, tickets } = this;
    const startOf = (list: number) => starts[Math.min(list, starts.length - 1)];
    const copy = new Subscriptions(variableCount, startOf(Infinity) + length / 4);
    const changed = Map.groupBy(Array.from({ length: length / 4 }, (_, place) => 4 * place), (at) => requests[at]);
    for (const variable of dropped?.variables ?? []) {
      for (let list = 8 * variable; list < 8 * variable + 8; list++) {
        if (!changed.has(list) && startOf(list) < startOf(list + 1)) changed.set(list, []);
      }
    }
    let [next, used] = [0, 0];
    const put = (ticket: number, detail: number, weight: number) => {
      copy.tickets[used] = ticket;
      copy.details[used] = detail;
      copy.weights[used++] = weight;
    };
    // The lists between two that change are copied in one piece.
    for (const list of Int32Array.from([...changed.keys(), 8 * variableCount]).sort()) {
      const [from, to] = [startOf(next), startOf(list)];
      for (; next <= list; next++) copy.starts[next] = startOf(next) + used - from;
      copy.tickets.set(tickets.subarray(from, to), used);
      copy.details.set(this.details.subarray(from, to), used);
      copy.weights.set(this.weights.subarray(from, to), used);
      used += to - from;
      for (let entry = to; entry < startOf(list + 1); entry++) {
        if (tickets[entry] >> 1 !== dropped?.id) put(tickets[entry], this.details[entry], this.weights[entry]);
      }
      for (const at of changed.get(list) ?? []) put(requests[at + 1], requests[at + 2], requests[at + 3]);
    }
    return copy;
  }
}
