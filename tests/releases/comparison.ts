// Compares a released type with today's, in the type checker. A comparison is a union of sentences, one for each loss,
// and so `never` if nothing is lost.

/** `read`: programs are only given such values. `both`: they may also write them by hand. */
type Use = "read" | "both";

type Callable = (...parameters: never) => unknown;
type Unless<Holds, Loss> = Holds extends true ? never : Loss;
type Fits<Value, Slot> = [Value] extends [Slot] ? true : false;
type Identical<One, Other> = (<T>() => T extends One ? 1 : 2) extends <T>() => T extends Other ? 1 : 2 ? true : false;
type IsOptional<Owner, Key extends keyof Owner> = Fits<Record<never, never>, Pick<Owner, Key>>;
type IsReadOnly<Owner, Key extends keyof Owner> = Identical<Pick<Owner, Key>, Readonly<Pick<Owner, Key>>>;
type Both<Now, Then, Shape> = Fits<NonNullable<Now> | NonNullable<Then>, Shape>;
type Item<List> = List extends readonly (infer Item)[] ? Item : never;
type Inputs<Called> = Called extends (...parameters: infer All) => unknown ? All : never;
type Output<Called> = Called extends (...parameters: never) => infer Result ? Awaited<Result> : never;

type Whole<Path extends string, Now, Then, How extends Use> =
  | Unless<Fits<Now, Then>, `${Path} may be what it could not`>
  | (How extends "both" ? Unless<Fits<Then, Now>, `${Path} refuses what it took`> : never);

/** Assignability misses a lost optional member or parameter, and is lax about methods, so this goes part by part. */
export type Compare<Path extends string, Now, Then, How extends Use, Depth extends 0[] = []> =
  Identical<Now, Then> extends true ? never
    : Depth["length"] extends 5 ? Whole<Path, Now, Then, How>
    : Both<Now, Then, Callable> extends true ?
        | Whole<Path, Now, Then, How>
        | Unless<Fits<Inputs<Then>, Inputs<Now>>, `${Path} refuses arguments that it took`>
        | Compare<`${Path}()`, Output<Now>, Output<Then>, "read", [...Depth, 0]>
    : Both<Now, Then, readonly unknown[]> extends true ?
        | Whole<Path, Outline<Now>, Outline<Then>, How>
        | Compare<`${Path}[]`, Item<Now>, Item<Then>, How, [...Depth, 0]>
    : Both<Now, Then, object> extends true ?
        | Whole<Path, Outline<Now>, Outline<Then>, How>
        | Members<Path, NonNullable<Now>, NonNullable<Then>, How, [...Depth, 0]>
    : Whole<Path, Now, Then, How>;

/** A type without its members, which are compared by name. */
type Outline<Type> = Type extends readonly unknown[] ? { [Key in keyof Type]: 0 }
  : Type extends Callable ? Type
  : Type extends object ? object
  : Type;

type Members<Path extends string, Now, Then, How extends Use, Depth extends 0[]> =
  | {
    [Key in keyof Then & string]: Key extends keyof Now ?
        | Compare<`${Path}.${Key}`, Now[Key], Then[Key], How, Depth>
        | (IsReadOnly<Now, Key> extends true ? Unless<IsReadOnly<Then, Key>, `${Path}.${Key} is read-only`> : never)
      : `${Path}.${Key} is gone`;
  }[keyof Then & string]
  | (How extends "read" ? never : {
    [Key in keyof Now & string]: IsOptional<Now, Key> extends true ? never
      : Key extends keyof Then ? (IsOptional<Then, Key> extends true ? `${Path}.${Key} is required` : never)
      : `${Path}.${Key} is required`;
  }[keyof Now & string]);

/** An exported function or constant. A function of one parameter may have been passed to `map`. */
export type CompareValue<Path extends string, Now, Then> =
  | Compare<Path, Now, Then, "read">
  | (Then extends Callable
    ? Inputs<Then>["length"] extends 1
      ? Unless<Fits<Now, (item: never, index: number, all: unknown[]) => unknown>, `${Path} cannot be passed to map`>
    : never
    : never);

type Ingredients<Class> = Class extends abstract new (...parameters: infer All) => unknown ? All : never;

/** The constructor of an exported class. */
export type CompareNew<Path extends string, Now, Then> = Unless<
  Fits<Ingredients<Then>, Ingredients<Now>>,
  `new ${Path} refuses arguments that it took`
>;
