// The faults: their table, their lines on the sections, and their surfaces in the 3D view.

const faults = (model?.faults?.meshes ?? []).map((mesh) => ({
  name: model.faults.names[mesh.rock], vertices: unpackedPlaces(mesh.vertices), triangles: unpacked(mesh.triangles, Uint16Array, 6),
}));
const FAULT_CHANNELS = [30, 34, 40];
const vertexOf = ({ vertices }, v) => Array.from(vertices.subarray(3 * v, 3 * v + 3));

function faultsPart() {
  const all = Object.entries(results.faults ?? {});
  if (all.length === 0) return null;
  const degrees = (angle) => (Number.isFinite(angle) ? `${fixed(angle)}°` : ABSENT);
  const error = (fault) => (["given", "unconstrained"].includes(fault.slip_source) ? fault.slip_source : rounded(fault.slip_error, 2));
  const ends = all.some(([, fault]) => fault.ends_on.length > 0), open = all.filter(([, fault]) => fault.slip_source === "unconstrained");
  return [
    table(["Fault", "Dip", "Dip direction", inLengths("Maximum slip"), inLengths("Standard error"), inLengths("Throw"), "Rake", "Movement",
           ...(ends ? ["Ends on"] : [])],
      all.map(([name, fault]) => [name, degrees(fault.dip), `${String(Math.round(fault.dip_direction) % 360).padStart(3, "0")}°`,
        rounded(fault.slip, 3), error(fault), rounded(fault.throw, 3), degrees(fault.rake), fault.movement,
        ...(ends ? [fault.ends_on.join(", ")] : [])])),
    note("Youngest first. The dip is that of the fault's mean plane, and the throw is the vertical part of the maximum slip. ",
      "The rake is the way that the hanging wall moved: −90° is normal, 90° reverse, 0° left-lateral and 180° right-lateral.",
      !lengthUnit && " Lengths are in the unit of the coordinates."),
    open.length > 0 && el("ul", { class: "cautions" },
      el("li", {}, `The holes do not constrain the slip of ${open.map(([name]) => name).join(", ")}.`))];
}

/** Writes each name at the highest of its spots that is in the rectangle and clear of the other names, and if possible of the other faults. */
function paintFaultNames(pen, named, left, top, width, height) {
  const taken = [];
  for (const { name, spots } of named) {
    const text = name.length > 24 ? `${name.slice(0, 23)}…` : name, half = pen.measureText(text).width / 2 + 4;
    const isFree = ([x, y]) => x - half > left && x + half < left + width && y > top + 9 && y < top + height - 9 &&
      taken.every((each) => Math.abs(each.x - x) > each.half + half + 2 || Math.abs(each.y - y) > 18);
    const others = named.filter((each) => each.spots !== spots).flatMap((each) => each.spots);
    const free = spots.filter(isFree).sort((a, b) => a[1] - b[1]);
    const spot = free.find(([x, y]) => others.every((each) => Math.abs(each[0] - x) > half || Math.abs(each[1] - y) > 10)) ?? free[0];
    if (!spot) continue;
    const [x, y] = spot;
    taken.push({ x, y, half });
    Object.assign(pen, { fillStyle: "#fff", strokeStyle: INK, lineWidth: 1 });
    pen.fillRect(x - half, y - 8, 2 * half, 16);
    pen.strokeRect(x - half, y - 8, 2 * half, 16);
    haloText(pen, text, x, y);
  }
}

function paintFaultLines(map, plane) {
  const { pen } = map;
  const lines = faults.map((fault) => meshSection(fault, plane.normal, plane.level).map((ends) => ends.map((end) => map.spot(end))));
  pen.lineCap = "round";
  for (const [colour, width] of [["#fff", 3.8], [INK, 2]])
    for (const [from, to] of lines.flat()) strokeLine(pen, from, to, colour, width);
  paintFaultNames(pen, faults.map(({ name }, k) => ({ name, spots: lines[k].flat() })), map.left, map.top, map.width, map.height);
}

/** The edges that only one triangle has. */
function rimOf(fault) {
  const { triangles } = fault, next = (i) => triangles[i % 3 === 2 ? i - 2 : i + 1];
  const edges = new Set(range(triangles.length).map((i) => 65536 * triangles[i] + next(i)));
  return range(triangles.length).filter((i) => !edges.has(65536 * next(i) + triangles[i]))
    .map((i) => [vertexOf(fault, triangles[i]), vertexOf(fault, next(i))]);
}

/** A fault's rim and its trace on any cut, less what is cut away. */
function faultOutline(fault, camera, cut) {
  fault.rim ??= rimOf(fault);
  if (!cut) return fault.rim;
  const remains = (place) => (place[cut.axis] - cut.level) * camera.rows[2][cut.axis] >= 0;
  return [...fault.rim.filter((ends) => ends.every(remains)), ...meshSection(fault, cut.axis, cut.level)];
}

function addFaults(raster, view, cut, fineness) {
  const veil = new Raster(view, raster.width, raster.height, cut);
  for (const fault of faults) veil.addSurface(fault, [120, 126, 136]);
  raster.addVeil(veil, 0.55);
  for (const fault of faults) {
    for (const [from, to] of faultOutline(fault, raster.camera, cut))
      raster.addLine(from, to, FAULT_CHANNELS, Math.max(0.8, 1.1 * fineness), 1);
  }
}

/** On the parts of their outlines that the raster shows. */
function nameFaultsIn(pen, raster, cut, fineness) {
  const isSeen = ([x, y, depth]) => depth < raster.depths[Math.round(y) * raster.width + Math.round(x)] + 8 * fineness;
  const named = faults.map((fault) => ({
    name: fault.name,
    spots: faultOutline(fault, raster.camera, cut).map(([from]) => raster.camera.spot(from)).filter(isSeen)
      .map(([x, y]) => [x / fineness, y / fineness]),
  }));
  paintFaultNames(pen, named, 0, 0, raster.width / fineness, raster.height / fineness);
}
