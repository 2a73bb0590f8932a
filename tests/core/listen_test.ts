import { createHash } from "node:crypto";
import { xoroshiro128plusFromState } from "pure-rand/generator/xoroshiro128plus";
import { Observable } from "rxjs";
import { defineObserver, PluginError, Random, solve } from "multipoint";
import { assert } from "../assert.ts";

const run = (observe) =>
  solve({ problem: "magic", order: 3, strategy: "chron", seed: 1, observer: ["mine"] }, {
    plugins: [defineObserver({ name: "mine", description: "", observe })],
  });

Deno.test("a listener hears what a subscriber hears, whose stream is of the RxJS that users import", async () => {
  const [heard, subscribed] = [[], []];
  await run(({ events }) => {
    assert.ok(events.all instanceof Observable);
    events.listen(["choice", "solution"], (event) => heard.push(event));
    events.on("choice", "solution").subscribe((event) => subscribed.push(event));
  });
  assert.equal(heard.at(-1).type, "solution");
  assert.deepEqual(heard, subscribed);
});

Deno.test("a listener that throws is named", async () => {
  await assert.rejects(
    run(({ events }) => events.listen("choice", () => assert.fail("no"))),
    (error) => error instanceof PluginError && error.plugin === 'observer "mine"',
  );
});

Deno.test("a random stream starts from the SHA-256 of its seed and label", () => {
  const digest = createHash("sha256").update("7/é").digest();
  const expected = xoroshiro128plusFromState([0, 4, 8, 12].map((offset) => digest.readInt32LE(offset)));
  assert.equal(new Random(7, "é").below(2 ** 32), expected.next() >>> 0);
});

Deno.test("a subscription hears nothing once it is ended, not even the present event, and is closed with the run", async () => {
  const heard = [];
  let lasting;
  await run(({ events }) => {
    const ended = [];
    events.on("choice").subscribe(() => ended.forEach((subscription) => subscription.unsubscribe()));
    ended.push(events.on("choice").subscribe((event) => heard.push(event)));
    ended.push(events.on("choice").subscribe({ next: (event) => heard.push(event) }));
    lasting = events.on("fail").subscribe(() => {});
  });
  assert.deepEqual([heard, lasting.closed], [[], true]);
});
