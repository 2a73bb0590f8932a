import { type ParseError, printParseErrorCode } from "jsonc-parser";
import { InputError, type Source } from "../../core/mod.ts";
import { placeOf } from "./lines.ts";

/** A fault of JSON's syntax in words, after `lead`, and with its place. */
export function jsonFault(
  source: Source,
  lead: string,
  { error, offset }: Pick<ParseError, "error" | "offset">,
): InputError {
  const cause = printParseErrorCode(error).replace(/\B[A-Z]/g, " $&").toLowerCase();
  return new InputError(`${lead}: ${cause}`, placeOf(source, offset));
}
