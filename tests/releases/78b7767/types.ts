// Written by ../freeze.ts. Do not edit.
// deno-fmt-ignore-file
// deno-lint-ignore-file
import type { Analysis, Assignment, Brancher, Change, CheckedSolution, ChoiceEvent, Config, Constraint, ConstraintCase, ConstraintCheckOptions, ConstraintView, Counts, Decision, Divergence, DomainView, Domains, Elite, EliteEvent, ElitePolicy, ElitePool, EliteRules, EndEvent, EventStream, Events, FailEvent, FailSequence, InputError, KernelEvents, LARGEST_VALUE, Layout, Lineage, Literal, Model, ModelExtension, ModelSearch, ModelView, MultiPointOptions, NoteEvent, NoteSummary, Objective, Observer, OptionsSchema, Outcome, PartKind, PartPlugin, Phase, Place, Plugin, PluginContext, PluginError, PluginInfo, Point, PoolEvent, PoolMoment, Portfolio, PortfolioEnvironment, PortfolioResult, Problem, Random, Ranges, RecordOptions, Relation, ResourceTask, RestartEvent, Result, Run, RunEnvironment, Score, SearchEndEvent, SearchEvent, SearchOptions, SolutionEvent, Source, Stagnation, StartEvent, Statistics, Status, Store, Strategy, StrategyCheckOptions, StrategyContext, Strength, SumRange, Tally, Token, Tokens, Trace, TraceDiff, TraceHeader, TraceLevel, Trail, TrialOptions, ValueOrder, VariableDeclaration, VariableOrder, Verdict, Violation, WIDEST_ENUMERABLE, WipeoutEvent, Wiring, absolute, allDifferent, analyze, analyzeTrace, checkConstraint, checkStrategy, circuit, clause, comparison, countBits, cumulative, defineConstraint, defineElitePolicy, defineFailSequence, defineObserver, defineProblem, defineScore, defineStrategy, defineValueOrder, defineVariableOrder, describeEvent, diffTraces, disjunctive, displayGrid, distanceBetween, element, elitePolicies, failSequences, growingDiscrepancies, guidedBrancher, headerOf, impose, isBetter, lexicographic, linear, linearObjective, lowestBit, maximum, member, minimum, multiPointOptions, multiPointSearch, negate, parity, partKind, pluginList, power, prepare, preparePortfolio, product, quotient, record, remainder, report, scores, searchForPoints, solve, table, tally, valueOrders, variableElement, variableOrders, verifyTrace } from "multipoint";
import type * as rxjs from "rxjs";
import type { z } from "zod";
import type { Compare, CompareNew, CompareValue } from "../comparison.ts";
import type { Excused } from "../excused.ts";
type Kept<Loss extends Excused<"78b7767">> = Loss;
type MultiPointSchema = z.ZodObject<{ -readonly [Key in keyof MultiPointOptions]: z.ZodDefault<z.ZodType<MultiPointOptions[Key]>>; }>;
type Observable<Value> = rxjs.Observable<Value>;
type OperatorFunction<Input, Output> = rxjs.OperatorFunction<Input, Output>;
type Parsed<Schema> = z.output<Schema>;
type ZodType<Value> = z.ZodType<Value>;
type NameOption = z.ZodDefault<z.ZodString>;
type NameListOption = z.ZodDefault<z.ZodArray<z.ZodString>>;
interface Analysis$ { readonly status: Status | null; readonly stats: Tally["stats"]; readonly ceiling: number | null; readonly history: readonly PoolMoment[]; readonly longestDrySpell: { readonly fromFail: number; readonly toFail: number; } | null; readonly elites: readonly (Pick<EliteEvent, "slot" | "score"> & { readonly broken: readonly string[]; readonly distanceToSolution: number | null; readonly lineage: Lineage; })[]; readonly searches: Readonly<Record<"guided" | "unguided", { count: number; successes: number; }>>; readonly guideFollowing: number | null; readonly reach: readonly { readonly fail: number; readonly assigned: number; }[]; readonly failingConstraints: readonly { readonly name: string; readonly fails: number; }[]; readonly notes: ReadonlyMap<string, NoteSummary>; readonly stagnation: Stagnation; }
type Analysis_ = Kept<Compare<"Analysis", Analysis, Analysis$, "both">>;
type Assignment$ = readonly (number | null)[];
type Assignment_ = Kept<Compare<"Assignment", Assignment, Assignment$, "both">>;
type Brancher$ = () => Decision;
type Brancher_ = Kept<Compare<"Brancher", Brancher, Brancher$, "both">>;
type Change$ = "assigned" | "bounds" | "domain" | "min" | "max";
type Change_ = Kept<Compare<"Change", Change, Change$, "both">>;
interface CheckedSolution$ { readonly solution: unknown; readonly objective: number | null; }
type CheckedSolution_ = Kept<Compare<"CheckedSolution", CheckedSolution, CheckedSolution$, "both">>;
interface ChoiceEvent$ { readonly type: "choice"; readonly variable: number; readonly relation: Relation; readonly value: number; readonly depth: number; readonly branch: "left" | "right"; readonly guided: boolean; }
type ChoiceEvent_ = Kept<Compare<"ChoiceEvent", ChoiceEvent, ChoiceEvent$, "both">>;
type Config$ = Readonly<Record<string, unknown>>;
type Config_ = Kept<Compare<"Config", Config, Config$, "both">>;
interface Constraint$ extends ConstraintView { readonly costly?: boolean; readonly idempotent?: boolean; attach?(store: Store, wiring: Wiring): void; propagate(store: Store): boolean; removed?(store: Store, position: number, value: number): boolean; }
type Constraint_ = Kept<Compare<"Constraint", Constraint, Constraint$, "both">>;
interface ConstraintCase$ { readonly constraint: Constraint; predicate?(values: readonly number[]): boolean; }
type ConstraintCase_ = Kept<Compare<"ConstraintCase", ConstraintCase, ConstraintCase$, "both">>;
interface ConstraintCheckOptions$ extends TrialOptions { readonly strength?: Strength; }
type ConstraintCheckOptions_ = Kept<Compare<"ConstraintCheckOptions", ConstraintCheckOptions, ConstraintCheckOptions$, "both">>;
interface ConstraintView$ { readonly name: string; readonly variables: readonly number[]; readonly permutation?: boolean; readonly sum?: { readonly coefficients: readonly number[]; readonly min: number; readonly max: number; }; equivalences?(): Int32Array; accepts(values: readonly number[]): boolean; }
type ConstraintView_ = Kept<Compare<"ConstraintView", ConstraintView, ConstraintView$, "both">>;
interface Counts$ { readonly fails: number; readonly initFails: number; readonly choices: number; readonly restarts: number; }
type Counts_ = Kept<Compare<"Counts", Counts, Counts$, "both">>;
interface Decision$ { readonly variable: number; readonly value: number; readonly relation?: Relation; readonly guided?: boolean; readonly committed?: boolean; }
type Decision_ = Kept<Compare<"Decision", Decision, Decision$, "both">>;
interface Divergence$ { readonly index: number; readonly events: readonly (SearchEvent | null)[]; readonly context: readonly SearchEvent[]; }
type Divergence_ = Kept<Compare<"Divergence", Divergence, Divergence$, "both">>;
interface DomainView$ { readonly variableCount: number; readonly openCount: number; readonly assignedCount: number; openAt(index: number): number; min(variable: number): number; max(variable: number): number; size(variable: number): number; isAssigned(variable: number): boolean; has(variable: number, value: number): boolean; isEnumerable(variable: number): boolean; next(variable: number, value: number): number; word(variable: number, index: number): number; valueAt(variable: number, index: number): number; values(variable: number): number[]; snapshot(): Assignment; }
type DomainView_ = Kept<Compare<"DomainView", DomainView, DomainView$, "both">>;
declare class Domains$ { readonly trail: Trail; readonly variableCount: number; openCount: number; constructor(variables: readonly VariableDeclaration[]); get assignedCount(): number; openAt(index: number): number; min(variable: number): number; max(variable: number): number; size(variable: number): number; isAssigned(variable: number): boolean; has(variable: number, value: number): boolean; isEnumerable(variable: number): boolean; next(variable: number, value: number): number; word(variable: number, index: number): number; valueAt(variable: number, index: number): number; values(variable: number): number[]; snapshot(): Assignment; }
type Domains_ = Kept<Compare<"Domains", Domains, Domains$, "read">>;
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
interface EventStream$ { readonly all: Observable<SearchEvent>; on<Kind extends keyof KernelEvents>(...kinds: Kind[]): Observable<KernelEvents[Kind]>; on<Event extends SearchEvent>(...kinds: Event["type"][]): Observable<Event>; except(...kinds: string[]): Observable<SearchEvent>; }
type EventStream_ = Kept<Compare<"EventStream", EventStream, EventStream$, "both">>;
interface Events$ extends EventStream { wanted(kind: string): boolean; emit<Event extends SearchEvent>(event: Event): void; }
type Events_ = Kept<Compare<"Events", Events, Events$, "both">>;
interface FailEvent$ { readonly type: "fail"; readonly depth: number; readonly count: number; }
type FailEvent_ = Kept<Compare<"FailEvent", FailEvent, FailEvent$, "both">>;
type FailSequence$ = (improved: boolean) => number;
type FailSequence_ = Kept<Compare<"FailSequence", FailSequence, FailSequence$, "both">>;
declare class InputError$ { readonly name: string; constructor(cause: string, place?: Place); }
type InputError_ = Kept<Compare<"InputError", InputError, InputError$, "read"> | CompareNew<"InputError", typeof InputError, typeof InputError$>>;
interface KernelEvents$ { start: StartEvent; restart: RestartEvent; choice: ChoiceEvent; wipeout: WipeoutEvent; fail: FailEvent; solution: SolutionEvent; candidate: SolutionEvent; searchEnd: SearchEndEvent; end: EndEvent; note: NoteEvent; }
type KernelEvents_ = Kept<Compare<"KernelEvents", KernelEvents, KernelEvents$, "both">>;
declare const LARGEST_VALUE$ = 2147483646;
type LARGEST_VALUE_ = Kept<CompareValue<"LARGEST_VALUE", typeof LARGEST_VALUE, typeof LARGEST_VALUE$>>;
interface Layout$ { readonly columns: number; readonly cells: readonly (number | string)[]; }
type Layout_ = Kept<Compare<"Layout", Layout, Layout$, "both">>;
interface Lineage$ { readonly origin: number; readonly generations: number; readonly steps: readonly { readonly search: number; readonly score: number; }[]; }
type Lineage_ = Kept<Compare<"Lineage", Lineage, Lineage$, "both">>;
interface Literal$ { readonly variable: number; readonly value: 0 | 1; }
type Literal_ = Kept<Compare<"Literal", Literal, Literal$, "both">>;
declare class Model$ { readonly variables: VariableDeclaration[]; readonly constraints: Constraint[]; objective?: Objective; layout?: Layout; search: ModelSearch; distinguishing?: readonly number[]; contradiction?: string; variable(name: string, min: number, max: number, enumerable?: boolean): number; variableOf(name: string, values: Iterable<number>): number; post<Posted extends Constraint>(constraint: Posted): Posted; optimize(sense: Objective["sense"], variable: number): void; contradict(reason: string): void; }
type Model_ = Kept<Compare<"Model", Model, Model$, "read"> | CompareNew<"Model", typeof Model, typeof Model$>>;
interface ModelExtension$<Schema extends OptionsSchema = OptionsSchema> extends PluginInfo<Schema> { post(model: Model, options: Parsed<Schema>, events: Events): void; }
type ModelExtension_ = Kept<Compare<"ModelExtension", ModelExtension<z.ZodObject<{ size: z.ZodNumber }>>, ModelExtension$<z.ZodObject<{ size: z.ZodNumber }>>, "both">>;
interface ModelSearch$ { attach?(trail: Trail): void; variableOrder?(context: PluginContext): VariableOrder; valueOrder?(context: PluginContext): ValueOrder; }
type ModelSearch_ = Kept<Compare<"ModelSearch", ModelSearch, ModelSearch$, "both">>;
interface ModelView$ { readonly variables: readonly VariableDeclaration[]; readonly constraints: readonly ConstraintView[]; readonly objective?: Pick<Objective, "sense">; readonly layout?: Layout; readonly search: ModelSearch; }
type ModelView_ = Kept<Compare<"ModelView", ModelView, ModelView$, "both">>;
interface MultiPointOptions$ { readonly eliteSize: number; readonly p: number; readonly backtrack: "chron" | "lds"; readonly initRuns: number; readonly initFails: number; readonly failSequence: string; readonly score: string; readonly elitePolicy: readonly string[]; readonly bound: "local" | "global"; }
type MultiPointOptions_ = Kept<Compare<"MultiPointOptions", MultiPointOptions, MultiPointOptions$, "both">>;
interface NoteEvent$ { readonly type: "note"; readonly subject: string; readonly labels: readonly string[]; readonly measures: Readonly<Record<string, number>>; }
type NoteEvent_ = Kept<Compare<"NoteEvent", NoteEvent, NoteEvent$, "both">>;
interface NoteSummary$ { count: number; readonly labels: Map<string, number>; readonly measures: Map<string, { min: number; max: number; mean: number; count: number; }>; }
type NoteSummary_ = Kept<Compare<"NoteSummary", NoteSummary, NoteSummary$, "both">>;
interface Objective$ { readonly sense: "minimize" | "maximize"; evaluate(domains: DomainView): number; demandBetter(store: Store, bound: number): boolean; }
type Objective_ = Kept<Compare<"Objective", Objective, Objective$, "both">>;
interface Observer$<Schema extends OptionsSchema = OptionsSchema> extends PluginInfo<Schema> { observe(context: PluginContext, options: Parsed<Schema>): void; }
type Observer_ = Kept<Compare<"Observer", Observer<z.ZodObject<{ size: z.ZodNumber }>>, Observer$<z.ZodObject<{ size: z.ZodNumber }>>, "both">>;
type OptionsSchema$ = z.ZodObject;
type OptionsSchema_ = Kept<Compare<"OptionsSchema", OptionsSchema, OptionsSchema$, "both">>;
type Outcome$ = "solved" | "exhausted" | "bounded" | "stopped";
type Outcome_ = Kept<Compare<"Outcome", Outcome, Outcome$, "both">>;
interface PartKind$<Part> { readonly kind: string; define<Schema extends OptionsSchema>(plugin: PartPlugin<Part, Schema>): Plugin; option(fallback: string, description: string): NameOption; }
type PartKind_ = Kept<Compare<"PartKind", PartKind<{ Part: 1 }>, PartKind$<{ Part: 1 }>, "both">>;
interface PartPlugin$<Part, Schema extends OptionsSchema = OptionsSchema> extends PluginInfo<Schema> { create(context: PluginContext, options: Parsed<Schema>): Part; }
type PartPlugin_ = Kept<Compare<"PartPlugin", PartPlugin<{ Part: 1 }, z.ZodObject<{ size: z.ZodNumber }>>, PartPlugin$<{ Part: 1 }, z.ZodObject<{ size: z.ZodNumber }>>, "both">>;
type Phase$ = "initialisation" | "main";
type Phase_ = Kept<Compare<"Phase", Phase, Phase$, "both">>;
interface Place$ { readonly file: string; readonly line?: number; readonly column?: number; }
type Place_ = Kept<Compare<"Place", Place, Place$, "both">>;
interface Plugin$ extends PluginInfo { readonly kind: string; }
type Plugin_ = Kept<Compare<"Plugin", Plugin, Plugin$, "both">>;
interface PluginContext$ { readonly config: Config; readonly model: ModelView; readonly domains: DomainView; readonly events: Events; readonly random: Random; counts(): Counts; use<Part>(kind: PartKind<Part>, name: string): Part; }
type PluginContext_ = Kept<Compare<"PluginContext", PluginContext, PluginContext$, "both">>;
declare class PluginError$ { readonly name: string; readonly plugin: string; constructor(plugin: string, cause: unknown); }
type PluginError_ = Kept<Compare<"PluginError", PluginError, PluginError$, "read"> | CompareNew<"PluginError", typeof PluginError, typeof PluginError$>>;
interface PluginInfo$<Schema extends OptionsSchema = OptionsSchema> { readonly name: string; readonly description?: string; readonly version?: string; readonly options?: Schema; }
type PluginInfo_ = Kept<Compare<"PluginInfo", PluginInfo<z.ZodObject<{ size: z.ZodNumber }>>, PluginInfo$<z.ZodObject<{ size: z.ZodNumber }>>, "both">>;
interface Point$ { readonly score: number; readonly values: Assignment; readonly objective: number | null; readonly search: number; readonly guide: number | null; }
type Point_ = Kept<Compare<"Point", Point, Point$, "both">>;
interface PoolEvent$ { readonly type: "pool"; readonly size: number; readonly ceiling: number; }
type PoolEvent_ = Kept<Compare<"PoolEvent", PoolEvent, PoolEvent$, "both">>;
interface PoolMoment$ { readonly fail: number; readonly scores: readonly number[]; readonly diversity: number | null; }
type PoolMoment_ = Kept<Compare<"PoolMoment", PoolMoment, PoolMoment$, "both">>;
interface Portfolio$ extends Pick<Run, "config" | "problem" | "instance" | "model" | "warnings" | "solutions"> { start(): Promise<PortfolioResult>; }
type Portfolio_ = Kept<Compare<"Portfolio", Portfolio, Portfolio$, "both">>;
interface PortfolioEnvironment$ { readonly signal?: AbortSignal; readonly trace?: RecordOptions & { readonly file: string; }; }
type PortfolioEnvironment_ = Kept<Compare<"PortfolioEnvironment", PortfolioEnvironment, PortfolioEnvironment$, "both">>;
interface PortfolioResult$ extends Result { readonly portfolio: { readonly workers: number; readonly winner: number | null; readonly command: string | null; }; }
type PortfolioResult_ = Kept<Compare<"PortfolioResult", PortfolioResult, PortfolioResult$, "both">>;
interface Problem$<Instance = unknown, Solution = unknown, Schema extends OptionsSchema = OptionsSchema> extends PluginInfo<Schema> { readonly instance?: ZodType<Instance>; readonly generatorOptions?: readonly string[]; readonly readerOptions?: readonly string[]; read?(source: Source, options: Parsed<Schema>): Instance | Promise<Instance>; generate?(options: Parsed<Schema>, random: Random): Instance; write?(instance: Instance): string; model(model: Model, instance: Instance, options: Parsed<Schema>): (values: readonly number[]) => Solution; check(instance: Instance, solution: Solution, options: Parsed<Schema>): string | undefined; objective?(instance: Instance, solution: Solution): number; display?(instance: Instance, solution: Solution): string; writeSolution?(instance: Instance, solution: Solution, options: Parsed<Schema>): string; readSolution?(source: Source, instance: Instance): Solution; defaults?(instance: Instance, options: Parsed<Schema>): Config; auto?(instance: Instance, options: Parsed<Schema>): Config; portfolio?(instance: Instance, options: Parsed<Schema>): readonly Config[]; observe?(context: PluginContext, instance: Instance, options: Parsed<Schema>): void; }
type Problem_ = Kept<Compare<"Problem", Problem<{ Instance: 1 }, { Solution: 1 }, z.ZodObject<{ size: z.ZodNumber }>>, Problem$<{ Instance: 1 }, { Solution: 1 }, z.ZodObject<{ size: z.ZodNumber }>>, "both">>;
declare class Random$ { constructor(seed: number, label: string); fraction(): number; below(count: number): number; pick<Item>(items: ArrayLike<Item>): Item; shuffle<Item>(items: Item[]): Item[]; }
type Random_ = Kept<Compare<"Random", Random, Random$, "read"> | CompareNew<"Random", typeof Random, typeof Random$>>;
type Ranges$ = readonly (readonly [low: number, high: number])[];
type Ranges_ = Kept<Compare<"Ranges", Ranges, Ranges$, "both">>;
interface RecordOptions$ { readonly level?: TraceLevel; readonly force?: boolean; }
type RecordOptions_ = Kept<Compare<"RecordOptions", RecordOptions, RecordOptions$, "both">>;
type Relation$ = "=" | "!=" | "<=" | ">";
type Relation_ = Kept<Compare<"Relation", Relation, Relation$, "both">>;
interface ResourceTask$ { readonly start: number; readonly duration: number; readonly demand: number; }
type ResourceTask_ = Kept<Compare<"ResourceTask", ResourceTask, ResourceTask$, "both">>;
interface RestartEvent$ { readonly type: "restart"; readonly number: number; readonly failBound: number | null; readonly phase: Phase; readonly guide: number | null; readonly objectiveBound: number | null; }
type RestartEvent_ = Kept<Compare<"RestartEvent", RestartEvent, RestartEvent$, "both">>;
interface Result$ { readonly status: Status; readonly solution: unknown; readonly objective: number | null; readonly seed: number; readonly config: Config; readonly stats: Statistics; readonly solutionCount: number; readonly exhausted: boolean; readonly reason?: string; }
type Result_ = Kept<Compare<"Result", Result, Result$, "both">>;
interface Run$ { readonly config: Config; readonly problem: Problem; readonly instance: unknown; readonly model: ModelView; readonly plugins: readonly Plugin[]; readonly warnings: readonly string[]; readonly events: EventStream; readonly solutions: Observable<CheckedSolution>; contextFor(owner: string): PluginContext; start(): Promise<Result>; }
type Run_ = Kept<Compare<"Run", Run, Run$, "both">>;
interface RunEnvironment$ { readonly plugins?: readonly Plugin[]; readonly instance?: unknown; readonly signal?: AbortSignal; }
type RunEnvironment_ = Kept<Compare<"RunEnvironment", RunEnvironment, RunEnvironment$, "both">>;
interface Score$ { readonly ceiling: number; rate(toBeat: number): number; }
type Score_ = Kept<Compare<"Score", Score, Score$, "both">>;
interface SearchEndEvent$ { readonly type: "searchEnd"; readonly number: number; readonly outcome: Outcome; readonly fails: number; readonly choices: number; readonly choicePoints: number; readonly guidedChoicePoints: number; readonly mostAssigned: number; }
type SearchEndEvent_ = Kept<Compare<"SearchEndEvent", SearchEndEvent, SearchEndEvent$, "both">>;
interface SearchEvent$ { readonly type: string; }
type SearchEvent_ = Kept<Compare<"SearchEvent", SearchEvent, SearchEvent$, "both">>;
interface SearchOptions$ { readonly failBound?: number; readonly guide?: Assignment; readonly guideSlot?: number; readonly passes?: Iterable<number>; readonly brancher?: Brancher; readonly phase?: Phase; readonly objectiveBound?: number | null; }
type SearchOptions_ = Kept<Compare<"SearchOptions", SearchOptions, SearchOptions$, "both">>;
interface SolutionEvent$ { readonly type: "solution" | "candidate"; readonly values: readonly number[]; readonly objective: number | null; }
type SolutionEvent_ = Kept<Compare<"SolutionEvent", SolutionEvent, SolutionEvent$, "both">>;
interface Source$ { readonly name: string; readonly text: string; readonly path?: string; }
type Source_ = Kept<Compare<"Source", Source, Source$, "both">>;
interface Stagnation$ { readonly stagnant: boolean; readonly sinceFail: number | null; readonly cause: "ceiling" | "collapsed" | "stuck" | null; readonly explanation: string; }
type Stagnation_ = Kept<Compare<"Stagnation", Stagnation, Stagnation$, "both">>;
interface StartEvent$ { readonly type: "start"; readonly config: Config; }
type StartEvent_ = Kept<Compare<"StartEvent", StartEvent, StartEvent$, "both">>;
interface Statistics$ extends Counts { readonly eliteReplacements: number; readonly searchSeconds: number; }
type Statistics_ = Kept<Compare<"Statistics", Statistics, Statistics$, "both">>;
type Status$ = "solved" | "optimal" | "feasible" | "unsatisfiable" | "limit" | "interrupted";
type Status_ = Kept<Compare<"Status", Status, Status$, "both">>;
declare class Store$ extends Domains { failedConstraint: number; emptiedVariable: number; shouldAbandon: () => boolean; constructor(model: Model); assign(variable: number, value: number): boolean; remove(variable: number, value: number): boolean; setMin(variable: number, bound: number): boolean; setMax(variable: number, bound: number): boolean; keepBetween(variable: number, low: number, high: number): boolean; keepOnly(variable: number, words: Int32Array, first: number): boolean; schedule(id: number): void; entailed(): true; propagate(): boolean; checkpoint(level: number): void; restore(level: number): void; }
type Store_ = Kept<Compare<"Store", Store, Store$, "read"> | CompareNew<"Store", typeof Store, typeof Store$>>;
interface Strategy$<Schema extends OptionsSchema = OptionsSchema> extends PluginInfo<Schema> { readonly complete?: boolean; run(context: StrategyContext, options: Parsed<Schema>): Promise<unknown>; }
type Strategy_ = Kept<Compare<"Strategy", Strategy<z.ZodObject<{ size: z.ZodNumber }>>, Strategy$<z.ZodObject<{ size: z.ZodNumber }>>, "both">>;
interface StrategyCheckOptions$ extends TrialOptions { readonly options?: Config; readonly plugins?: readonly Plugin[]; readonly patience?: number; }
type StrategyCheckOptions_ = Kept<Compare<"StrategyCheckOptions", StrategyCheckOptions, StrategyCheckOptions$, "both">>;
interface StrategyContext$ extends PluginContext { readonly finished: boolean; readonly bestObjective: number | null; readonly variableOrder: VariableOrder; readonly valueOrder: ValueOrder; search(options?: SearchOptions): Promise<SearchEndEvent>; }
type StrategyContext_ = Kept<Compare<"StrategyContext", StrategyContext, StrategyContext$, "both">>;
type Strength$ = "domain" | "bounds";
type Strength_ = Kept<Compare<"Strength", Strength, Strength$, "both">>;
interface SumRange$ { readonly min?: number; readonly max?: number; }
type SumRange_ = Kept<Compare<"SumRange", SumRange, SumRange$, "both">>;
declare class Tally$ { eventCount: number; status: Status | null; readonly stats: Record<keyof Counts | "eliteReplacements", number>; values: readonly number[] | null; readonly pool: EliteEvent[]; get path(): readonly ChoiceEvent[]; add(next: SearchEvent): this; }
type Tally_ = Kept<Compare<"Tally", Tally, Tally$, "read"> | CompareNew<"Tally", typeof Tally, typeof Tally$>>;
interface Token$ extends Required<Place> { readonly text: string; }
type Token_ = Kept<Compare<"Token", Token, Token$, "both">>;
declare class Tokens$ { constructor(source: Source, opening?: RegExp); peek(ahead?: number): Token | undefined; take(what: string): Token; integer(what: string, min: number, max: number): number; end(what: string): void; }
type Tokens_ = Kept<Compare<"Tokens", Tokens, Tokens$, "read"> | CompareNew<"Tokens", typeof Tokens, typeof Tokens$>>;
declare class Trace$ { readonly file: string; readonly header: TraceHeader; readonly events: EventStream; constructor(file: string); batches(): Generator<SearchEvent[], void>; play(): Promise<void>; }
type Trace_ = Kept<Compare<"Trace", Trace, Trace$, "read"> | CompareNew<"Trace", typeof Trace, typeof Trace$>>;
interface TraceDiff$ { readonly identical: boolean; readonly sameInstance: boolean; readonly firstDivergence: Divergence | null; readonly options: Readonly<Record<string, readonly unknown[]>>; readonly outcomes: readonly Pick<Tally, "status" | "stats">[]; }
type TraceDiff_ = Kept<Compare<"TraceDiff", TraceDiff, TraceDiff$, "both">>;
interface TraceHeader$ { readonly level: TraceLevel; readonly config: Config; readonly instance: unknown; readonly plugins: readonly { readonly kind: string; readonly name: string; readonly version?: string; }[]; readonly variables: readonly string[]; readonly constraints: readonly string[]; readonly layout?: Layout; }
type TraceHeader_ = Kept<Compare<"TraceHeader", TraceHeader, TraceHeader$, "both">>;
type TraceLevel$ = "full" | "elite";
type TraceLevel_ = Kept<Compare<"TraceLevel", TraceLevel, TraceLevel$, "both">>;
declare class Trail$ { integers: Int32Array; numbers: Float64Array; allocate(count: number): number; allocateNumbers(count: number): number; set(address: number, value: number): void; setNumber(index: number, value: number): void; save(address: number): void; mark(): number; undo(mark: number): void; }
type Trail_ = Kept<Compare<"Trail", Trail, Trail$, "read">>;
interface TrialOptions$ { readonly seed?: number; readonly trials?: number; }
type TrialOptions_ = Kept<Compare<"TrialOptions", TrialOptions, TrialOptions$, "both">>;
type ValueOrder$ = (variable: number) => number | { readonly relation: Relation; readonly value: number; };
type ValueOrder_ = Kept<Compare<"ValueOrder", ValueOrder, ValueOrder$, "both">>;
interface VariableDeclaration$ { readonly name: string; readonly min: number; readonly max: number; readonly values?: readonly number[]; readonly enumerable: boolean; }
type VariableDeclaration_ = Kept<Compare<"VariableDeclaration", VariableDeclaration, VariableDeclaration$, "both">>;
type VariableOrder$ = (guide?: Assignment) => number;
type VariableOrder_ = Kept<Compare<"VariableOrder", VariableOrder, VariableOrder$, "both">>;
interface Verdict$ { readonly comparisons: number; readonly violation?: Violation; }
type Verdict_ = Kept<Compare<"Verdict", Verdict, Verdict$, "both">>;
interface Violation$ { readonly property: "runs" | "sound" | "complete" | "repeatable" | "limits" | "accepts" | "checking" | "strength"; readonly message: string; readonly counterexample: readonly string[]; }
type Violation_ = Kept<Compare<"Violation", Violation, Violation$, "both">>;
declare const WIDEST_ENUMERABLE$ = 65536;
type WIDEST_ENUMERABLE_ = Kept<CompareValue<"WIDEST_ENUMERABLE", typeof WIDEST_ENUMERABLE, typeof WIDEST_ENUMERABLE$>>;
interface WipeoutEvent$ { readonly type: "wipeout"; readonly constraint: number | null; readonly variable: number | null; readonly assigned: number; }
type WipeoutEvent_ = Kept<Compare<"WipeoutEvent", WipeoutEvent, WipeoutEvent$, "both">>;
interface Wiring$ { readonly id: number; watch(variable: number, change: Change): void; watchValues(variable: number, position: number, by?: "anyone" | "others"): void; watchSlack(coefficients: ArrayLike<number>, variables: ArrayLike<number>, limit: number): number; }
type Wiring_ = Kept<Compare<"Wiring", Wiring, Wiring$, "both">>;
declare function absolute$(name: string, operand: number, result: number): Constraint;
type absolute_ = Kept<CompareValue<"absolute", typeof absolute, typeof absolute$>>;
declare function allDifferent$(name: string, variables: readonly number[], filtering?: "full" | "value"): Constraint;
type allDifferent_ = Kept<CompareValue<"allDifferent", typeof allDifferent, typeof allDifferent$>>;
declare function analyze$(header: TraceHeader): OperatorFunction<SearchEvent, Analysis>;
type analyze_ = Kept<CompareValue<"analyze", typeof analyze, typeof analyze$>>;
declare function analyzeTrace$(trace: Trace): Promise<Analysis>;
type analyzeTrace_ = Kept<CompareValue<"analyzeTrace", typeof analyzeTrace, typeof analyzeTrace$>>;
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
declare function defineObserver$<Schema extends OptionsSchema>(observer: Observer<Schema>): Observer<Schema> & Plugin;
type defineObserver_ = Kept<CompareValue<"defineObserver", typeof defineObserver, typeof defineObserver$>>;
declare function defineProblem$<Instance, Solution, Schema extends OptionsSchema>(problem: Problem<Instance, Solution, Schema>): Problem<Instance, Solution, Schema> & Plugin;
type defineProblem_ = Kept<CompareValue<"defineProblem", typeof defineProblem, typeof defineProblem$>>;
declare const defineScore$: PartKind<Score>["define"];
type defineScore_ = Kept<CompareValue<"defineScore", typeof defineScore, typeof defineScore$>>;
declare function defineStrategy$<Schema extends OptionsSchema>(strategy: Strategy<Schema>): Strategy<Schema> & Plugin;
type defineStrategy_ = Kept<CompareValue<"defineStrategy", typeof defineStrategy, typeof defineStrategy$>>;
declare const defineValueOrder$: PartKind<ValueOrder>["define"];
type defineValueOrder_ = Kept<CompareValue<"defineValueOrder", typeof defineValueOrder, typeof defineValueOrder$>>;
declare const defineVariableOrder$: PartKind<VariableOrder>["define"];
type defineVariableOrder_ = Kept<CompareValue<"defineVariableOrder", typeof defineVariableOrder, typeof defineVariableOrder$>>;
declare function describeEvent$(next: SearchEvent, { variables, constraints }: TraceHeader): string;
type describeEvent_ = Kept<CompareValue<"describeEvent", typeof describeEvent, typeof describeEvent$>>;
declare function diffTraces$(first: Trace, second: Trace, kinds?: readonly string[]): TraceDiff;
type diffTraces_ = Kept<CompareValue<"diffTraces", typeof diffTraces, typeof diffTraces$>>;
declare function disjunctive$(name: string, starts: readonly number[], durations: readonly number[]): Constraint;
type disjunctive_ = Kept<CompareValue<"disjunctive", typeof disjunctive, typeof disjunctive$>>;
declare function displayGrid$(rows: readonly (readonly number[])[], wasHole: (row: number, column: number) => boolean): string;
type displayGrid_ = Kept<CompareValue<"displayGrid", typeof displayGrid, typeof displayGrid$>>;
declare function distanceBetween$(first: Assignment, second: Assignment): number;
type distanceBetween_ = Kept<CompareValue<"distanceBetween", typeof distanceBetween, typeof distanceBetween$>>;
declare function element$(name: string, index: number, values: readonly number[], result: number, first?: number): Constraint;
type element_ = Kept<CompareValue<"element", typeof element, typeof element$>>;
declare const elitePolicies$: PartKind<ElitePolicy>;
type elitePolicies_ = Kept<CompareValue<"elitePolicies", typeof elitePolicies, typeof elitePolicies$>>;
declare const failSequences$: PartKind<FailSequence>;
type failSequences_ = Kept<CompareValue<"failSequences", typeof failSequences, typeof failSequences$>>;
declare function growingDiscrepancies$(): Generator<number>;
type growingDiscrepancies_ = Kept<CompareValue<"growingDiscrepancies", typeof growingDiscrepancies, typeof growingDiscrepancies$>>;
declare function guidedBrancher$(domains: DomainView, variableOrder: VariableOrder, valueOrder: ValueOrder, guide?: Assignment): Brancher;
type guidedBrancher_ = Kept<CompareValue<"guidedBrancher", typeof guidedBrancher, typeof guidedBrancher$>>;
declare function headerOf$({ config, instance, plugins, model }: Run, level?: TraceLevel): TraceHeader;
type headerOf_ = Kept<CompareValue<"headerOf", typeof headerOf, typeof headerOf$>>;
declare function impose$(store: Store, variable: number, relation: Relation, value: number): boolean;
type impose_ = Kept<CompareValue<"impose", typeof impose, typeof impose$>>;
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
declare function preparePortfolio$(options: Config, environment?: PortfolioEnvironment): Promise<Portfolio>;
type preparePortfolio_ = Kept<CompareValue<"preparePortfolio", typeof preparePortfolio, typeof preparePortfolio$>>;
declare function product$(name: string, left: number, right: number, result: number): Constraint;
type product_ = Kept<CompareValue<"product", typeof product, typeof product$>>;
declare function quotient$(name: string, left: number, right: number, result: number): Constraint;
type quotient_ = Kept<CompareValue<"quotient", typeof quotient, typeof quotient$>>;
declare function record$(run: Run, file: string, { level, force }?: RecordOptions): void;
type record_ = Kept<CompareValue<"record", typeof record, typeof record$>>;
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
declare const valueOrders$: PartKind<ValueOrder>;
type valueOrders_ = Kept<CompareValue<"valueOrders", typeof valueOrders, typeof valueOrders$>>;
declare function variableElement$(name: string, index: number, variables: readonly number[], result: number, first?: number): Constraint;
type variableElement_ = Kept<CompareValue<"variableElement", typeof variableElement, typeof variableElement$>>;
declare const variableOrders$: PartKind<VariableOrder>;
type variableOrders_ = Kept<CompareValue<"variableOrders", typeof variableOrders, typeof variableOrders$>>;
declare function verifyTrace$(trace: Trace, plugins?: readonly Plugin[]): string | undefined;
type verifyTrace_ = Kept<CompareValue<"verifyTrace", typeof verifyTrace, typeof verifyTrace$>>;
