// Each rock's variogram along the axes of its anisotropy.

const DIRECTION_MARKS = [
  { sign: "●", dashes: "", path: "M-1 0a1 1 0 1 0 2 0a1 1 0 1 0-2 0" },
  { sign: "□", dashes: "6 3", path: "M-.9-.9h1.8v1.8h-1.8z", hollow: true },
  { sign: "▲", dashes: "2 2", path: "M0-1.2L1.15 .9H-1.15z" },
];

const svgEl = (tag, attributes, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

function variogramChart({ rock, directions }, reach) {
  const [left, right, top, bottom] = [40, 316, 8, 176];
  const heights = directions.flatMap((each) => each.points.map((point) => point[1]));
  const highest = clamp(1.08 * Math.max(0, ...heights), 1.2, 4);
  const mostPairs = Math.max(1, ...directions.flatMap((each) => each.points.map((point) => point[2])));
  const x = (distance) => left + ((right - left) * distance) / reach;
  const y = (gamma) => bottom - ((bottom - top) * gamma) / highest;
  const line = (spots, attributes) => svgEl("polyline", { points: spots.join(" "), fill: "none", ...attributes });
  const text = (words, attributes) => svgEl("text", { "text-anchor": "middle", ...attributes }, words);
  const series = directions.map(({ points, curve }, d) => {
    const mark = DIRECTION_MARKS[d], shown = points.filter((point) => point[1] <= highest);
    const path = curve.length > 0 ? curve.map((gamma, k) => [(reach * k) / (curve.length - 1), gamma]) : shown;
    return [
      line(path.filter((point) => point[1] <= highest).map(([distance, gamma]) => [x(distance), y(gamma)]),
        { stroke: INK, "stroke-width": curve.length > 0 ? 1.3 : 0.7, "stroke-dasharray": mark.dashes }),
      shown.map(([distance, gamma, pairs]) => svgEl("path", {
        d: mark.path, fill: mark.hollow ? "#fff" : css(rockChannels(rock)), stroke: INK, "stroke-width": 0.22,
        transform: `translate(${x(distance)} ${y(gamma)}) scale(${2 + 2.4 * Math.sqrt(pairs / mostPairs)})`,
      }, svgEl("title", {}, `${rounded(gamma, 3)} at ${rounded(distance, 3)}, from ${counted(pairs, "pair")}`)))];
  });
  return svgEl("svg", { viewBox: "0 0 324 208", role: "img", "aria-label": `The variogram of ${rockName(rock)}` },
    ticks(0, highest, 5).map((gamma) => [line([[left, y(gamma)], [right, y(gamma)]], { stroke: RULE }),
      text(rounded(gamma), { x: left - 5, y: y(gamma) + 4, "text-anchor": "end" })]),
    ticks(0, 0.96 * reach, 5).map((distance) => text(rounded(distance), { x: x(distance), y: bottom + 14 })),
    line([[left, y(1)], [right, y(1)]], { stroke: FAINT, "stroke-width": 0.7 }),
    line([[left, top], [left, bottom], [right, bottom]], { stroke: FAINT }),
    text(inLengths("Distance"), { x: (left + right) / 2, y: bottom + 28 }),
    text("Semivariance", { transform: `translate(10 ${(top + bottom) / 2}) rotate(-90)` }), series);
}

function variogramsPart() {
  const found = model?.variograms;
  if (!found?.rocks.length) return null;
  const figures = found.rocks.map((each) => el("figure", {},
    el("figcaption", {}, rockLabel(each.rock)), variogramChart(each, found.reach),
    note(each.directions.map(({ azimuth, plunge }, d) =>
      `${d > 0 ? " \u2002" : ""}${DIRECTION_MARKS[d].sign}\u00a0${fixed(plunge)}°\u2060→\u2060${fixed(azimuth)}°`))));
  const models = found.rocks.filter((each) => each.model);
  return [
    note(found.automatic
      ? "Of each rock's indicator, along the axes of its main anisotropy (plunge → azimuth). The automatic model chooses its kernels by cross-validation, so no curve is fitted to these points."
      : "Of each rock's signed distances, along the axes of its anisotropy (plunge → azimuth). A curve is the model that was kriged with, scaled to the points, since only its shape matters.",
      " The variance is 1, and larger marks have more pairs.",
      found.samples < results.samples && ` They are of an even ${fixed(found.samples)} of the samples.`,
      found.rocks.length < model.rock_count && ` ${found.rocks.length} of the ${model.rock_count} rocks are shown.`),
    el("div", { class: "gallery" }, figures),
    models.length > 0 && table(["Rock", found.automatic ? "Kernels and their weights" : "Model"],
      models.map((each) => [rockLabel(each.rock), el("code", {}, each.model)]), "words")];
}
