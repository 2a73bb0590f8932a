// A box is a list of domains, copied out of the store so that brute force does not depend on what it checks.
import type { Atom } from "../core/contracts/atom.ts";
import type { DomainView, Random } from "../core/mod.ts";
import { holdsOf } from "./explanations.ts";

/** The most assignments that brute force looks at. */
const LARGEST_ENUMERATION = 4096;
const SAMPLES = 200;

/** One domain. It has every value between its bounds unless `values` lists them. */
export interface Side {
  readonly min: number;
  readonly max: number;
  readonly values?: readonly number[];
}

export type Box = readonly Side[];

export function boxOf(domains: DomainView, variables: readonly number[]): Box {
  return variables.map((variable) => {
    const [min, max] = [domains.min(variable), domains.max(variable)];
    const hasHoles = domains.isEnumerable(variable) && domains.size(variable) <= max - min;
    return { min, max, values: hasHoles ? domains.values(variable) : undefined };
  });
}

export function contains({ min, max, values }: Side, value: number): boolean {
  return values?.includes(value) ?? (min <= value && value <= max);
}

/** The part of `side` in which `atom` holds, though a wide side keeps a value inside it. Undefined if there is none. */
export function restricted(side: Side, atom: Atom): Side | undefined {
  if (sizeOf(side) <= LARGEST_ENUMERATION) {
    const values = valuesOf(side).filter((value) => holdsOf(atom, value));
    return values.length === 0 ? undefined : { min: values[0], max: values[values.length - 1], values };
  }
  const min = atom.relation === ">=" || atom.relation === "=" ? Math.max(side.min, atom.value) : side.min;
  const max = atom.relation === "<=" || atom.relation === "=" ? Math.min(side.max, atom.value) : side.max;
  const values = side.values?.filter((value) => holdsOf(atom, value));
  if (min > max || values?.length === 0) return;
  return { min: values?.[0] ?? min, max: values?.at(-1) ?? max, values };
}

export function isSmall(box: Box): boolean {
  return box.reduce((product, side) => product * sizeOf(side), 1) <= LARGEST_ENUMERATION;
}

export function valuesOf({ min, max, values }: Side): readonly number[] {
  return values ?? Array.from({ length: max - min + 1 }, (_, offset) => min + offset);
}

/** Every assignment of a small box. */
export function everyTuple(box: Box): number[][] {
  return box.map(valuesOf).reduce<number[][]>(
    (tuples, values) => tuples.flatMap((tuple) => values.map((value) => [...tuple, value])),
    [[]],
  );
}

/** Some assignments of a large box. They favour the edges of `narrowed`, where a cut that is off by one shows. */
export function someTuples(box: Box, narrowed: Box, random: Random): number[][] {
  const edges = box.map((side, place) => {
    const { min, max } = narrowed[place];
    return [side.min, side.max, min - 1, min, max, max + 1].filter((value) => contains(side, value));
  });
  const anyOf = (side: Side) => side.values ? random.pick(side.values) : side.min + random.below(sizeOf(side));
  return Array.from(
    { length: SAMPLES },
    () => box.map((side, place) => random.below(4) === 0 ? anyOf(side) : random.pick(edges[place])),
  );
}

export function showSide({ min, max, values }: Side): string {
  return values ? `{${values.join(", ")}}` : min === max ? `{${min}}` : `${min}..${max}`;
}

function sizeOf({ min, max, values }: Side): number {
  return values?.length ?? max - min + 1;
}
