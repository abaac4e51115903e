import assert from "node:assert/strict";
import { test } from "node:test";
import { layOutTree } from "../web/widgets/tree-layout.js";

const box = (depth, width, label = 0, cap = 0) => ({ depth, width, label, cap });

test("a bar spans the premises' conclusions, not their whole trees", () => {
  const { places, width, levels } = layOutTree([box(0, 10), box(1, 10), box(2, 50), box(1, 10)], 5);
  assert.deepEqual(places[0], { left: 37.5, barLeft: -17.5, barRight: 27.5 });
  assert.deepEqual([places[1].left, places[2].left, places[3].left], [20, 0, 55]);
  assert.deepEqual([width, levels], [65, 3]);
});

test("in random trees nothing overlaps, and each bar covers its premises and its conclusion", () => {
  let seed = 1;
  const random = (below) => (seed = (seed * 48271) % 2147483647) % below;
  for (let round = 0; round < 200; round++) {
    const boxes = [box(0, 1 + random(60), random(8))];
    for (let count = random(40); count > 0; count--) {
      boxes.push(box(1 + random(boxes.at(-1).depth + 1), 1 + random(60), random(8)));
    }
    const { places, width } = layOutTree(boxes, 3);
    const ends = [];
    const bars = [];
    boxes.forEach(({ depth, width: own, label }, index) => {
      const { left, barLeft, barRight } = places[index];
      assert.ok(left + barLeft >= (ends[depth] ?? 0) && left + barRight + label <= width);
      assert.ok(barLeft <= 0 && barRight >= own);
      assert.ok(depth === 0 || (bars[depth - 1][0] <= left && left + own <= bars[depth - 1][1]));
      ends[depth] = left + barRight + label + 3;
      bars[depth] = [left + barLeft, left + barRight];
    });
  }
});
