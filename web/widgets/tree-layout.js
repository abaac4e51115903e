// Places the judgements of a proof tree. A bar spans its premises' conclusions and its own, as in
// print, and a low subtree slides under the overhang of a tall neighbour.

/**
 * @typedef {object} Box what a node measures
 * @property {number} depth 0 for the conclusion
 * @property {number} width of its judgement
 * @property {number} label width of the rule's name, beside the bar
 * @property {number} cap width of what stands on the bar in place of premises
 *
 * @typedef {{ left: number, barLeft: number, barRight: number }} Place
 * @typedef {[left: number, right: number][]} Outline the extent of each level, from the bottom up
 */

/**
 * @param {Box[]} boxes in preorder
 * @param {number} gap between neighbours
 * @returns {{ places: Place[], width: number, levels: number }}
 */
export function layOutTree(boxes, gap) {
  // Each place is first relative to the parent's judgement, with the bar relative to its own.
  const places = boxes.map(() => ({ left: 0, barLeft: 0, barRight: 0 }));
  /** @type {{ index: number, outline: Outline }[]} */
  const done = [];
  for (let index = boxes.length - 1; index >= 0; index--) {
    const { depth, width, label, cap } = boxes[index];
    /** @type {Outline} */
    const above = cap > 0 ? [[0, cap]] : [];
    const premises = [];
    let span = cap;
    while (done.length > 0 && boxes[done[done.length - 1].index].depth > depth) {
      const [premise] = done.splice(-1);
      const left = abut(above, premise.outline, gap);
      places[premise.index].left = left;
      span = left + boxes[premise.index].width;
      premises.push(premise.index);
    }
    const start = (width - span) / 2 + nudge(above, span, width);
    for (const premise of premises) places[premise].left += start;
    const barLeft = Math.min(0, start);
    const barRight = Math.max(width, start + span);
    Object.assign(places[index], { barLeft, barRight });
    /** @type {Outline} */
    const outline = [[barLeft, barRight + label]];
    for (const [left, right] of above) outline.push([left + start, right + start]);
    done.push({ index, outline });
  }

  const outline = done[0]?.outline ?? [[0, 0]];
  const least = Math.min(...outline.map(([left]) => left));
  const lefts = [-least];
  places.forEach((place, index) => {
    const { depth } = boxes[index];
    place.left += lefts[depth];
    lefts[depth + 1] = place.left;
  });
  return { places, width: Math.max(...outline.map(([, right]) => right)) - least, levels: outline.length };
}

/**
 * How far to move premises off the middle of a wide conclusion, so that what stands on them does not
 * overhang on one side while there is room on the other.
 * @param {Outline} above
 * @param {number} span of the premises' conclusions
 * @param {number} width of the conclusion
 */
function nudge(above, span, width) {
  const slack = (width - span) / 2;
  if (slack <= 0 || above.length === 0) return 0;
  const left = -Math.min(...above.map(([left]) => left));
  const right = Math.max(...above.slice(1).map(([, right]) => right), span) - span;
  const overhang = Math.max(left, right) - slack;
  return Math.sign(left - right) * Math.max(0, Math.min(overhang, slack - Math.min(left, right)));
}

/**
 * Adds `next` on the right of `row`, as close as `gap` allows, and returns how far it was moved.
 * @param {Outline} row
 * @param {Outline} next
 * @param {number} gap
 */
function abut(row, next, gap) {
  let shift = 0;
  for (let level = 0; level < Math.min(row.length, next.length); level++) {
    shift = Math.max(shift, row[level][1] + gap - next[level][0]);
  }
  next.forEach(([left, right], level) => {
    row[level] = [row[level]?.[0] ?? left + shift, right + shift];
  });
  return shift;
}
