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

  constructor(variableCount: number, { numbers: requests, length }: Requests) {
    const count = length / 4;
    this.starts = new Int32Array(8 * variableCount + 1);
    this.tickets = new Int32Array(count);
    this.details = new Int32Array(count);
    this.weights = new Float64Array(count);
    for (let request = 0; request < length; request += 4) this.starts[requests[request]]++;
    for (let list = 1; list < this.starts.length; list++) this.starts[list] += this.starts[list - 1];
    for (let request = length - 4; request >= 0; request -= 4) {
      const entry = --this.starts[requests[request]];
      this.tickets[entry] = requests[request + 1];
      this.details[entry] = requests[request + 2];
      this.weights[entry] = requests[request + 3];
    }
  }
}
