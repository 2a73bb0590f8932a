// The types of rxjs and zod that the API mentions. `deno doc --lint` takes any type from npm for a private one, so
// each gets an alias that the documentation leaves to those libraries.
import type * as rxjs from "rxjs";
import type { z } from "zod";

/** @ignore */
export type Observable<Value> = rxjs.Observable<Value>;
/** @ignore */
export type OperatorFunction<Input, Output> = rxjs.OperatorFunction<Input, Output>;
/** @ignore */
export type Parsed<Schema> = z.output<Schema>;
/** @ignore */
export type ZodType<Value> = z.ZodType<Value>;
/** @ignore */
export type NameOption = z.ZodDefault<z.ZodString>;
/** @ignore */
export type NameListOption = z.ZodDefault<z.ZodArray<z.ZodString>>;
