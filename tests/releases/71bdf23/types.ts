// Written by ../freeze.ts. Do not edit.
// deno-fmt-ignore-file
// deno-lint-ignore-file
import type { Advice, Analysis, AnalysisOptions, Assignment, Atom, BackjumpEvent, Because, BoundEvent, Branch, Brancher, Cause, Change, CheckedSolution, ChoiceEvent, Condition, Config, Constraint, ConstraintCase, ConstraintCheckOptions, ConstraintView, Counts, CutoffEvent, Decider, Decision, Divergence, DomainView, Domains, EffortComparison, Elite, EliteEvent, ElitePolicy, ElitePool, EliteRules, EndEvent, Episode, EventStream, Events, ExpandOptions, Expression, FailEvent, FailSequence, ForgetEvent, GanttTask, Improver, InputError, KernelEvents, LARGEST_VALUE, Layout, Lineage, Literal, Model, ModelExtension, ModelSearch, ModelView, Modeller, MultiPointOptions, NogoodEvent, NogoodPolicy, NogoodRecord, NoteEvent, NoteSummary, Objective, ObjectiveStep, Observer, OpenEvent, OpenNode, Optimisation, OptionsSchema, Outcome, PartKind, PartPlugin, Pass, Past, Phase, Place, Plugin, PluginContext, PluginError, PluginInfo, Point, PoolEntry, PoolEvent, PoolMoment, Portfolio, PortfolioEnvironment, PortfolioResult, ProbeEvent, Problem, Random, Ranges, RecordOptions, Relation, ResourceTask, RestartEvent, Result, Run, RunEnvironment, RunProfile, Score, ScoreAndDistance, SearchEndEvent, SearchEvent, SearchNode, SearchOptions, SlotVerdict, SolutionEvent, Source, Stagnation, StartEvent, StartingPoint, Statistics, Status, Store, Strategy, StrategyCheckOptions, StrategyContext, Strength, SumRange, Tail, Tally, Term, Thrashing, Token, Tokens, Trace, TraceDiff, TraceHeader, TraceLevel, TraceSink, Trail, Traversal, TrialOptions, ValueOrder, Values, VariableDeclaration, VariableOrder, Verdict, Verification, Violation, WIDEST_ENUMERABLE, WalkEvent, WholeComparison, WipeoutEvent, Wiring, absolute, allDifferent, analyze, analyzeTrace, auditTrace, checkConstraint, checkStrategy, circuit, clause, comparison, costSign, countBits, cumulative, defineConstraint, defineElitePolicy, defineFailSequence, defineImprover, defineNogoodPolicy, defineObserver, defineProblem, defineScore, defineStrategy, defineTraversal, defineValueOrder, defineVariableOrder, describeEvent, diffTraces, disjunctive, displayGrid, distanceBetween, element, failSequences, growingDiscrepancies, guidedBrancher, headerOf, impose, improvers, isBetter, lexicographic, linear, linearObjective, lowestBit, maximum, member, minimum, multiPointOptions, multiPointSearch, negate, parity, partKind, pluginList, power, prepare, prepareFork, preparePortfolio, product, quotient, record, recordTo, remainder, report, scores, searchForPoints, solve, table, tally, traversals, truthOf, valueOrders, variableElement, variableOrders, verifyTrace } from "multipoint";
import type * as rxjs from "rxjs";
import type { z } from "zod";
import type { Compare, CompareNew, CompareValue } from "../comparison.ts";
import type { Excused } from "../excused.ts";
type Kept<Loss extends Excused<"71bdf23">> = Loss;
type Logging = never;
type MultiPointSchema = z.ZodObject<{ -readonly [Key in keyof MultiPointOptions]: z.ZodDefault<z.ZodType<MultiPointOptions[Key]>>; }>;
type Observable<Value> = rxjs.Observable<Value>;
type OperatorFunction<Input, Output> = rxjs.OperatorFunction<Input, Output>;
type Parsed<Schema> = z.output<Schema>;
type ZodType<Value> = z.ZodType<Value>;
type NameOption = z.ZodDefault<z.ZodString>;
type NameListOption = z.ZodDefault<z.ZodArray<z.ZodString>>;
interface Advice$ { readonly options: Config; readonly reason: string; }
type Advice_ = Kept<Compare<"Advice", Advice, Advice$, "both">>;
interface Analysis$ { readonly status: Status | null; readonly stats: Tally["stats"]; readonly ceiling: number | null; readonly history: readonly PoolMoment[]; readonly entries: readonly PoolEntry[]; readonly longestDrySpell: { readonly fromFail: number; readonly toFail: number; } | null; readonly elites: readonly (Pick<EliteEvent, "slot" | "score"> & { readonly broken: readonly string[]; readonly distanceToSolution: number | null; readonly lineage: Lineage; })[]; readonly slots: readonly SlotVerdict[]; readonly scoreAndDistance: ScoreAndDistance | null; readonly optimisation: Optimisation | null; readonly searches: Readonly<Record<"guided" | "unguided", { count: number; successes: number; }>>; readonly tails: Readonly<Record<"guided" | "unguided", Tail | null>>; readonly thrashing: Thrashing | null; readonly guideFollowing: number | null; readonly reach: readonly { readonly fail: number; readonly assigned: number; }[]; readonly failingConstraints: readonly { readonly name: string; readonly fails: number; }[]; readonly notes: ReadonlyMap<string, NoteSummary>; readonly stagnation: Stagnation; readonly advice: readonly Advice[]; }
type Analysis_ = Kept<Compare<"Analysis", Analysis, Analysis$, "both">>;
interface AnalysisOptions$ { readonly bestKnown?: number; }
type AnalysisOptions_ = Kept<Compare<"AnalysisOptions", AnalysisOptions, AnalysisOptions$, "both">>;
type Assignment$ = readonly (number | null)[];
type Assignment_ = Kept<Compare<"Assignment", Assignment, Assignment$, "both">>;
interface Atom$ { readonly variable: number; readonly relation: ">=" | "<=" | "=" | "!="; readonly value: number; }
type Atom_ = Kept<Compare<"Atom", Atom, Atom$, "both">>;
interface BackjumpEvent$ { readonly type: "backjump"; readonly depth: number; }
type BackjumpEvent_ = Kept<Compare<"BackjumpEvent", BackjumpEvent, BackjumpEvent$, "both">>;
interface Because$ { atLeast(variable: number, value: number): void; atMost(variable: number, value: number): void; equals(variable: number, value: number): void; differs(variable: number, value: number): void; domainOf(variable: number): void; }
type Because_ = Kept<Compare<"Because", Because, Because$, "both">>;
interface BoundEvent$ { readonly type: "bound"; readonly bound: number; readonly objective: number | null; }
type BoundEvent_ = Kept<Compare<"BoundEvent", BoundEvent, BoundEvent$, "both">>;
interface Branch$ { readonly variable: number; readonly relation: Relation; readonly value: number; }
type Branch_ = Kept<Compare<"Branch", Branch, Branch$, "both">>;
type Brancher$ = () => Decision;
type Brancher_ = Kept<Compare<"Brancher", Brancher, Brancher$, "both">>;
type Cause$ = "ceiling" | "collapsed" | "stuck" | "drifting" | "unproved" | "thrashing" | "heavy-tail";
type Cause_ = Kept<Compare<"Cause", Cause, Cause$, "both">>;
type Change$ = "assigned" | "bounds" | "domain" | "min" | "max";
type Change_ = Kept<Compare<"Change", Change, Change$, "both">>;
interface CheckedSolution$ { readonly solution: unknown; readonly objective: number | null; }
type CheckedSolution_ = Kept<Compare<"CheckedSolution", CheckedSolution, CheckedSolution$, "both">>;
interface ChoiceEvent$ { readonly type: "choice"; readonly variable: number; readonly relation: Relation; readonly value: number; readonly depth: number; readonly branch: "left" | "right"; readonly guided: boolean; }
type ChoiceEvent_ = Kept<Compare<"ChoiceEvent", ChoiceEvent, ChoiceEvent$, "both">>;
interface Condition$ { not(): Condition; and(...others: Condition[]): Condition; or(...others: Condition[]): Condition; implies(other: Condition): Condition; }
type Condition_ = Kept<Compare<"Condition", Condition, Condition$, "both">>;
type Config$ = Readonly<Record<string, unknown>>;
type Config_ = Kept<Compare<"Config", Config, Config$, "both">>;
interface Constraint$ extends ConstraintView { readonly costly?: boolean; readonly idempotent?: boolean; attach?(store: Store, wiring: Wiring): void; propagate(store: Store): boolean; removed?(store: Store, position: number, value: number): boolean; explain?(atom: Atom | null, past: Past, because: Because): boolean | void; clauses?(domains: DomainView): readonly (readonly Atom[])[] | undefined; readonly refusesLearning?: string; }
type Constraint_ = Kept<Compare<"Constraint", Constraint, Constraint$, "both">>;
interface ConstraintCase$ { readonly constraint: Constraint; predicate?(values: readonly number[]): boolean; }
type ConstraintCase_ = Kept<Compare<"ConstraintCase", ConstraintCase, ConstraintCase$, "both">>;
interface ConstraintCheckOptions$ extends TrialOptions { readonly strength?: Strength; }
type ConstraintCheckOptions_ = Kept<Compare<"ConstraintCheckOptions", ConstraintCheckOptions, ConstraintCheckOptions$, "both">>;
interface ConstraintView$ { readonly name: string; readonly variables: readonly number[]; readonly permutation?: boolean; readonly sum?: { readonly coefficients: readonly number[]; readonly min: number; readonly max: number; }; equivalences?(): Int32Array; accepts(values: readonly number[]): boolean; }
type ConstraintView_ = Kept<Compare<"ConstraintView", ConstraintView, ConstraintView$, "both">>;
interface Counts$ { readonly fails: number; readonly initFails: number; readonly choices: number; readonly restarts: number; readonly probes?: number; readonly nogoods?: number; }
type Counts_ = Kept<Compare<"Counts", Counts, Counts$, "both">>;
interface CutoffEvent$ { readonly type: "cutoff"; readonly depth: number; readonly branches: "left" | "both"; }
type CutoffEvent_ = Kept<Compare<"CutoffEvent", CutoffEvent, CutoffEvent$, "both">>;
type Decider$ = "answer" | "fails" | "solution" | "objective";
type Decider_ = Kept<Compare<"Decider", Decider, Decider$, "both">>;
interface Decision$ { readonly variable: number; readonly value: number; readonly relation?: Relation; readonly guided?: boolean; readonly committed?: boolean; }
type Decision_ = Kept<Compare<"Decision", Decision, Decision$, "both">>;
interface Divergence$ { readonly index: number; readonly events: readonly (SearchEvent | null)[]; readonly context: readonly SearchEvent[]; }
type Divergence_ = Kept<Compare<"Divergence", Divergence, Divergence$, "both">>;
interface DomainView$ { readonly variableCount: number; readonly openCount: number; readonly assignedCount: number; openAt(index: number): number; min(variable: number): number; max(variable: number): number; size(variable: number): number; isAssigned(variable: number): boolean; has(variable: number, value: number): boolean; isEnumerable(variable: number): boolean; next(variable: number, value: number): number; word(variable: number, index: number): number; valueAt(variable: number, index: number): number; values(variable: number): number[]; snapshot(): Assignment; }
type DomainView_ = Kept<Compare<"DomainView", DomainView, DomainView$, "both">>;
declare class Domains$ { readonly trail: Trail; readonly variableCount: number; openCount: number; constructor(variables: readonly VariableDeclaration[], room?: number); get assignedCount(): number; openAt(index: number): number; min(variable: number): number; max(variable: number): number; size(variable: number): number; isAssigned(variable: number): boolean; has(variable: number, value: number): boolean; isEnumerable(variable: number): boolean; next(variable: number, value: number): number; word(variable: number, index: number): number; valueAt(variable: number, index: number): number; values(variable: number): number[]; snapshot(): Assignment; }
type Domains_ = Kept<Compare<"Domains", Domains, Domains$, "read">>;
interface EffortComparison$ { readonly overlap: number; readonly differences: readonly { readonly name: string; readonly shares: readonly number[]; }[]; }
type EffortComparison_ = Kept<Compare<"EffortComparison", EffortComparison, EffortComparison$, "both">>;
interface Elite$ extends Point { readonly slot: number; }
type Elite_ = Kept<Compare<"Elite", Elite, Elite$, "both">>;
interface EliteEvent$ extends Elite { readonly type: "elite"; readonly oldScore: number | null; readonly broken: readonly number[]; }
type EliteEvent_ = Kept<Compare<"EliteEvent", EliteEvent, EliteEvent$, "both">>;
type ElitePolicy$ = (rules: EliteRules, pool: ElitePool) => Partial<EliteRules>;
type ElitePolicy_ = Kept<Compare<"ElitePolicy", ElitePolicy, ElitePolicy$, "both">>;
declare class ElitePool$ { readonly size: number; constructor({ events, model }: { events: Events; model: ModelView; }, size: number, ceiling: number); get elites(): readonly Elite[]; worst(): Elite | undefined; replace(old: Elite | undefined, point: Point): void; }
type ElitePool_ = Kept<Compare<"ElitePool", ElitePool, ElitePool$, "read"> | CompareNew<"ElitePool", typeof ElitePool, typeof ElitePool$>>;
interface EliteRules$ { probability(): number; guide(): Elite; objectiveBound(rival: Elite | undefined): number | null; accepts(found: Point, rival: Elite): boolean; afterSearch(found: Point, accepted: boolean): void; }
type EliteRules_ = Kept<Compare<"EliteRules", EliteRules, EliteRules$, "both">>;
interface EndEvent$ { readonly type: "end"; readonly status: Status; readonly stats: Counts; }
type EndEvent_ = Kept<Compare<"EndEvent", EndEvent, EndEvent$, "both">>;
interface Episode$ { readonly fromFail: number; readonly toFail: number; readonly cause: Cause; }
type Episode_ = Kept<Compare<"Episode", Episode, Episode$, "both">>;
interface EventStream$ { readonly all: Observable<SearchEvent>; on<Kind extends keyof KernelEvents>(...kinds: Kind[]): Observable<KernelEvents[Kind]>; on<Event extends SearchEvent>(...kinds: Event["type"][]): Observable<Event>; except(...kinds: string[]): Observable<SearchEvent>; }
type EventStream_ = Kept<Compare<"EventStream", EventStream, EventStream$, "both">>;
interface Events$ extends EventStream { listen<Kind extends keyof KernelEvents>(kinds: Kind | readonly Kind[], listener: (event: KernelEvents[Kind]) => void): void; listen<Event extends SearchEvent>(kinds: Event["type"] | readonly Event["type"][], listener: (event: Event) => void): void; wanted(kind: string): boolean; emit<Event extends SearchEvent>(event: Event): void; }
type Events_ = Kept<Compare<"Events", Events, Events$, "both">>;
interface ExpandOptions$ extends Omit<SearchOptions, "passes" | "objectiveBound"> { readonly pass?: Pass | number; }
type ExpandOptions_ = Kept<Compare<"ExpandOptions", ExpandOptions, ExpandOptions$, "both">>;
interface Expression$ { plus(other: Term): Expression; minus(other: Term): Expression; times(other: Term): Expression; abs(): Expression; equals(other: Term): Condition; differsFrom(other: Term): Condition; atMost(other: Term): Condition; atLeast(other: Term): Condition; lessThan(other: Term): Condition; greaterThan(other: Term): Condition; }
type Expression_ = Kept<Compare<"Expression", Expression, Expression$, "both">>;
interface FailEvent$ { readonly type: "fail"; readonly depth: number; readonly count: number; }
type FailEvent_ = Kept<Compare<"FailEvent", FailEvent, FailEvent$, "both">>;
type FailSequence$ = (improved: boolean) => number;
type FailSequence_ = Kept<Compare<"FailSequence", FailSequence, FailSequence$, "both">>;
interface ForgetEvent$ { readonly type: "forget"; readonly nogoods: readonly number[]; }
type ForgetEvent_ = Kept<Compare<"ForgetEvent", ForgetEvent, ForgetEvent$, "both">>;
interface GanttTask$ { readonly start: number; readonly duration: number; readonly row: string; readonly group: string; }
type GanttTask_ = Kept<Compare<"GanttTask", GanttTask, GanttTask$, "both">>;
interface Improver$ { begin(from?: Assignment, towards?: Assignment): void; move(): boolean; bestObjective(): number; best(): Assignment; distance(first: Assignment, second: Assignment): number; }
type Improver_ = Kept<Compare<"Improver", Improver, Improver$, "both">>;
declare class InputError$ { readonly name: string; constructor(cause: string, place?: Place); }
type InputError_ = Kept<Compare<"InputError", InputError, InputError$, "read"> | CompareNew<"InputError", typeof InputError, typeof InputError$>>;
interface KernelEvents$ { start: StartEvent; restart: RestartEvent; choice: ChoiceEvent; wipeout: WipeoutEvent; fail: FailEvent; nogood: NogoodEvent; forget: ForgetEvent; backjump: BackjumpEvent; probe: ProbeEvent; cutoff: CutoffEvent; open: OpenEvent; bound: BoundEvent; solution: SolutionEvent; candidate: SolutionEvent; searchEnd: SearchEndEvent; end: EndEvent; note: NoteEvent; }
type KernelEvents_ = Kept<Compare<"KernelEvents", KernelEvents, KernelEvents$, "both">>;
declare const LARGEST_VALUE$ = 2147483646;
type LARGEST_VALUE_ = Kept<CompareValue<"LARGEST_VALUE", typeof LARGEST_VALUE, typeof LARGEST_VALUE$>>;
interface Layout$ { readonly columns: number; readonly cells: readonly (number | string)[]; }
type Layout_ = Kept<Compare<"Layout", Layout, Layout$, "both">>;
interface Lineage$ { readonly origin: number; readonly generations: number; readonly steps: readonly { readonly search: number; readonly score: number; }[]; }
type Lineage_ = Kept<Compare<"Lineage", Lineage, Lineage$, "both">>;
interface Literal$ { readonly variable: number; readonly value: 0 | 1; }
type Literal_ = Kept<Compare<"Literal", Literal, Literal$, "both">>;
declare class Model$ { readonly variables: VariableDeclaration[]; readonly constraints: Constraint[]; objective?: Objective; layout?: Layout; gantt?: readonly GanttTask[]; search: ModelSearch; decisions?: readonly number[]; distinguishing?: readonly number[]; contradiction?: string; variable(name: string, min: number, max: number, enumerable?: boolean): number; variableOf(name: string, values: Iterable<number>): number; post<Posted extends Constraint>(constraint: Posted): Posted; optimize(sense: Objective["sense"], variable: number): void; contradict(reason: string): void; }
type Model_ = Kept<Compare<"Model", Model, Model$, "read"> | CompareNew<"Model", typeof Model, typeof Model$>>;
interface ModelExtension$<Schema extends OptionsSchema = OptionsSchema> extends PluginInfo<Schema> { post(model: Model, options: Parsed<Schema>, events: Events): void; }
type ModelExtension_ = Kept<Compare<"ModelExtension", ModelExtension<z.ZodObject<{ size: z.ZodNumber }>>, ModelExtension$<z.ZodObject<{ size: z.ZodNumber }>>, "both">>;
interface ModelSearch$ { readonly neighbourhood?: readonly number[]; attach?(trail: Trail): void; variableOrder?(context: PluginContext): VariableOrder; valueOrder?(context: PluginContext): ValueOrder; improver?(context: PluginContext): Improver; }
type ModelSearch_ = Kept<Compare<"ModelSearch", ModelSearch, ModelSearch$, "both">>;
interface ModelView$ { readonly variables: readonly VariableDeclaration[]; readonly constraints: readonly ConstraintView[]; readonly objective?: Pick<Objective, "sense" | "variable">; readonly layout?: Layout; readonly search: ModelSearch; readonly distinguishing?: readonly number[]; readonly decisions?: readonly number[]; }
type ModelView_ = Kept<Compare<"ModelView", ModelView, ModelView$, "both">>;
declare class Modeller$ { constructor(model: Model); variable(min: number, max: number, name?: string): Expression; array(length: number, min: number, max: number, name?: string): Expression[]; matrix(rows: number, columns: number, min: number, max: number, name?: string): Expression[][]; expressionOf(variable: number): Expression; numbersOf(terms: readonly Term[]): number[]; sum(terms: readonly Term[], weights?: readonly number[]): Expression; count(terms: readonly Term[], value: Term): Expression; max(terms: readonly Term[]): Expression; min(terms: readonly Term[]): Expression; element(index: Term, terms: readonly Term[]): Expression; require(conditions: Condition | readonly Condition[], name?: string): void; allDifferent(terms: readonly Term[], name?: string): void; circuit(successors: readonly Term[], name?: string): void; table(terms: readonly Term[], rows: readonly (readonly number[])[], name?: string): void; globalCardinality(terms: readonly Term[], values: readonly number[], counts: readonly (Term | readonly [min: number, max: number])[], name?: string): void; minimize(term: Term): void; maximize(term: Term): void; branchOn(terms: readonly Term[]): void; solution<Shape>(shape: Shape): (values: readonly number[]) => Values<Shape>; }
type Modeller_ = Kept<Compare<"Modeller", Modeller, Modeller$, "read"> | CompareNew<"Modeller", typeof Modeller, typeof Modeller$>>;
interface MultiPointOptions$ { readonly eliteSize: number; readonly p: number; readonly backtrack: string; readonly initRuns: number; readonly initFails: number; readonly failSequence: string; readonly score: string; readonly elitePolicy: readonly string[]; readonly bound: "local" | "global"; }
type MultiPointOptions_ = Kept<Compare<"MultiPointOptions", MultiPointOptions, MultiPointOptions$, "both">>;
interface NogoodEvent$ { readonly type: "nogood"; readonly number: number; readonly atoms: readonly Atom[]; readonly objectiveBound: number | null; readonly lbd: number; readonly depth: number; readonly involved: readonly number[]; }
type NogoodEvent_ = Kept<Compare<"NogoodEvent", NogoodEvent, NogoodEvent$, "both">>;
type NogoodPolicy$ = (nogood: NogoodRecord) => number;
type NogoodPolicy_ = Kept<Compare<"NogoodPolicy", NogoodPolicy, NogoodPolicy$, "both">>;
interface NogoodRecord$ { readonly number: number; readonly size: number; readonly lbd: number; readonly age: number; readonly idle: number; }
type NogoodRecord_ = Kept<Compare<"NogoodRecord", NogoodRecord, NogoodRecord$, "both">>;
interface NoteEvent$ { readonly type: "note"; readonly subject: string; readonly labels: readonly string[]; readonly measures: Readonly<Record<string, number>>; }
type NoteEvent_ = Kept<Compare<"NoteEvent", NoteEvent, NoteEvent$, "both">>;
interface NoteSummary$ { count: number; readonly labels: Map<string, number>; readonly measures: Map<string, { min: number; max: number; mean: number; count: number; }>; }
type NoteSummary_ = Kept<Compare<"NoteSummary", NoteSummary, NoteSummary$, "both">>;
interface Objective$ { readonly sense: "minimize" | "maximize"; evaluate(domains: DomainView): number; demandBetter(store: Store, bound: number): boolean; range?(domains: DomainView): { min: number; max: number; }; readonly variable?: number; }
type Objective_ = Kept<Compare<"Objective", Objective, Objective$, "both">>;
interface ObjectiveStep$ { readonly fail: number; readonly objective: number | null; readonly bound: number | null; }
type ObjectiveStep_ = Kept<Compare<"ObjectiveStep", ObjectiveStep, ObjectiveStep$, "both">>;
interface Observer$<Schema extends OptionsSchema = OptionsSchema> extends PluginInfo<Schema> { observe(context: PluginContext, options: Parsed<Schema>): void; }
type Observer_ = Kept<Compare<"Observer", Observer<z.ZodObject<{ size: z.ZodNumber }>>, Observer$<z.ZodObject<{ size: z.ZodNumber }>>, "both">>;
interface OpenEvent$ { readonly type: "open"; readonly number: number; readonly depth: number; readonly last: Branch | null; readonly bound: number | null; }
type OpenEvent_ = Kept<Compare<"OpenEvent", OpenEvent, OpenEvent$, "both">>;
interface OpenNode$ { readonly number: number; readonly depth: number; readonly bound: number | null; path(): Branch[]; }
type OpenNode_ = Kept<Compare<"OpenNode", OpenNode, OpenNode$, "both">>;
interface Optimisation$ { readonly sense: "minimize" | "maximize" | null; readonly objective: number | null; readonly bestAtFail: number | null; readonly bound: number | null; readonly steps: readonly ObjectiveStep[]; readonly reference: number | null; readonly gap: number | null; readonly primalIntegral: number | null; }
type Optimisation_ = Kept<Compare<"Optimisation", Optimisation, Optimisation$, "both">>;
type OptionsSchema$ = z.ZodObject;
type OptionsSchema_ = Kept<Compare<"OptionsSchema", OptionsSchema, OptionsSchema$, "both">>;
type Outcome$ = "solved" | "exhausted" | "bounded" | "stopped";
type Outcome_ = Kept<Compare<"Outcome", Outcome, Outcome$, "both">>;
interface PartKind$<Part> { readonly kind: string; define<Schema extends OptionsSchema>(plugin: PartPlugin<Part, Schema>): Plugin; option(fallback: string, description: string): NameOption; }
type PartKind_ = Kept<Compare<"PartKind", PartKind<{ Part: 1 }>, PartKind$<{ Part: 1 }>, "both">>;
interface PartPlugin$<Part, Schema extends OptionsSchema = OptionsSchema> extends PluginInfo<Schema> { create(context: PluginContext, options: Parsed<Schema>): Part; }
type PartPlugin_ = Kept<Compare<"PartPlugin", PartPlugin<{ Part: 1 }, z.ZodObject<{ size: z.ZodNumber }>>, PartPlugin$<{ Part: 1 }, z.ZodObject<{ size: z.ZodNumber }>>, "both">>;
type Pass$ = (node: SearchNode) => "left" | "right" | "both";
type Pass_ = Kept<Compare<"Pass", Pass, Pass$, "both">>;
interface Past$ { readonly hint: number; min(variable: number): number; max(variable: number): number; has(variable: number, value: number): boolean; isAssigned(variable: number): boolean; firstMin(variable: number): number; firstMax(variable: number): number; }
type Past_ = Kept<Compare<"Past", Past, Past$, "both">>;
type Phase$ = "initialisation" | "main";
type Phase_ = Kept<Compare<"Phase", Phase, Phase$, "both">>;
interface Place$ { readonly file: string; readonly line?: number; readonly column?: number; }
type Place_ = Kept<Compare<"Place", Place, Place$, "both">>;
interface Plugin$ extends PluginInfo { readonly kind: string; }
type Plugin_ = Kept<Compare<"Plugin", Plugin, Plugin$, "both">>;
interface PluginContext$ { readonly config: Config; readonly learns: boolean; readonly model: ModelView; readonly domains: DomainView; readonly events: Events; readonly random: Random; readonly startingPoints: readonly StartingPoint[]; counts(): Counts; readonly node: SearchNode; bound(): number | null; probe<Seen>(decision: Decision, look: () => Seen): Seen | undefined; checkLimits(): void; use<Part>(kind: PartKind<Part>, name: string): Part; }
type PluginContext_ = Kept<Compare<"PluginContext", PluginContext, PluginContext$, "both">>;
declare class PluginError$ { readonly name: string; readonly plugin: string; constructor(plugin: string, cause: unknown); }
type PluginError_ = Kept<Compare<"PluginError", PluginError, PluginError$, "read"> | CompareNew<"PluginError", typeof PluginError, typeof PluginError$>>;
interface PluginInfo$<Schema extends OptionsSchema = OptionsSchema> { readonly name: string; readonly description?: string; readonly version?: string; readonly options?: Schema; }
type PluginInfo_ = Kept<Compare<"PluginInfo", PluginInfo<z.ZodObject<{ size: z.ZodNumber }>>, PluginInfo$<z.ZodObject<{ size: z.ZodNumber }>>, "both">>;
interface Point$ { readonly score: number; readonly values: Assignment; readonly objective: number | null; readonly search: number; readonly guide: number | null; }
type Point_ = Kept<Compare<"Point", Point, Point$, "both">>;
interface PoolEntry$ { readonly fail: number; readonly slot: number; readonly score: number; readonly search: number; readonly parent: Omit<PoolEntry, "parent"> | null; }
type PoolEntry_ = Kept<Compare<"PoolEntry", PoolEntry, PoolEntry$, "both">>;
interface PoolEvent$ { readonly type: "pool"; readonly size: number; readonly ceiling: number; }
type PoolEvent_ = Kept<Compare<"PoolEvent", PoolEvent, PoolEvent$, "both">>;
interface PoolMoment$ { readonly fail: number; readonly scores: readonly number[]; readonly diversity: number | null; }
type PoolMoment_ = Kept<Compare<"PoolMoment", PoolMoment, PoolMoment$, "both">>;
interface Portfolio$ extends Pick<Run, "config" | "problem" | "instance" | "model" | "warnings" | "solutions" | "onSolution"> { start(): Promise<PortfolioResult>; }
type Portfolio_ = Kept<Compare<"Portfolio", Portfolio, Portfolio$, "both">>;
interface PortfolioEnvironment$ { readonly signal?: AbortSignal; readonly trace?: RecordOptions & { readonly file: string; }; }
type PortfolioEnvironment_ = Kept<Compare<"PortfolioEnvironment", PortfolioEnvironment, PortfolioEnvironment$, "both">>;
interface PortfolioResult$ extends Result { readonly portfolio: { readonly workers: number; readonly winner: number | null; readonly command: string | null; }; }
type PortfolioResult_ = Kept<Compare<"PortfolioResult", PortfolioResult, PortfolioResult$, "both">>;
interface ProbeEvent$ extends Branch { readonly type: "probe"; readonly depth: number; readonly failed: boolean; }
type ProbeEvent_ = Kept<Compare<"ProbeEvent", ProbeEvent, ProbeEvent$, "both">>;
interface Problem$<Instance = unknown, Solution = unknown, Schema extends OptionsSchema = OptionsSchema> extends PluginInfo<Schema> { readonly instance?: ZodType<Instance>; readonly generatorOptions?: readonly string[]; readonly readerOptions?: readonly string[]; readonly fileEndings?: readonly string[]; readonly dataFiles?: { readonly option: string; readonly endings: readonly string[]; }; read?(source: Source, options: Parsed<Schema>): Instance | Promise<Instance>; generate?(options: Parsed<Schema>, random: Random): Instance; write?(instance: Instance): string; model(model: Model, instance: Instance, options: Parsed<Schema>): (values: readonly number[]) => Solution; hasStableModel?(options: Parsed<Schema>): boolean; check(instance: Instance, solution: Solution, options: Parsed<Schema>): string | undefined; objective?(instance: Instance, solution: Solution): number; bound?(instance: Instance, modelBound: number): number; display?(instance: Instance, solution: Solution): string; present?(instance: Instance, solutions: readonly Solution[]): Promise<readonly string[]>; writeSolution?(instance: Instance, solution: Solution, options: Parsed<Schema>): string; readSolution?(source: Source, instance: Instance): Solution; warnings?(instance: Instance, options: Parsed<Schema>): readonly string[]; caveats?(instance: Instance, result: { readonly exhausted: boolean; readonly objective: number | null; }): string[]; defaults?(instance: Instance, options: Parsed<Schema>): Config; auto?(instance: Instance, options: Parsed<Schema>): Config; portfolio?(instance: Instance, options: Parsed<Schema>): readonly Config[]; observe?(context: PluginContext, instance: Instance, options: Parsed<Schema>): void; }
type Problem_ = Kept<Compare<"Problem", Problem<{ Instance: 1 }, { Solution: 1 }, z.ZodObject<{ size: z.ZodNumber }>>, Problem$<{ Instance: 1 }, { Solution: 1 }, z.ZodObject<{ size: z.ZodNumber }>>, "both">>;
declare class Random$ { constructor(seed: number, label: string); fraction(): number; below(count: number): number; pick<Item>(items: ArrayLike<Item>): Item; shuffle<Item>(items: Item[]): Item[]; }
type Random_ = Kept<Compare<"Random", Random, Random$, "read"> | CompareNew<"Random", typeof Random, typeof Random$>>;
type Ranges$ = readonly (readonly [low: number, high: number])[];
type Ranges_ = Kept<Compare<"Ranges", Ranges, Ranges$, "both">>;
interface RecordOptions$ { readonly level?: TraceLevel; readonly force?: boolean; readonly onFault?: (error: Error) => void; }
type RecordOptions_ = Kept<Compare<"RecordOptions", RecordOptions, RecordOptions$, "both">>;
type Relation$ = "=" | "!=" | "<=" | ">";
type Relation_ = Kept<Compare<"Relation", Relation, Relation$, "both">>;
interface ResourceTask$ { readonly start: number; readonly duration: number; readonly demand: number; }
type ResourceTask_ = Kept<Compare<"ResourceTask", ResourceTask, ResourceTask$, "both">>;
interface RestartEvent$ { readonly type: "restart"; readonly number: number; readonly failBound: number | null; readonly phase: Phase; readonly guide: number | null; readonly objectiveBound: number | null; readonly from?: number; }
type RestartEvent_ = Kept<Compare<"RestartEvent", RestartEvent, RestartEvent$, "both">>;
interface Result$ { readonly status: Status; readonly solution: unknown; readonly objective: number | null; readonly bound?: number | null; readonly seed: number; readonly config: Config; readonly stats: Statistics; readonly solutionCount: number; readonly exhausted: boolean; readonly reason?: string; }
type Result_ = Kept<Compare<"Result", Result, Result$, "both">>;
interface Run$ { readonly config: Config; readonly problem: Problem; readonly instance: unknown; readonly model: ModelView; readonly plugins: readonly Plugin[]; readonly warnings: readonly string[]; readonly events: EventStream; readonly solutions: Observable<CheckedSolution>; onSolution(listener: (solution: CheckedSolution) => void): void; contextFor(owner: string): PluginContext; start(): Promise<Result>; }
type Run_ = Kept<Compare<"Run", Run, Run$, "both">>;
interface RunEnvironment$ { readonly plugins?: readonly Plugin[]; readonly instance?: unknown; readonly signal?: AbortSignal; }
type RunEnvironment_ = Kept<Compare<"RunEnvironment", RunEnvironment, RunEnvironment$, "both">>;
interface RunProfile$ { readonly verdict: Stagnation["verdict"]; readonly cause: Cause | null; readonly episodeShare: number | null; readonly objective: number | null; readonly bestAtFail: number | null; readonly bound: number | null; readonly gap: number | null; readonly primalIntegral: number | null; readonly bestScore: number | null; readonly meanFailDepth: number | null; readonly guidedSuccess: number | null; readonly unguidedSuccess: number | null; }
type RunProfile_ = Kept<Compare<"RunProfile", RunProfile, RunProfile$, "both">>;
interface Score$ { readonly ceiling: number; rate(toBeat: number): number; }
type Score_ = Kept<Compare<"Score", Score, Score$, "both">>;
interface ScoreAndDistance$ { readonly points: readonly { readonly score: number; readonly distance: number; }[]; readonly correlation: number | null; }
type ScoreAndDistance_ = Kept<Compare<"ScoreAndDistance", ScoreAndDistance, ScoreAndDistance$, "both">>;
interface SearchEndEvent$ { readonly type: "searchEnd"; readonly number: number; readonly outcome: Outcome; readonly fails: number; readonly choices: number; readonly choicePoints: number; readonly guidedChoicePoints: number; readonly mostAssigned: number; }
type SearchEndEvent_ = Kept<Compare<"SearchEndEvent", SearchEndEvent, SearchEndEvent$, "both">>;
interface SearchEvent$ { readonly type: string; }
type SearchEvent_ = Kept<Compare<"SearchEvent", SearchEvent, SearchEvent$, "both">>;
interface SearchNode$ { readonly depth: number; readonly discrepancies: number; readonly objective: { readonly min: number; readonly max: number; }; }
type SearchNode_ = Kept<Compare<"SearchNode", SearchNode, SearchNode$, "both">>;
interface SearchOptions$ { readonly failBound?: number; readonly guide?: Assignment; readonly guideSlot?: number; readonly passes?: Iterable<Pass | number>; readonly brancher?: () => Decision | null; readonly phase?: Phase; readonly objectiveBound?: number | null; }
type SearchOptions_ = Kept<Compare<"SearchOptions", SearchOptions, SearchOptions$, "both">>;
interface SlotVerdict$ { readonly slot: number; readonly bestScore: number; readonly lastGainFail: number; readonly guided: number; readonly replacements: number; readonly state: "rising" | "ceiling" | "drifting" | "stuck"; }
type SlotVerdict_ = Kept<Compare<"SlotVerdict", SlotVerdict, SlotVerdict$, "both">>;
interface SolutionEvent$ { readonly type: "solution" | "candidate"; readonly values: readonly number[]; readonly objective: number | null; }
type SolutionEvent_ = Kept<Compare<"SolutionEvent", SolutionEvent, SolutionEvent$, "both">>;
interface Source$ { readonly name: string; readonly text: string; readonly path?: string; }
type Source_ = Kept<Compare<"Source", Source, Source$, "both">>;
interface Stagnation$ { readonly stagnant: boolean; readonly verdict: "answered" | "stagnant" | "gaining" | "initialising" | "undecided"; readonly sinceFail: number | null; readonly cause: Cause | null; readonly episodes: readonly Episode[]; readonly explanation: string; }
type Stagnation_ = Kept<Compare<"Stagnation", Stagnation, Stagnation$, "both">>;
interface StartEvent$ { readonly type: "start"; readonly config: Config; }
type StartEvent_ = Kept<Compare<"StartEvent", StartEvent, StartEvent$, "both">>;
interface StartingPoint$ { readonly values: Assignment; readonly rating?: { readonly by: string; readonly score: number; }; }
type StartingPoint_ = Kept<Compare<"StartingPoint", StartingPoint, StartingPoint$, "both">>;
interface Statistics$ extends Counts { readonly probes?: number; readonly nogoods?: number; readonly eliteReplacements: number; readonly searchSeconds: number; }
type Statistics_ = Kept<Compare<"Statistics", Statistics, Statistics$, "both">>;
type Status$ = "solved" | "optimal" | "feasible" | "unsatisfiable" | "limit" | "interrupted";
type Status_ = Kept<Compare<"Status", Status, Status$, "both">>;
declare class Store$ extends Domains { failedConstraint: number; emptiedVariable: number; shouldAbandon: () => boolean; hint: number; constructor(model: Model, logging?: Logging); assign(variable: number, value: number): boolean; remove(variable: number, value: number): boolean; setMin(variable: number, bound: number): boolean; setMax(variable: number, bound: number): boolean; keepBetween(variable: number, low: number, high: number): boolean; keepOnly(variable: number, words: Int32Array, first: number, byBounds?: boolean): boolean; schedule(id: number): void; entailed(): true; propagate(): boolean; checkpoint(level: number): void; restore(level: number): void; }
type Store_ = Kept<Compare<"Store", Store, Store$, "read"> | CompareNew<"Store", typeof Store, typeof Store$>>;
interface Strategy$<Schema extends OptionsSchema = OptionsSchema> extends PluginInfo<Schema> { readonly complete?: boolean; readonly fallback?: string; run(context: StrategyContext, options: Parsed<Schema>): Promise<unknown>; }
type Strategy_ = Kept<Compare<"Strategy", Strategy<z.ZodObject<{ size: z.ZodNumber }>>, Strategy$<z.ZodObject<{ size: z.ZodNumber }>>, "both">>;
interface StrategyCheckOptions$ extends TrialOptions { readonly options?: Config; readonly plugins?: readonly Plugin[]; readonly patience?: number; readonly onProgress?: (done: number, total: number) => void; }
type StrategyCheckOptions_ = Kept<Compare<"StrategyCheckOptions", StrategyCheckOptions, StrategyCheckOptions$, "both">>;
interface StrategyContext$ extends PluginContext { readonly finished: boolean; readonly bestObjective: number | null; readonly variableOrder: VariableOrder; readonly valueOrder: ValueOrder; search(options?: SearchOptions): Promise<SearchEndEvent>; readonly root: OpenNode; expand(node: OpenNode, options?: ExpandOptions): Promise<OpenNode[]>; }
type StrategyContext_ = Kept<Compare<"StrategyContext", StrategyContext, StrategyContext$, "both">>;
type Strength$ = "domain" | "bounds";
type Strength_ = Kept<Compare<"Strength", Strength, Strength$, "both">>;
interface SumRange$ { readonly min?: number; readonly max?: number; }
type SumRange_ = Kept<Compare<"SumRange", SumRange, SumRange$, "both">>;
interface Tail$ { readonly successes: number; readonly censored: number; readonly survival: readonly { readonly fails: number; readonly share: number; }[]; readonly bestBound: number | null; readonly heavy: boolean; }
type Tail_ = Kept<Compare<"Tail", Tail, Tail$, "both">>;
declare class Tally$ { eventCount: number; status: Status | null; readonly stats: Record<keyof Counts | "eliteReplacements", number>; values: readonly number[] | null; readonly pool: EliteEvent[]; get path(): readonly ChoiceEvent[]; add(next: SearchEvent): this; }
type Tally_ = Kept<Compare<"Tally", Tally, Tally$, "read"> | CompareNew<"Tally", typeof Tally, typeof Tally$>>;
type Term$ = number | Expression | Condition;
type Term_ = Kept<Compare<"Term", Term, Term$, "both">>;
interface Thrashing$ { readonly choices: number; readonly sinceFail: number; readonly first: string; readonly last: string; }
type Thrashing_ = Kept<Compare<"Thrashing", Thrashing, Thrashing$, "both">>;
interface Token$ extends Required<Place> { readonly text: string; }
type Token_ = Kept<Compare<"Token", Token, Token$, "both">>;
declare class Tokens$ { constructor(source: Source, opening?: RegExp); peek(ahead?: number): Token | undefined; take(what: string): Token; integer(what: string, min: number, max: number): number; end(what: string): void; }
type Tokens_ = Kept<Compare<"Tokens", Tokens, Tokens$, "read"> | CompareNew<"Tokens", typeof Tokens, typeof Tokens$>>;
declare class Trace$ { readonly file: string; readonly header: TraceHeader; readonly events: EventStream; constructor(file: string); batches(): Generator<SearchEvent[], void>; play(): Promise<void>; }
type Trace_ = Kept<Compare<"Trace", Trace, Trace$, "read"> | CompareNew<"Trace", typeof Trace, typeof Trace$>>;
interface TraceDiff$ { readonly identical: boolean; readonly sameInstance: boolean; readonly firstDivergence: Divergence | null; readonly options: Readonly<Record<string, readonly unknown[]>>; readonly outcomes: readonly Pick<Tally, "status" | "stats">[]; readonly whole: WholeComparison; }
type TraceDiff_ = Kept<Compare<"TraceDiff", TraceDiff, TraceDiff$, "both">>;
interface TraceHeader$ { readonly format?: number; readonly release?: string; readonly modelDigest?: string; readonly level: TraceLevel; readonly config: Config; readonly userOptions?: readonly string[]; readonly instance: unknown; readonly plugins: readonly { readonly kind: string; readonly name: string; readonly version?: string; }[]; readonly variables: readonly string[]; readonly constraints: readonly string[]; readonly layout?: Layout; }
type TraceHeader_ = Kept<Compare<"TraceHeader", TraceHeader, TraceHeader$, "both">>;
type TraceLevel$ = "full" | "elite";
type TraceLevel_ = Kept<Compare<"TraceLevel", TraceLevel, TraceLevel$, "both">>;
interface TraceSink$ extends Disposable { write(bytes: Uint8Array): void; }
type TraceSink_ = Kept<Compare<"TraceSink", TraceSink, TraceSink$, "both">>;
declare class Trail$ { integers: Int32Array; numbers: Float64Array; constructor(room?: number); allocate(count: number): number; allocateNumbers(count: number): number; set(address: number, value: number): void; setNumber(index: number, value: number): void; save(address: number): void; mark(): number; undo(mark: number): void; }
type Trail_ = Kept<Compare<"Trail", Trail, Trail$, "read">>;
type Traversal$ = () => Iterable<Pass | number>;
type Traversal_ = Kept<Compare<"Traversal", Traversal, Traversal$, "both">>;
interface TrialOptions$ { readonly seed?: number; readonly trials?: number; }
type TrialOptions_ = Kept<Compare<"TrialOptions", TrialOptions, TrialOptions$, "both">>;
type ValueOrder$ = (variable: number) => number | { readonly relation: Relation; readonly value: number; };
type ValueOrder_ = Kept<Compare<"ValueOrder", ValueOrder, ValueOrder$, "both">>;
type Values$<Shape> = Shape extends Term ? number : { -readonly [Key in keyof Shape]: Values<Shape[Key]>; };
type Values_ = Kept<Compare<"Values", Values<{ Shape: 1 }>, Values$<{ Shape: 1 }>, "both">>;
interface VariableDeclaration$ { readonly name: string; readonly min: number; readonly max: number; readonly values?: readonly number[]; readonly enumerable: boolean; }
type VariableDeclaration_ = Kept<Compare<"VariableDeclaration", VariableDeclaration, VariableDeclaration$, "both">>;
type VariableOrder$ = (guide?: Assignment) => number;
type VariableOrder_ = Kept<Compare<"VariableOrder", VariableOrder, VariableOrder$, "both">>;
interface Verdict$ { readonly comparisons: number; readonly violation?: Violation; }
type Verdict_ = Kept<Compare<"Verdict", Verdict, Verdict$, "both">>;
interface Verification$ { readonly fault: string | null; readonly proof: string | null; readonly checked: readonly string[]; readonly leftOut: readonly string[]; }
type Verification_ = Kept<Compare<"Verification", Verification, Verification$, "both">>;
interface Violation$ { readonly property: "runs" | "sound" | "complete" | "repeatable" | "limits" | "accepts" | "checking" | "strength" | "explains" | "clauses"; readonly message: string; readonly counterexample: readonly string[]; }
type Violation_ = Kept<Compare<"Violation", Violation, Violation$, "both">>;
declare const WIDEST_ENUMERABLE$ = 65536;
type WIDEST_ENUMERABLE_ = Kept<CompareValue<"WIDEST_ENUMERABLE", typeof WIDEST_ENUMERABLE, typeof WIDEST_ENUMERABLE$>>;
interface WalkEvent$ { readonly type: "walk"; readonly round: number; readonly origin: "random" | "elites" | "tree"; readonly moves: number; readonly objective: number; readonly accepted: boolean; readonly pool: readonly number[]; }
type WalkEvent_ = Kept<Compare<"WalkEvent", WalkEvent, WalkEvent$, "both">>;
interface WholeComparison$ { readonly ahead: { readonly run: number; readonly by: Decider; } | null; readonly runs: readonly RunProfile[]; readonly reference: number | null; readonly horizon: number; readonly distance: number | null; readonly effort: Readonly<Record<"depth" | "variable" | "constraint", EffortComparison | null>>; }
type WholeComparison_ = Kept<Compare<"WholeComparison", WholeComparison, WholeComparison$, "both">>;
interface WipeoutEvent$ { readonly type: "wipeout"; readonly constraint: number | null; readonly variable: number | null; readonly assigned: number; }
type WipeoutEvent_ = Kept<Compare<"WipeoutEvent", WipeoutEvent, WipeoutEvent$, "both">>;
interface Wiring$ { readonly id: number; watch(variable: number, change: Change): void; watchValues(variable: number, position: number, by?: "anyone" | "others"): void; watchSlack(coefficients: ArrayLike<number>, variables: ArrayLike<number>, limit: number): number; }
type Wiring_ = Kept<Compare<"Wiring", Wiring, Wiring$, "both">>;
declare function absolute$(name: string, operand: number, result: number): Constraint;
type absolute_ = Kept<CompareValue<"absolute", typeof absolute, typeof absolute$>>;
declare function allDifferent$(name: string, variables: readonly number[], filtering?: "full" | "value"): Constraint;
type allDifferent_ = Kept<CompareValue<"allDifferent", typeof allDifferent, typeof allDifferent$>>;
declare function analyze$(header: TraceHeader, options?: AnalysisOptions): OperatorFunction<SearchEvent, Analysis>;
type analyze_ = Kept<CompareValue<"analyze", typeof analyze, typeof analyze$>>;
declare function analyzeTrace$(trace: Trace, options?: AnalysisOptions): Promise<Analysis>;
type analyzeTrace_ = Kept<CompareValue<"analyzeTrace", typeof analyzeTrace, typeof analyzeTrace$>>;
declare function auditTrace$(trace: Trace, plugins?: readonly Plugin[]): Verification;
type auditTrace_ = Kept<CompareValue<"auditTrace", typeof auditTrace, typeof auditTrace$>>;
declare function checkConstraint$(build: (model: Model, random: Random) => ConstraintCase, options?: ConstraintCheckOptions): Verdict;
type checkConstraint_ = Kept<CompareValue<"checkConstraint", typeof checkConstraint, typeof checkConstraint$>>;
declare function checkStrategy$(strategy: string | Plugin, settings?: StrategyCheckOptions): Promise<Verdict>;
type checkStrategy_ = Kept<CompareValue<"checkStrategy", typeof checkStrategy, typeof checkStrategy$>>;
declare function circuit$(name: string, successors: readonly number[], first?: number): Constraint;
type circuit_ = Kept<CompareValue<"circuit", typeof circuit, typeof circuit$>>;
declare function clause$(name: string, literals: readonly Literal[], result?: Literal): Constraint;
type clause_ = Kept<CompareValue<"clause", typeof clause, typeof clause$>>;
declare function comparison$(name: string, coefficients: readonly number[], variables: readonly number[], relation: "<=" | "=" | "!=", limit: number, result?: Literal): Constraint;
type comparison_ = Kept<CompareValue<"comparison", typeof comparison, typeof comparison$>>;
declare function costSign$(objective: Pick<Objective, "sense"> | undefined): 1 | -1;
type costSign_ = Kept<CompareValue<"costSign", typeof costSign, typeof costSign$>>;
declare function countBits$(word: number): number;
type countBits_ = Kept<CompareValue<"countBits", typeof countBits, typeof countBits$>>;
declare function cumulative$(name: string, tasks: readonly ResourceTask[], capacity: number): Constraint;
type cumulative_ = Kept<CompareValue<"cumulative", typeof cumulative, typeof cumulative$>>;
declare function defineConstraint$<Schema extends OptionsSchema>(extension: ModelExtension<Schema>): ModelExtension<Schema> & Plugin;
type defineConstraint_ = Kept<CompareValue<"defineConstraint", typeof defineConstraint, typeof defineConstraint$>>;
declare const defineElitePolicy$: PartKind<ElitePolicy>["define"];
type defineElitePolicy_ = Kept<CompareValue<"defineElitePolicy", typeof defineElitePolicy, typeof defineElitePolicy$>>;
declare const defineFailSequence$: PartKind<FailSequence>["define"];
type defineFailSequence_ = Kept<CompareValue<"defineFailSequence", typeof defineFailSequence, typeof defineFailSequence$>>;
declare const defineImprover$: PartKind<Improver | undefined>["define"];
type defineImprover_ = Kept<CompareValue<"defineImprover", typeof defineImprover, typeof defineImprover$>>;
declare const defineNogoodPolicy$: PartKind<NogoodPolicy>["define"];
type defineNogoodPolicy_ = Kept<CompareValue<"defineNogoodPolicy", typeof defineNogoodPolicy, typeof defineNogoodPolicy$>>;
declare function defineObserver$<Schema extends OptionsSchema>(observer: Observer<Schema>): Observer<Schema> & Plugin;
type defineObserver_ = Kept<CompareValue<"defineObserver", typeof defineObserver, typeof defineObserver$>>;
declare function defineProblem$<Instance, Solution, Schema extends OptionsSchema>(problem: Problem<Instance, Solution, Schema>): Problem<Instance, Solution, Schema> & Plugin;
type defineProblem_ = Kept<CompareValue<"defineProblem", typeof defineProblem, typeof defineProblem$>>;
declare const defineScore$: PartKind<Score>["define"];
type defineScore_ = Kept<CompareValue<"defineScore", typeof defineScore, typeof defineScore$>>;
declare function defineStrategy$<Schema extends OptionsSchema>(strategy: Strategy<Schema>): Strategy<Schema> & Plugin;
type defineStrategy_ = Kept<CompareValue<"defineStrategy", typeof defineStrategy, typeof defineStrategy$>>;
declare const defineTraversal$: PartKind<Traversal>["define"];
type defineTraversal_ = Kept<CompareValue<"defineTraversal", typeof defineTraversal, typeof defineTraversal$>>;
declare const defineValueOrder$: PartKind<ValueOrder>["define"];
type defineValueOrder_ = Kept<CompareValue<"defineValueOrder", typeof defineValueOrder, typeof defineValueOrder$>>;
declare const defineVariableOrder$: PartKind<VariableOrder>["define"];
type defineVariableOrder_ = Kept<CompareValue<"defineVariableOrder", typeof defineVariableOrder, typeof defineVariableOrder$>>;
declare function describeEvent$(next: SearchEvent, header: TraceHeader): string;
type describeEvent_ = Kept<CompareValue<"describeEvent", typeof describeEvent, typeof describeEvent$>>;
declare function diffTraces$(first: Trace, second: Trace, kinds?: readonly string[]): TraceDiff;
type diffTraces_ = Kept<CompareValue<"diffTraces", typeof diffTraces, typeof diffTraces$>>;
declare function disjunctive$(name: string, starts: readonly number[], durations: readonly number[]): Constraint;
type disjunctive_ = Kept<CompareValue<"disjunctive", typeof disjunctive, typeof disjunctive$>>;
declare function displayGrid$(rows: readonly (readonly (number | string)[])[], wasHole: (row: number, column: number) => boolean): string;
type displayGrid_ = Kept<CompareValue<"displayGrid", typeof displayGrid, typeof displayGrid$>>;
declare function distanceBetween$(first: Assignment, second: Assignment): number;
type distanceBetween_ = Kept<CompareValue<"distanceBetween", typeof distanceBetween, typeof distanceBetween$>>;
declare function element$(name: string, index: number, values: readonly number[], result: number, first?: number): Constraint;
type element_ = Kept<CompareValue<"element", typeof element, typeof element$>>;
declare const failSequences$: PartKind<FailSequence>;
type failSequences_ = Kept<CompareValue<"failSequences", typeof failSequences, typeof failSequences$>>;
declare function growingDiscrepancies$(): Generator<number>;
type growingDiscrepancies_ = Kept<CompareValue<"growingDiscrepancies", typeof growingDiscrepancies, typeof growingDiscrepancies$>>;
declare function guidedBrancher$(domains: DomainView, variableOrder: VariableOrder, valueOrder: ValueOrder, guide?: Assignment): Brancher;
type guidedBrancher_ = Kept<CompareValue<"guidedBrancher", typeof guidedBrancher, typeof guidedBrancher$>>;
declare function headerOf$(run: Run, level?: TraceLevel): TraceHeader;
type headerOf_ = Kept<CompareValue<"headerOf", typeof headerOf, typeof headerOf$>>;
declare function impose$(store: Store, variable: number, relation: Relation, value: number): boolean;
type impose_ = Kept<CompareValue<"impose", typeof impose, typeof impose$>>;
declare const improvers$: PartKind<Improver | undefined>;
type improvers_ = Kept<CompareValue<"improvers", typeof improvers, typeof improvers$>>;
declare function isBetter$(point: Point, other: Point): boolean;
type isBetter_ = Kept<CompareValue<"isBetter", typeof isBetter, typeof isBetter$>>;
declare function lexicographic$(name: string, left: readonly number[], relation: "<" | "<=", right: readonly number[]): Constraint;
type lexicographic_ = Kept<CompareValue<"lexicographic", typeof lexicographic, typeof lexicographic$>>;
declare function linear$(name: string, coefficients: readonly number[], variables: readonly number[], range: SumRange): Constraint;
type linear_ = Kept<CompareValue<"linear", typeof linear, typeof linear$>>;
declare function linearObjective$(name: string, sense: Objective["sense"], coefficients: readonly number[], variables: readonly number[]): { constraint: Constraint; objective: Objective; };
type linearObjective_ = Kept<CompareValue<"linearObjective", typeof linearObjective, typeof linearObjective$>>;
declare function lowestBit$(word: number): number;
type lowestBit_ = Kept<CompareValue<"lowestBit", typeof lowestBit, typeof lowestBit$>>;
declare function maximum$(name: string, variables: readonly number[], result: number): Constraint;
type maximum_ = Kept<CompareValue<"maximum", typeof maximum, typeof maximum$>>;
declare function member$(name: string, variable: number, ranges: Ranges, result?: Literal): Constraint;
type member_ = Kept<CompareValue<"member", typeof member, typeof member$>>;
declare function minimum$(name: string, variables: readonly number[], result: number): Constraint;
type minimum_ = Kept<CompareValue<"minimum", typeof minimum, typeof minimum$>>;
declare const multiPointOptions$: MultiPointSchema;
type multiPointOptions_ = Kept<CompareValue<"multiPointOptions", typeof multiPointOptions, typeof multiPointOptions$>>;
declare function multiPointSearch$(context: StrategyContext, options: MultiPointOptions, variant?: ElitePolicy): Promise<void>;
type multiPointSearch_ = Kept<CompareValue<"multiPointSearch", typeof multiPointSearch, typeof multiPointSearch$>>;
declare function negate$(relation: Relation): Relation;
type negate_ = Kept<CompareValue<"negate", typeof negate, typeof negate$>>;
declare function parity$(name: string, variables: readonly number[], wanted: "odd" | "even"): Constraint;
type parity_ = Kept<CompareValue<"parity", typeof parity, typeof parity$>>;
declare function partKind$<Part>(kind: string): PartKind<Part>;
type partKind_ = Kept<CompareValue<"partKind", typeof partKind, typeof partKind$>>;
declare function pluginList$(kind: string, description: string): NameListOption;
type pluginList_ = Kept<CompareValue<"pluginList", typeof pluginList, typeof pluginList$>>;
declare function power$(name: string, base: number, exponent: number, result: number): Constraint;
type power_ = Kept<CompareValue<"power", typeof power, typeof power$>>;
declare function prepare$(options: Config, environment?: RunEnvironment): Promise<Run>;
type prepare_ = Kept<CompareValue<"prepare", typeof prepare, typeof prepare$>>;
declare function prepareFork$(trace: Trace, given?: Config, environment?: Omit<RunEnvironment, "instance">): Promise<Run>;
type prepareFork_ = Kept<CompareValue<"prepareFork", typeof prepareFork, typeof prepareFork$>>;
declare function preparePortfolio$(options: Config, environment?: PortfolioEnvironment): Promise<Portfolio>;
type preparePortfolio_ = Kept<CompareValue<"preparePortfolio", typeof preparePortfolio, typeof preparePortfolio$>>;
declare function product$(name: string, left: number, right: number, result: number): Constraint;
type product_ = Kept<CompareValue<"product", typeof product, typeof product$>>;
declare function quotient$(name: string, left: number, right: number, result: number): Constraint;
type quotient_ = Kept<CompareValue<"quotient", typeof quotient, typeof quotient$>>;
declare function record$(run: Run, file: string, options?: RecordOptions): void;
type record_ = Kept<CompareValue<"record", typeof record, typeof record$>>;
declare function recordTo$(run: Run, open: (beginning: Uint8Array[]) => TraceSink, { level, onFault }: RecordOptions): void;
type recordTo_ = Kept<CompareValue<"recordTo", typeof recordTo, typeof recordTo$>>;
declare function remainder$(name: string, left: number, right: number, result: number): Constraint;
type remainder_ = Kept<CompareValue<"remainder", typeof remainder, typeof remainder$>>;
declare function report$(traces: readonly Trace[], restart?: number): Promise<string>;
type report_ = Kept<CompareValue<"report", typeof report, typeof report$>>;
declare const scores$: PartKind<Score>;
type scores_ = Kept<CompareValue<"scores", typeof scores, typeof scores$>>;
declare function searchForPoints$(context: StrategyContext, score: Score): (options: SearchOptions) => Promise<Point>;
type searchForPoints_ = Kept<CompareValue<"searchForPoints", typeof searchForPoints, typeof searchForPoints$>>;
declare function solve$(options: Config, environment?: RunEnvironment): Promise<Result>;
type solve_ = Kept<CompareValue<"solve", typeof solve, typeof solve$>>;
declare function table$(name: string, variables: readonly number[], rows: readonly (readonly number[])[]): Constraint;
type table_ = Kept<CompareValue<"table", typeof table, typeof table$>>;
declare function tally$(): OperatorFunction<SearchEvent, Tally>;
type tally_ = Kept<CompareValue<"tally", typeof tally, typeof tally$>>;
declare const traversals$: PartKind<Traversal>;
type traversals_ = Kept<CompareValue<"traversals", typeof traversals, typeof traversals$>>;
declare function truthOf$(domains: DomainView, { variable, relation, value }: Branch): number;
type truthOf_ = Kept<CompareValue<"truthOf", typeof truthOf, typeof truthOf$>>;
declare const valueOrders$: PartKind<ValueOrder>;
type valueOrders_ = Kept<CompareValue<"valueOrders", typeof valueOrders, typeof valueOrders$>>;
declare function variableElement$(name: string, index: number, variables: readonly number[], result: number, first?: number): Constraint;
type variableElement_ = Kept<CompareValue<"variableElement", typeof variableElement, typeof variableElement$>>;
declare const variableOrders$: PartKind<VariableOrder>;
type variableOrders_ = Kept<CompareValue<"variableOrders", typeof variableOrders, typeof variableOrders$>>;
declare function verifyTrace$(trace: Trace, plugins?: readonly Plugin[]): string | undefined;
type verifyTrace_ = Kept<CompareValue<"verifyTrace", typeof verifyTrace, typeof verifyTrace$>>;
