/** The folder of public benchmark files. Tests that need it are skipped without it. */
export const instances = Deno.env.get("MULTIPOINT_INSTANCES") || undefined;
