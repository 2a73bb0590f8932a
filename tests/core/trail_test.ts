import { Trail } from "../../core/store/trail.ts";
import { Random } from "../../mod.ts";
import { assert } from "../assert.ts";

// A small memory is copied until the path is very long, and a large one is never copied.
for (const size of [40, 10_000]) {
  Deno.test(`a memory of ${size} integers comes back at every mark, on paths thousands deep`, () => {
    const random = new Random(size, "test");
    const trail = new Trail();
    const address = trail.allocate(size);
    const shown = () => trail.integers.slice(address, address + 40);
    const marks = [];
    let deepest = 0;
    for (let step = 0; step < 20_000; step++) {
      if (marks.length === 0 || random.below(10) > 0) marks.push([trail.mark(), shown()]);
      else {
        marks.length -= random.below(random.below(300) === 0 ? marks.length : Math.min(marks.length, 4));
        trail.undo(marks.at(-1)[0]);
        assert.deepEqual(shown(), marks.at(-1)[1]);
      }
      deepest = Math.max(deepest, marks.length);
      trail.set(address + random.below(40), step);
    }
    assert.ok(deepest > 2000);
  });
}
