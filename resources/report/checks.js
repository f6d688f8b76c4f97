// How well the model predicts holes that it has not seen, and honours those that it has.

/** The share of a rock's logged length that was predicted when its hole was left out. */
function foundAgain(rock) {
  const k = model.confusion.rocks.indexOf(rock);
  return k < 0 ? NaN : model.confusion.rows[k][k] / sum(model.confusion.rows[k]);
}

/** A cell of a table of paired rocks, as dark as its share of its row. */
const shareCell = (share, own, text) => el("div", {
  class: own && "own", style: `background: rgba(23, 69, 107, ${0.9 * (share || 0)}); color: ${share > 0.6 ? "#fff" : INK}`,
}, text);

function confusionTable() {
  const { rocks, rows } = model.confusion, others = rows.some((row) => row.at(-1) > 0);
  const cell = (share, own) => shareCell(share, own, share >= 0.005 || own ? percent(share, 0) : "·");
  const body = rows.map((row, r) =>
    [rockLabel(rocks[r]), ...row.slice(0, others ? undefined : -1).map((length, c) => cell(length / sum(row), r === c))]);
  return [heading("What each logged rock was predicted to be"),
          table(["Logged ↓  predicted →", ...rocks.map(rockLabel), ...(others ? ["Others"] : [])], body, "matrix"),
          note("Each row adds up to 100% of that rock's left-out logs. The outlined cells are right.")];
}

function interceptTable() {
  const { found, position, thickness, ratio } = model.intercepts;
  const logged = allRocks().filter((rock) => found[rock] !== null), shown = (value, text) => value === null ? "–" : text(value);
  return [heading("How well each rock's intercepts were predicted"),
          rockTable(logged, [
            ["Modelled as", (rock) => member(results.kinds, rockName(rock)) ?? ""],
            ["Intercepts found", (rock) => shown(found[rock], (value) => percent(value, 0))],
            [inLengths("Position error"), (rock) => shown(position[rock], (value) => fixed(value, 1))],
            ["Thickness error", (rock) => shown(thickness[rock], (value) => percent(value, 0))],
            ["Volume ratio", (rock) => shown(ratio[rock], (value) => fixed(value, 2))]]),
          note("Each hole is left out in turn. The position error is the median along the hole, at the contacts of the intercepts that were found. ",
               "The volume ratio is the predicted length over the logged length: well under 1, the rock is being lost between the holes.")];
}

function validationPart() {
  if (!model) return null;
  const { logged, all_logged: allLogged, in_blocks: inBlocks, honoured, holes, targets } = model.rocks, scores = results.validation;
  const whole = sum(logged), inGrid = sum(inBlocks) > 0;
  const commonest = allLogged.reduce((a, b) => Math.max(a, b), 0) / sum(allLogged), modelled = sum(targets);
  const chance = 1 - sum(allLogged.map((each) => (each / sum(allLogged)) ** 2));
  return [
    scores ? [
      el("p", { class: "lead" }, `Left out in turn, the ${model.hole_count > 0 ? "holes" : "samples"} are predicted rightly for `,
        el("strong", {}, percent(1 - scores.wrong)), ` of what was logged. Always naming the commonest rock would get ${percent(commonest)}.`),
      note(`The probabilities' Brier score is ${fixed(scores.brier, 3)}, where 0 is perfect and the logged shares alone give ${fixed(chance, 3)}. `, scores.note),
    ] : paragraph("No holes were left out in this run. ", el("code", {}, "isolith validate"), " scores the same options on holes that the model has not seen."),
    rockTable(allRocks(), [
      model.hole_count > 0 && ["Holes", (rock) => fixed(holes[rock]), fixed(model.hole_count)],
      [model.has_lengths ? "Logged length" : "Samples", (rock) => fixed(logged[rock]), fixed(whole)],
      ["Share of the logs", (rock) => percent(logged[rock] / whole)],
      ["Share of the model", (rock) => percent(targets[rock] / modelled)],
      inGrid && ["Honoured by the blocks", (rock) => percent(honoured[rock] / inBlocks[rock]), percent(sum(honoured) / sum(inBlocks))],
      model.confusion && ["Predicted when left out", (rock) => percent(foundAgain(rock)), percent(1 - scores.wrong)]]),
    note("Holes gather where the interest is, so the two shares need not agree.",
      results.samples_inside !== undefined && " The holes and logs are those inside the model. The fit and its cross-validation also use the " +
        `${counted(results.samples - results.samples_inside, "sample")} outside it` +
        (model.holes_outside > 0 ? `, with ${counted(model.holes_outside, "further hole")}.` : "."),
      inGrid && " A log is honoured where it lies in a block of its own rock, which an interval thinner than a block may not."),
    model.intercepts && interceptTable(),
    model.confusion && confusionTable()];
}
