// What an auditor needs: the other results, the run's messages, its inputs and its parameters.

const parameterValue = (name) => data.parameters.find((each) => each.name === name)?.values?.[0];
const isRecord = (value) => value !== null && typeof value === "object";
const titleOf = (key) => key.replaceAll("_", " ").replace(/^./, (first) => first.toUpperCase());

/** The leaves of nested results, as [path, value]. A list of plain values is one leaf. */
function leavesOf(value, path = []) {
  if (!isRecord(value) || (Array.isArray(value) && !value.some(isRecord))) return [[path, value]];
  return Object.entries(value).flatMap(([key, each]) => leavesOf(each, [...path, Array.isArray(value) ? `${+key + 1}` : key]));
}

function leafText(value) {
  if (Array.isArray(value)) return value.slice(0, 40).map(leafText).join("; ") + (value.length > 40 ? "; …" : "");
  if (typeof value !== "number") return String(value ?? ABSENT);
  if (value !== 0 && Math.abs(value) < 1e-4) return value.toExponential(2);
  return Math.abs(value) >= 1e4 ? fixed(value) : rounded(value, 5);
}

const keyText = (key) => (data.categories.includes(key) ? rockLabel(data.categories.indexOf(key)) : key.replaceAll("_", " "));
const pathText = (path) => path.map((key, k) => [k > 0 && " · ", keyText(key)]);

/** Records that are alike become a table with a row for each. Anything else is listed leaf by leaf. */
function resultTable(value) {
  const most = 200, entries = Object.entries(value), rows = entries.map(([, each]) => leavesOf(each));
  const shape = (row) => JSON.stringify(row.map(([path]) => path));
  const alike = rows.length > 0 && rows[0].length > 1 && rows[0].length <= 13 && rows.every((row) => shape(row) === shape(rows[0]));
  const all = alike ? rows.map((row, k) => [Array.isArray(value) ? k + 1 : keyText(entries[k][0]), ...row.map(([, each]) => leafText(each))])
                    : leavesOf(value).map(([path, each]) => [pathText(path), leafText(each)]);
  return [table(alike ? ["", ...rows[0].map(([path]) => pathText(path))] : ["Figure", "Value"], all.slice(0, most), !alike && "words"),
          all.length > most && note(`The first ${most} of ${fixed(all.length)} rows. The rest are in summary.json.`)];
}

function resultsPart() {
  const shownElsewhere = ["volumes", "proportions", "tonnes", "short_tons", "metal_tonnes", "metal_ounces", "samples", "targets", "comparison",
                          "extrapolated_volumes", "samples_inside", "faults", "inside_drilling", "extrapolated_part", "outside_interval", "reliability"];
  if (model) shownElsewhere.push("validation", "extrapolated", "extrapolation_distance");
  const entries = Object.entries(results).filter(([key]) => !shownElsewhere.includes(key));
  const plain = entries.filter(([, value]) => !isRecord(value));
  return entries.length > 0 && [
    plain.length > 0 && facts(plain.map(([key, value]) => [titleOf(key), leafText(value)])),
    entries.filter(([, value]) => isRecord(value)).map(([key, value]) => [heading(titleOf(key)), resultTable(value)])];
}

const pictureFigure = ({ name, png }) => el("figure", {}, el("img", { src: `data:image/png;base64,${png}`, alt: name }));

/** A study that lays out its own parts has its pictures among them. */
const picturesPart = () => !data.parts && data.pictures.length > 0 && data.pictures.map(pictureFigure);

function warningsPart() {
  const list = (items, kind) => el("ul", { class: kind }, items.map((item) => el("li", {}, item)));
  return [data.warnings.length > 0 ? list(data.warnings, "cautions") : paragraph("The run gave no warnings."),
          data.notes.length > 0 && [heading("What was read, and what was chosen"), list(data.notes)]];
}

function auditPart() {
  const inputs = Object.entries(data.inputs);
  const isSet = ({ values, switch: isSwitch }) => values?.length > 0 && !(isSwitch && values[0] === "0");
  const unset = data.parameters.filter((each) => !isSet(each));
  const valueCell = (each) => [
    each.switch ? "on" : el("code", {}, each.values.join("\n")), each.chosen && el("span", { class: "chosen" }, "chosen by Isolith")];
  return [
    inputs.length > 0 && [heading("Inputs"), table(["File", "Bytes", "SHA-256"], inputs.map(([name, { file, bytes, sha256 }]) => [
      [el("code", {}, `--${name.split(" ")[0]} `), file], el("nobr", {}, fixed(bytes)),
      sha256 ? el("code", {}, sha256) : "Not a file that could be read again"]), "words")],
    heading("Repeating the run"),
    paragraph(`With Isolith ${data.isolith}, in the folder of this report, to which all paths are relative, `,
      el("code", {}, "isolith run study.json"), " replays the run. This repeats it into a new folder:"),
    el("pre", {}, data.repeat.join(" ")),
    heading("Parameters"),
    table(["Parameter", "Value", "Meaning"], data.parameters.filter(isSet).map((each) =>
      [el("code", {}, `--${each.name}`), valueCell(each), each.help]), "words parameters"),
    unset.length > 0 && note("Off or not set: ", unset.map((each) => each.name).join(", "), "."),
    heading("Files written"), note(data.files.join(", "), "."),
    data.shortened.length > 0 && note(`To keep this page small, it shortens the ${data.shortened.join(", ")}. The folder holds them whole.`)];
}

const signaturesPart = () =>
  table(["", "Name", "Signature", "Date"], ["Prepared by", "Reviewed by"].map((role) => [role, "", "", ""]), "words signatures");
