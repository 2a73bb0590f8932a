import { z } from "zod";
import { registryWith } from "../../plugins/whole_registry.ts";
import { describeOptions } from "../../plugins/options.ts";
import { runOptions } from "../../runner/config.ts";
import { assert } from "../assert.ts";

const TYPES = { integer: "number", number: "number", boolean: "boolean", array: "list" };

function assertAgreesWithJsonSchema(schema) {
  const { properties } = z.toJSONSchema(schema, { io: "input", unrepresentable: "any" });
  assert.deepEqual(describeOptions(schema).map(({ key }) => key), Object.keys(properties));
  for (const { key, type, description, fallback, choices, pluginKind } of describeOptions(schema)) {
    const property = properties[key];
    assert.deepEqual(
      [key, type, description, choices, pluginKind],
      [key, TYPES[property.type] ?? "text", property.description ?? "", property.enum, property.pluginKind],
    );
    // JSON Schema leaves out the default of what is transformed.
    if (!/transform|preprocess|stringbool/.test(key)) assert.deepEqual([key, fallback], [key, property.default]);
  }
}

Deno.test("the options of built-in plugins are described as their JSON Schema describes them", () => {
  for (const { options = runOptions } of registryWith().all()) assertAgreesWithJsonSchema(options);
});

Deno.test("so is any schema that a user's plugin may declare", () => {
  const bases = {
    int: [z.int().min(1), 2],
    coerced: [z.coerce.number(), 0.5],
    boolean: [z.boolean(), true],
    stringbool: [z.stringbool(), true],
    string: [z.email(), "a@example.org"],
    array: [z.array(z.string()), ["a"]],
    tuple: [z.tuple([z.int(), z.int()]), [1, 2]],
    enum: [z.enum(["a", "b"]), "a"],
    numbered: [z.enum({ a: 1, b: 2 }), 1],
    literal: [z.literal(3), 3],
    literals: [z.literal([1, 2]), 1],
    mixed: [z.literal([1, "a"]), 1],
    union: [z.union([z.int(), z.literal("auto")]), 1],
    object: [z.object({ a: z.int() }), { a: 1 }],
    any: [z.any(), 1],
    transform: [z.string().transform(Number), 1],
    preprocess: [z.preprocess(Number, z.int()), 1],
    lazy: [z.lazy(() => z.number()), 1],
  };
  const wrappers = {
    bare: (schema) => schema,
    inner: (schema, value) => schema.describe("inner").default(value),
    outer: (schema, value) => schema.describe("inner").default(value).meta({ description: "outer", pluginKind: "k" }),
    refined: (schema) => schema.describe("inner").refine(Boolean).optional(),
    nullable: (schema) => schema.nullable().describe("outer"),
    prefault: (schema, value) => schema.prefault(value).readonly(),
    required: (schema) => schema.optional().nonoptional(),
  };
  for (const [name, [schema, value]] of Object.entries(bases)) {
    const shape = Object.entries(wrappers).map(([wrapper, wrap]) => [`${name} ${wrapper}`, wrap(schema, value)]);
    assertAgreesWithJsonSchema(z.object(Object.fromEntries(shape)));
  }
});
