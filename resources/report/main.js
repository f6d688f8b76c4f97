// Puts the page together: the answer first, then the evidence, then the record.

function pageHeader() {
  const subject = model?.title ?? parameterValue("value") ?? parameterValue("category") ?? results.rock;
  const shells = parameterValue("cutoffs") && !parameterValue("category");
  const kind = model ? (shells ? "Grade shells" : "Rock model") : data.title;
  document.title = subject ? `${kind}: ${subject}` : kind;
  const files = Object.values(data.inputs).map(({ file }) => file.split("/").at(-1)), grid = model?.grid;
  const tiles = [
    model?.hole_count > 0 && [model.holes_outside > 0 ? "Holes in the model" : "Holes", fixed(model.hole_count)],
    model?.has_lengths && ["Logged length", fixed(sum(model.rocks.logged))],
    Number.isFinite(results.samples) && ["Samples", fixed(results.samples_inside ?? results.samples)],
    grid ? ["Blocks", grid.counts.join(" × ")] : Number.isFinite(results.targets) && ["Targets", fixed(results.targets)],
    grid && ["Block size", grid.cell.map((side) => rounded(side)).join(" × ")],
    grid?.rotation && ["Turned by", `${rounded(grid.rotation)}°`],
    results.realizations?.count && ["Realizations", fixed(results.realizations.count)],
    model && results.validation && ["Left-out logs predicted", percent(1 - results.validation.wrong)],
    ...(data.facts ?? []),
    ["Warnings", fixed(data.warning_count)]];
  return el("header", {}, el("p", { class: "maker" }, `Isolith ${data.isolith}`), el("h1", {}, document.title),
    files.length > 0 && note(`From ${files.join(", ")}`), facts(tiles));
}

function buildPage() {
  const figures = ["results", model ? "Further results" : "Results", resultsPart];
  const parts = [
    ["volumes", results.volumes ? "Volumes" : "Proportions", volumesPart],
    ["reliability", "Check of the intervals", reliabilityPart],
    ["faults", "Faults", faultsPart],
    ["comparison", "Comparison", comparisonPart],
    ...givenParts(),
    !model && !data.parts && figures,
    ["sections", "Sections", sectionsPart],
    ["probabilities", "Probabilities", probabilityPart],
    ["solids", meshes.length > 0 ? "Solids" : "Holes in 3D", solidsPart],
    ["validation", "Validation", validationPart],
    ["variograms", "Variograms", variogramsPart],
    ["pictures", "Pictures", picturesPart],
    model && figures,
    ["warnings", "Warnings", warningsPart],
    ["audit", "Audit trail", auditPart],
    ["signatures", "Sign-off", signaturesPart]];
  const page = document.querySelector("main"), contents = el("nav");
  page.append(pageHeader(), contents);
  for (const [id, title, build] of parts.filter(Boolean)) {
    let content;
    try {
      content = build();
    } catch (error) {
      // The rest of the report still stands, and the reader is told what is missing.
      console.error(error);
      content = el("ul", { class: "cautions" }, el("li", {}, `This part could not be drawn: ${error.message}`));
    }
    if (!content) continue;
    contents.append(el("a", { href: `#${id}` }, title));
    page.append(el("section", { id }, el("h2", {}, title), content));
  }
}

buildPage();
