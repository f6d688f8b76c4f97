// Whether the realizations' intervals and probabilities hold on holes that they have not seen.

/** Of [stated, observed] shares, which should lie on the diagonal. The point at `marked` is drawn large. */
function reliabilityChart(title, across, up, points, marked) {
  const [left, right, top, bottom] = [44, 310, 8, 196];
  const x = (share) => left + (right - left) * share, y = (share) => bottom - (bottom - top) * share;
  const line = (spots, attributes) =>
    svgEl("polyline", { points: spots.map(([a, b]) => [x(a), y(b)]).join(" "), fill: "none", ...attributes });
  const text = (words, attributes) => svgEl("text", { "text-anchor": "middle", ...attributes }, words);
  return el("figure", {}, el("figcaption", {}, title), svgEl("svg", { viewBox: "0 0 324 230", role: "img", "aria-label": title },
    ticks(0, 1, 5).map((share) => [line([[0, share], [1, share]], { stroke: RULE }), line([[share, 0], [share, 1]], { stroke: RULE }),
      text(fixed(100 * share), { x: left - 5, y: y(share) + 4, "text-anchor": "end" }), text(fixed(100 * share), { x: x(share), y: bottom + 14 })]),
    line([[0, 0], [1, 1]], { stroke: FAINT, "stroke-dasharray": "4 3" }), line(points, { stroke: "var(--accent)", "stroke-width": 1.3 }),
    points.map(([stated, observed]) => svgEl("circle", { cx: x(stated), cy: y(observed), r: stated === marked ? 5 : 2.5, fill: "var(--accent)" },
      svgEl("title", {}, `Stated ${percent(stated, 0)}, observed ${percent(observed, 0)}`))),
    text(across, { x: (left + right) / 2, y: bottom + 29 }), text(up, { transform: `translate(11 ${(top + bottom) / 2}) rotate(-90)` })));
}

function reliabilityPart() {
  const found = results.reliability;
  if (!found) return null;
  const of = (rock) => member(found.rocks, rockName(rock));
  const column = (title, text) => [title, (rock) => text(of(rock)), text(found)];
  return [
    el("p", { class: "lead" }, "In left-out holes, the logged length of a rock lay between P10 and P90 in ",
      el("strong", {}, `${fixed(found.held)} of ${counted(found.cases, "case")} (${percent(found.share, 0)})`), ". It should be about 80%."),
    note(`Each case is one rock in one of ${counted(found.groups, "group")}, into which ${counted(found.holes, "hole")} were dealt. `,
      `The ${counted(found.realizations, "realization")} along them have a Brier score of ${fixed(found.brier, 3)}. `, found.note),
    rockTable(allRocks().filter(of), [
      column("Cases", (each) => fixed(each.cases)), column("In P10 to P90", (each) => fixed(each.held)),
      column("Share", (each) => percent(each.held / each.cases, 0)),
      column("Logged below P10", (each) => fixed(each.below)), column("Logged above P90", (each) => fixed(each.above))]),
    el("div", { class: "gallery", style: "--columns: 2; max-width: 800px; margin: 16px auto 0" },
      reliabilityChart("Intervals of each rock's length", "Central interval, %", "Logged lengths inside it, %",
        found.intervals.map((each) => [each.stated, each.held / each.cases]), 0.8),
      reliabilityChart("Probabilities", "Stated probability of a rock, %", "Core logged as that rock, %",
        found.probabilities.filter((each) => each.length > 0).map((each) => [each.stated, each.frequency]))),
    note("Both should follow the diagonal. Intervals below it are too narrow, and the large point is P10 to P90. ",
      "Probabilities that rise less steeply than it are too confident.")];
}
