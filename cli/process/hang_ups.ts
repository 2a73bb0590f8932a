// Half a second after it starts, Deno installs signal handlers of its own, and the setting of `nohup` is lost.
const ASK_AFTER_MILLISECONDS = 300;

let areIgnored: boolean | undefined;
let deadline: AbortSignal | undefined;

/** Sees that `ignoresHangUps` finds out in time. That takes a tenth as long as a small run, which ends before. */
export function askAboutHangUpsInTime(): void {
  // `setTimeout` is as slow to start as the asking.
  deadline ??= AbortSignal.timeout(ASK_AFTER_MILLISECONDS);
  deadline.addEventListener("abort", ignoresHangUps);
}

/** True under `nohup`. Deno cannot tell, but a child inherits the setting and can try. */
export function ignoresHangUps(): boolean {
  try {
    // `nohup` never leaves the output on a terminal.
    return areIgnored ??= Deno.build.os !== "windows" && !Deno.stdout.isTerminal() &&
      Deno.permissions.querySync({ name: "run" }).state === "granted" &&
      new Deno.Command("/bin/sh", { args: ["-c", "kill -HUP $$"] }).outputSync().success;
  } catch {
    // Without a shell, a hang-up ends the run in good order.
    return areIgnored = false;
  }
}
