/** The other workers of a run, as one of them has to reckon with them. */
export interface Company {
  /** The work at which this worker must `meet` them before it takes another step. */
  readonly due: number;
  /** How many seconds after the first of them it began to search. They all have one deadline. */
  readonly lateness: number;
  /** Waits for those that have fallen too far behind, or until `isCut` says that a limit has come. */
  meet(isCut: () => boolean): Promise<void>;
  /** Whether another has ended the run. It is asked at each look at the limits, which is also a sign of life. */
  isOver(): boolean;
}
