import { prepare } from "multipoint";

/** Runs FlatZinc text, and returns the result with each solution's output and each choice. */
export async function runText(text, options = {}) {
  const instance = { name: "test.fzn", text };
  const run = await prepare({ problem: "flatzinc", seed: 1, ...options }, { instance });
  const outputs = [];
  run.solutions.subscribe(({ solution }) => outputs.push(solution.output));
  const choices = [];
  run.events.on("choice").subscribe(({ variable, relation, value }) =>
    choices.length < 100 && choices.push(`${run.model.variables[variable].name} ${relation} ${value}`)
  );
  return { ...await run.start(), outputs, choices, model: run.model };
}

export async function command(name, args, options = {}) {
  const { code, stdout, stderr } = await new Deno.Command(name, { args, ...options }).output();
  return { code, stdout: new TextDecoder().decode(stdout), stderr: new TextDecoder().decode(stderr) };
}

export function isInstalled(name) {
  return command(name, ["--help"]).then(() => true, () => false);
}
