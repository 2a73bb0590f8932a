// What a conflict is made of: the constraints of a model, gathered as its user would count them.
import type { ModelView } from "../core/mod.ts";
import { type Origin, originOf } from "../modelling/origins.ts";
import type { ConstraintRole, SourceStatement } from "../modelling/roles.ts";
import { familyOf } from "../traces/words.ts";

/** A constraint in the user's words. */
export interface Culprit {
  /** Its expression with the loop values, its label, or its name. */
  readonly name: string;
  /** The file of the source, or null where there is none. */
  readonly file: string | null;
  /** Its line there, or null. */
  readonly line: number | null;
}

export interface Requirement extends Culprit {
  /** The numbers of the model's constraints that stand for it. */
  readonly constraints: number[];
  /** What it shares with its like: a line of the source, or else its name without the indices. */
  readonly family: string;
  role?: ConstraintRole;
  readonly statement?: SourceStatement;
}

function nameOf({ text, values, label }: Origin, role?: ConstraintRole): string {
  const labelled = role === "domain" && label ? label.replace("@", () => text) : `${label && `${label}: `}${text}`;
  return `${labelled}${values && ` with ${values}`}`;
}

export function requirementsOf({ constraints, origins, roles, statements }: ModelView): Requirement[] {
  const found = new Map<string | number, Requirement>();
  const statementsOfSpans = new Map<number, SourceStatement | undefined>();
  const statementOf = (expression: number): SourceStatement | undefined => {
    const [span, , caller] = origins!.expressions[expression];
    if (caller >= 0) return statementOf(caller);
    if (statementsOfSpans.has(span)) return statementsOfSpans.get(span);
    const [file, line, column] = origins!.spans[span];
    const statement = statements?.list.find(({ file: name, from, to }) =>
      name === origins!.files[file].name && (line - from[0] || column - from[1]) >= 0 &&
      (line - to[0] || column - to[1]) <= 0
    );
    statementsOfSpans.set(span, statement);
    return statement;
  };
  const requirementAt = (expression: number, role?: ConstraintRole): Requirement => {
    const [file, line] = origins!.spans[origins!.expressions[expression][0]];
    const { name } = origins!.files[file];
    return {
      // Few are ever shown.
      get name() {
        return nameOf(originOf(origins!, expression), role);
      },
      file: name,
      line,
      family: `${name}:${line}`,
      constraints: [],
      role,
      statement: statementOf(expression),
    };
  };
  constraints.forEach((constraint, number) => {
    const { name } = constraint;
    const role = roles?.get(constraint);
    if (role === "given") return;
    const expression = origins?.constraints[number] ?? -1;
    const key = expression < 0 ? name : expression;
    if (!found.has(key)) {
      const unplaced = { name, file: null, line: null, family: familyOf(name), constraints: [], role };
      found.set(key, expression < 0 ? unplaced : requirementAt(expression, role));
    }
    found.get(key)!.constraints.push(number);
    found.get(key)!.role ??= role;
  });
  return [...found.values()];
}

export function culpritOf(blamed: Culprit | SourceStatement): Culprit {
  if ("text" in blamed) return { name: blamed.text, file: blamed.file, line: blamed.line };
  return { name: blamed.name, file: blamed.file, line: blamed.line };
}

export function familiesOf(requirements: readonly Requirement[]): Requirement[][] {
  return [...Map.groupBy(requirements, ({ family }) => family).values()];
}
