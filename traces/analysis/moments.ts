import type { Moment } from "./analysis.ts";

export const BEGINNING: Moment = { fail: 0 };

/** The effort up to `moment`: its work or, in a trace without samples, its fails. */
export function effortAt({ fail, work }: Moment): number {
  return work ?? fail;
}

/** A count of work to three digits, as in "52.1M". */
export function amountOf(work: number): string {
  const power = Math.max(0, Math.min(4, Math.floor(Math.log10(Number(work.toPrecision(3)) || 1) / 3)));
  return `${Number((work / 1000 ** power).toPrecision(3))}${["", "k", "M", "G", "T"][power]}`;
}

/** As in "work 52.1M", or without samples "fail 940". */
export function dateOf({ fail, work }: Moment): string {
  return work === undefined ? `fail ${fail}` : `work ${amountOf(work)}`;
}
