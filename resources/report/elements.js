// The page's data, and the elements that every part is built of. Text is only ever added as text nodes.

const data = JSON.parse(document.getElementById("data").textContent);
const results = data.results;
/** The unit of the coordinates, such as "ft", if the data state one. */
const lengthUnit = results.units?.length;
const inLengths = (label) => (lengthUnit ? `${label} (${lengthUnit})` : label);
const INK = "#1e2228", FAINT = "#5a616b", RULE = "#dcdfe3";

function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(name, value);
    else if (value !== false && value !== undefined) node.setAttribute(name, value);
  }
  for (const child of children.flat(Infinity)) if (child || child === 0) node.append(child);
  return node;
}

const el = (tag, attributes = {}, ...children) => filled(document.createElement(tag), attributes, children);
const paragraph = (...text) => el("p", {}, text);
const note = (...text) => el("p", { class: "note" }, text);
const heading = (text) => el("h3", {}, text);
const range = (count) => Array.from({ length: count }, (_, k) => k);
const sum = (numbers) => numbers.reduce((total, each) => total + (each ?? 0), 0);
const clamp = (value, low, high) => Math.min(high, Math.max(low, value));

/** A member of an object whose keys are the user's, and so may be "constructor". */
const member = (object, key) => (object && Object.hasOwn(object, key) ? object[key] : undefined);

const rockName = (rock) => data.categories[rock] ?? `Rock ${rock + 1}`;
const rockChannels = (rock) => data.colours[rock] ?? [200, 200, 200];
const css = (channels) => `rgb(${channels.join(", ")})`;
const rockStyle = (rock) => `--rock: ${css(rockChannels(rock))}`;
const rockLabel = (rock) => el("span", { class: "rock", style: rockStyle(rock) }, rockName(rock));
const keyLabel = (paint, text) => el("span", { class: "rock key", style: `--rock: ${paint}` }, text);

function table(headings, rows, kind) {
  const row = (tag, cells) => el("tr", {}, cells.map((cell) => el(tag, {}, cell)));
  return el("div", { class: "wide" }, el("table", { class: kind },
    el("thead", {}, row("th", headings)), el("tbody", {}, rows.map((cells) => row("td", cells)))));
}

/** Columns are [heading, cell of a rock, total]. One that is falsy is left out. */
function rockTable(rocks, columns) {
  const kept = columns.filter(Boolean), totalled = rocks.length > 1 && kept.some((column) => column[2]);
  const rows = rocks.map((rock) => [rockLabel(rock), ...kept.map((column) => column[1](rock))]);
  if (totalled) rows.push(["All", ...kept.map((column) => column[2])]);
  return table(["Rock", ...kept.map((column) => column[0])], rows, totalled && "totalled");
}

function facts(pairs) {
  return el("dl", { class: "facts" },
    pairs.filter(Boolean).map(([name, value]) => el("div", {}, el("dt", {}, name), el("dd", {}, value))));
}

/** Choices are [value, text]. */
function menu(label, choices, value, change) {
  const options = choices.map(([each, text]) => el("option", { selected: each === value && "" }, text));
  const chosen = (event) => change(choices[event.target.selectedIndex][0]);
  return el("label", {}, label, el("select", { "aria-label": label, change: chosen }, options));
}

function tickBox(label, checked, change) {
  const ticked = (event) => change(event.target.checked);
  return el("label", {}, el("input", { type: "checkbox", checked: checked && "", change: ticked }), label);
}

function slider(label, last, value, change) {
  const moved = (event) => change(event.target.valueAsNumber);
  return el("input", { type: "range", "aria-label": label, min: 0, max: last, value, input: moved });
}

/** A canvas with two pixels to a point of the page, so that it prints sharply. */
function drawingSurface(width, height, label) {
  const size = { width: 2 * Math.round(width), height: 2 * Math.round(height) };
  const canvas = el("canvas", { ...size, role: "img", "aria-label": label });
  const pen = canvas.getContext("2d");
  pen.scale(2, 2);
  pen.font = "11px 'Segoe UI', Helvetica, Arial, sans-serif";
  return pen;
}

/** Paints an image, stretched over a rectangle. */
function paintImage(pen, image, ...rectangle) {
  const source = el("canvas", { width: image.width, height: image.height });
  source.getContext("2d").putImageData(image, 0, 0);
  pen.drawImage(source, ...rectangle);
}

function haloText(pen, text, x, y, align = "center") {
  Object.assign(pen, { textAlign: align, textBaseline: "middle", lineJoin: "round", lineWidth: 3 });
  Object.assign(pen, { strokeStyle: "#fffd", fillStyle: INK });
  pen.strokeText(text, x, y);
  pen.fillText(text, x, y);
}

function strokeLine(pen, from, to, colour, width = 1) {
  Object.assign(pen, { strokeStyle: colour, lineWidth: width });
  pen.beginPath();
  pen.moveTo(from[0], from[1]);
  pen.lineTo(to[0], to[1]);
  pen.stroke();
}
