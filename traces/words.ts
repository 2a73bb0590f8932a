// The variables and constraints of a trace in the words of its model: source expressions, and the parts of propagators.
import { basename, dirname, relative, resolve } from "node:path";
import { z } from "zod";
import type { Fact, ModelView, WipeoutEvent } from "../core/mod.ts";
import { type Origin, originOf, type Origins } from "../modelling/origins.ts";
import type { TraceHeader } from "./header.ts";

const SIGNS: Readonly<Record<string, string>> = { "!=": "≠", "<=": "≤", ">=": "≥" };

/** What a trace knows of a model's words. */
export type Vocabulary = Pick<TraceHeader, "variables" | "constraints" | "origins" | "parts">;

const count = z.int().min(0);
const expressionOrNone = z.int().min(-1);

export const originsSchema: z.ZodType<Origins> = z.object({
  files: z.array(z.object({ name: z.string(), text: z.string() })),
  spans: z.array(z.tuple([count, count, count, count, count])),
  expressions: z.array(z.tuple([count, z.string(), expressionOrNone, z.string()])),
  variables: z.array(expressionOrNone),
  constraints: z.array(z.int()),
  unnamed: z.array(z.tuple([count, z.string(), z.boolean()])),
}).refine(({ files, spans, expressions, variables, constraints }) =>
  spans.every(([file]) => file < files.length) &&
  expressions.every(([span, , caller], own) => span < spans.length && caller < own) &&
  [variables, constraints].every((some) => some.every((expression) => expression < expressions.length))
);

export const partsSchema: z.ZodType<Vocabulary["parts"]> = z.array(
  z.object({ constraint: count, names: z.array(z.string()), ofVariable: z.array(expressionOrNone) }),
);

export function vocabularyOf({ variables, constraints, origins, parts }: ModelView): Vocabulary {
  return {
    variables: variables.map(({ name }) => name),
    constraints: constraints.map(({ name }) => name),
    ...origins && { origins: { ...origins, files: withoutFolders(origins.files) } },
    ...parts && {
      // A constraint that has been put behind a switch is blamed as a whole.
      parts: parts.filter(({ constraint }) => constraints.includes(constraint)).map(({ constraint, nameOf }) => {
        const places = new Map<string, number>();
        const ofVariable = variables.map((_, variable) => {
          const name = nameOf(variable);
          return name === undefined ? -1 : places.get(name) ?? places.set(name, places.size).size - 1;
        });
        return { constraint: constraints.indexOf(constraint), names: [...places.keys()], ofVariable };
      }),
    },
  };
}

/** Files under their own names, with only so much of their folders as tells them apart. */
function withoutFolders(files: Origins["files"]): Origins["files"] {
  return files.map(({ name, text }) => {
    const namesakes = files.filter((other) => basename(other.name) === basename(name));
    let folder = dirname(resolve(name));
    while (folder !== dirname(folder) && namesakes.some((other) => relative(folder, other.name).startsWith(".."))) {
      folder = dirname(folder);
    }
    return { name: relative(folder, name), text };
  });
}

/** An expression with its label, its place and its loop values. */
function describeOrigin({ text, file, line, values, label }: Origin): string {
  return `${label && `${label}: `}${text} (${file}:${line}${values && `, ${values}`})`;
}

/** What the names that differ only in their indices have in common. */
export function familyOf(name: string): string {
  return name.replace(/\(.*\)$/s, "(…)").replace(/\[.*\]/s, "[…]").replace(/\d+/g, "…");
}

const known = new WeakMap<Vocabulary, Words>();

export function wordsOf(header: Vocabulary): Words {
  return known.get(header) ?? known.set(header, new Words(header)).get(header)!;
}

/**
 * A culprit is what a dead end is blamed on. The constraints come first, under their own numbers, and then the parts.
 * A line is named as `model.mzn:12`.
 */
export class Words {
  readonly culpritCount: number;
  readonly #unnamed: Map<number, Origins["unnamed"][number]>;
  readonly #partNames: string[] = [];
  readonly #parts = new Map<number, { readonly first: number; readonly ofVariable: readonly number[] }>();

  constructor(private readonly given: Vocabulary) {
    this.#unnamed = new Map(given.origins?.unnamed.map((entry) => [entry[0], entry]));
    for (const { constraint, names, ofVariable } of given.parts ?? []) {
      this.#parts.set(constraint, { first: given.constraints.length + this.#partNames.length, ofVariable });
      for (const name of names) this.#partNames.push(name);
    }
    this.culpritCount = given.constraints.length + this.#partNames.length;
  }

  variable(variable: number): string {
    const { variables, origins } = this.given;
    const words = this.#unnamed.get(variable)?.[1];
    const expression = origins?.variables[variable] ?? -1;
    if (words === undefined || expression < 0) return variables[variable];
    return words.replace("@", () => originOf(origins!, expression).text);
  }

  /** Such as `cell[3,7] ≠ 4`, or `not (a < b)`. `value` may be a list. With `isPlain`, signs are in ASCII. */
  fact(
    { variable, relation, value }: Omit<Fact, "value"> & { readonly value: number | string },
    isPlain = false,
  ): string {
    const name = this.variable(variable);
    const [, words, isCondition] = this.#unnamed.get(variable) ?? [];
    const truth = isCondition ? truthOf(relation, Number(value)) : undefined;
    if (truth !== undefined) return `${truth ? "" : "not "}(${name})`;
    const isCompound = words !== undefined && /[^\w.]/.test(withoutBrackets(name));
    return `${isCompound ? `(${name})` : name} ${isPlain ? relation : SIGNS[relation] ?? relation} ${value}`;
  }

  /** Undefined if no constraint failed. */
  culpritOf({ constraint, variable }: Pick<WipeoutEvent, "constraint" | "variable">): number | undefined {
    if (constraint === null || variable === null || this.#parts.size === 0) return constraint ?? undefined;
    const parts = this.#parts.get(constraint);
    const part = parts?.ofVariable[variable] ?? -1;
    return part < 0 ? constraint : parts!.first + part;
  }

  /** The name of what a dead end is blamed on. */
  blame(event: Pick<WipeoutEvent, "constraint" | "variable">): string | undefined {
    const culprit = this.culpritOf(event);
    return culprit === undefined ? undefined : this.culprit(culprit);
  }

  culprit(culprit: number): string {
    const { variables, constraints, origins } = this.given;
    const expression = origins?.constraints[culprit] ?? -1;
    if (expression >= 0) return describeOrigin(originOf(origins!, expression));
    const name = constraints[culprit] ?? this.#partNames[culprit - constraints.length];
    return expression === -1 ? name : name.replace(variables[-2 - expression], () => this.variable(-2 - expression));
  }

  lineOfVariable(variable: number): string | undefined {
    return this.#lineOf(this.given.origins?.variables[variable]);
  }

  lineOfCulprit(culprit: number): string | undefined {
    const expression = this.given.origins?.constraints[culprit] ?? -1;
    return expression < -1 ? this.lineOfVariable(-2 - expression) : this.#lineOf(expression);
  }

  /** The source of a line. */
  textAt(line: string): string {
    const [, name, number] = /^(.*):(\d+)$/s.exec(line) ?? [];
    const text = this.given.origins?.files.find((file) => file.name === name)?.text ?? "";
    return text.split("\n", Number(number))[Number(number) - 1]?.trim() ?? "";
  }

  #lineOf(expression = -1): string | undefined {
    if (expression < 0) return undefined;
    const { files, spans, expressions } = this.given.origins!;
    const [file, line] = spans[expressions[expression][0]];
    return `${files[file].name}:${line}`;
  }
}

/** The truth of a condition of which that fact is known, if it settles it. */
function truthOf(relation: Fact["relation"], value: number): boolean | undefined {
  const [ifFalse, ifTrue] = [0, 1].map((own) =>
    ({ "=": own === value, "!=": own !== value, "<=": own <= value, ">=": own >= value, ">": own > value })[relation]
  );
  return ifFalse === ifTrue ? undefined : ifTrue;
}

function withoutBrackets(text: string): string {
  const shorter = text.replace(/[([][^()[\]]*[)\]]/g, "");
  return shorter === text ? text : withoutBrackets(shorter);
}
