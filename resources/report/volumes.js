// The answer: how much there is of each rock, and how far that can be trusted.

const allRocks = () => range(data.categories.length);
const figuresOf = (key, rock, part = results) => member(part[key], rockName(rock)) ?? {};
const hasInterval = (figures) => Number.isFinite(figures.p10) && Number.isFinite(figures.p90);
const rocksWith = (key) => allRocks().filter((rock) => "estimate" in figuresOf(key, rock));

function amountBar(rock, figures, most) {
  const share = (value) => `${(100 * value) / (most || 1)}%`;
  return el("div", { class: "bar", style: rockStyle(rock) },
    el("div", { class: "fill", style: `width: ${share(figures.estimate)}` }),
    hasInterval(figures) && el("div", { class: "range", style: `left: ${share(figures.p10)}; width: ${share(figures.p90 - figures.p10)}` }));
}

/** Whether the intervals inside the drilling differ from those of the whole model, and so come first. */
const isSplit = () => Boolean(results.inside_drilling && results.extrapolated > 0);

/** A column for the rocks whose modelled amount lies outside P10 to P90, if there are any. The model has no metal of its own. */
function departureColumn(key, rocks, of) {
  const text = ({ estimate, p10, p90 }) => (estimate < p10 * (1 - 1e-9) ? "below P10" : estimate > p90 * (1 + 1e-9) ? "above P90" : "");
  return results.outside_interval && !key.startsWith("metal") && rocks.some((rock) => text(of(rock))) &&
    ["The model is", (rock) => el("nobr", {}, text(of(rock)))];
}

/** As amountTable, inside the drilling and with the extrapolated part beside it. */
function drilledTable(key, name, unit) {
  const rocks = rocksWith(key), [near, far] = [results.inside_drilling, results.extrapolated_part].map((part) => (rock) => figuresOf(key, rock, part));
  const { word, text } = unit ? amountFormat(rocks.map((rock) => figuresOf(key, rock).estimate)) : { text: percent };
  const most = rocks.reduce((high, rock) => Math.max(high, near(rock).estimate, near(rock).p90 ?? 0), 0);
  const columns = (title, of) => [
    [[title, unit && [el("br"), `${word} ${unit}`]], (rock) => el("strong", {}, text(of(rock).estimate)), text(sum(rocks.map((rock) => of(rock).estimate)))],
    ...["p10", "p50", "p90"].map((figure) => [figure.toUpperCase(), (rock) => text(of(rock)[figure])])];
  return rockTable(rocks, [...columns(`${name} inside`, near), departureColumn(key, rocks, near),
    ["", (rock) => amountBar(rock, near(rock), most)], ...columns("Extrapolated", far)]);
}

/** The table of results[key], whose figures are `name`, in `unit`. Without a unit they are shares. */
function amountTable(key, name, unit) {
  const rocks = rocksWith(key), of = (rock) => figuresOf(key, rock), estimates = rocks.map((rock) => of(rock).estimate);
  const { word, text } = unit ? amountFormat(estimates) : { text: percent };
  const total = sum(estimates), ranged = rocks.some((rock) => hasInterval(of(rock)));
  const most = rocks.reduce((high, rock) => Math.max(high, of(rock).estimate, of(rock).p90 ?? 0), 0);
  const column = (title, figure) => rocks.some((rock) => figure in of(rock)) && [title, (rock) => text(of(rock)[figure])];
  const spread = (rock) => (of(rock).p90 - of(rock).p10) / (2 * (of(rock).p50 ?? of(rock).estimate));
  const solid = (rock) => of(rock).solid;
  // A rock has one density, so the share of its volume that is extrapolated is that of its mass too.
  const farShare = (rock) => member(results.extrapolated_volumes, rockName(rock)) / figuresOf("volumes", rock).estimate;
  const farTotal = sum(rocks.map((rock) => of(rock).estimate * (farShare(rock) || 0)));
  return rockTable(rocks, [
    [[name, unit && [el("br"), `${word} ${unit}`]], (rock) => el("strong", {}, text(of(rock).estimate)), text(total)],
    column("P10", "p10"), column("P50", "p50"), column("P90", "p90"),
    ranged && ["Spread", (rock) => (Number.isFinite(spread(rock)) ? `±${percent(spread(rock))}` : ABSENT)],
    departureColumn(key, rocks, of),
    column("Truth", "truth"),
    unit && rocks.length > 1 && ["Share", (rock) => percent(of(rock).estimate / total), percent(total / total)],
    rocks.some((rock) => "solid" in of(rock)) && ["Solid", (rock) => text(solid(rock)), text(sum(rocks.map(solid)))],
    results.extrapolated_volumes && !key.startsWith("metal") &&
      ["Extrapolated", (rock) => percent(farShare(rock), 0), percent(farTotal / total, 0)],
    ["", (rock) => amountBar(rock, of(rock), most)]]);
}

/** What a reader should know before quoting the volumes. */
function cautions(ranged) {
  const tallies = model?.rocks, items = [];
  const names = (rocks) => rocks.map((rock, k) => [k > 0 && ", ", rockLabel(rock)]);
  if (model && !ranged)
    items.push(["These figures are of one model, and have no interval. Run with ", el("code", {}, "--realizations 100"), " for P10 to P90."]);
  for (const rock of allRocks()) {
    const departure = member(results.outside_interval, rockName(rock));
    if (departure) items.push([rockLabel(rock), `: ${departure.finding} ${departure.reason}`]);
  }
  if (tallies && results.extrapolated > 0) {
    items.push(`${percent(results.extrapolated / sum(tallies.targets), 0)} of the model is extrapolated: farther than ` +
      `${rounded(results.extrapolation_distance)}${lengthUnit ? ` ${lengthUnit}` : ""} from any sample.`);
  }
  const few = model?.hole_count > 2 ? allRocks().filter((rock) => tallies.holes[rock] > 0 && tallies.holes[rock] < 3) : [];
  if (few.length > 0) items.push(["Logged in only one or two holes, and so poorly known: ", names(few), "."]);
  const missed = (model?.confusion?.rocks ?? []).filter((rock) => !few.includes(rock) && foundAgain(rock) < 0.5);
  if (missed.length > 0) items.push(["Predicted less than half the time in ", el("a", { href: "#validation" }, "cross-validation"), ": ", names(missed), "."]);
  if (model?.grid && !frame?.flat && results.air === undefined)
    items.push("No topography was given, so the volumes include any blocks above the ground.");
  if (data.warning_count > 0)
    items.push(["The run gave ", el("a", { href: "#warnings" }, counted(data.warning_count, "warning")), "."]);
  return items.length > 0 && el("ul", { class: "cautions" }, items.map((item) => el("li", {}, item)));
}

function volumesPart() {
  const key = results.volumes ? "volumes" : "proportions", rocks = rocksWith(key);
  if (rocks.length === 0) return null;
  const ranged = rocks.some((rock) => hasInterval(figuresOf(key, rock))), count = results.realizations?.count;
  const measures = [results.volumes ? [key, "Volume", `${lengthUnit ?? "units"}³`] : [key, "Share of the targets"],
    ["tonnes", "Mass", "tonnes"], ["short_tons", "Mass", "short tons"], ["metal_tonnes", "Metal", "tonnes"],
    ["metal_ounces", "Metal", "troy ounces"]].filter(([each]) => results[each]);
  return [
    isSplit() && [heading("Inside the drilling"), measures.map((each) => drilledTable(...each)),
      note(`Inside the drilling is within ${rounded(results.extrapolation_distance)}${lengthUnit ? ` ${lengthUnit}` : ""} of a sample. `,
        "The rest is extrapolated, and no hole can test its intervals."), heading("In all")],
    amountTable(...measures[0]),
    note(results.volumes ? !lengthUnit && "The unit is that of the coordinates, so metres give m³. " : "Loose targets have no volume. ",
      ranged && count && `P10 is the low case and P90 the high: 80% of the ${counted(count, "realization")} lie between them, as the whiskers show. `,
      ranged && "The spread is half that range, as a share of P50. Percentiles do not add up across rocks. ",
      meshes.length > 0 && "Volumes count whole blocks, and “Solid” is what the rock's wireframe encloses. ",
      meshes.length > 0 && "For a rock that is thinner than a block, quote the solid."),
    measures.slice(1).map((each) => amountTable(...each)), cautions(ranged)];
}
