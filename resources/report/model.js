// The model's blocks, holes and solids, unpacked. Places are local: from the model's middle, along its rows.

const model = data.model, frame = model?.frame;
const NO_TARGET = 0, FIRST_ROCK = 2;

/** The reverse of packed() in core/report/page.h, for records of `width` bytes. */
function unpacked(text, Numbers, width = Numbers.BYTES_PER_ELEMENT) {
  const runs = atob(text);
  let size = 0;
  for (let at = 0; at < runs.length; ) {
    const mark = runs.charCodeAt(at);
    size += mark < 128 ? mark + 1 : 257 - mark;
    at += mark < 128 ? mark + 2 : 2;
  }
  const bytes = new Uint8Array(size);
  for (let at = 0, to = 0, plane = 0; at < runs.length; ) {
    const mark = runs.charCodeAt(at++), literal = mark < 128;
    for (let left = literal ? mark + 1 : 257 - mark; left > 0; --left) {
      bytes[to] = runs.charCodeAt(literal ? at++ : at);
      if ((to += width) >= size) to = ++plane;
    }
    if (!literal) ++at;
  }
  return new Numbers(bytes.buffer);
}

const localAlong = (step, axis) => (step / 32767.5 - 1) * frame.reach[axis];

function unpackedPlaces(text) {
  const steps = unpacked(text, Uint16Array, 6), places = new Float64Array(steps.length);
  for (let i = 0; i < steps.length; ++i) places[i] = localAlong(steps[i], i % 3);
  return places;
}

function unpackedBlocks(packed) {
  return {
    ...packed,
    places: packed.places && unpackedPlaces(packed.places),
    codes: unpacked(packed.codes, Uint16Array),
    doubt: unpacked(packed.doubt, Uint8Array),
    extrapolated: unpacked(packed.extrapolated, Uint8Array),
    probabilities: packed.probabilities.map((each) => ({ ...each, percents: unpacked(each.percents, Uint8Array) })),
  };
}

function unpackedPieces(holes) {
  const rows = unpacked(holes.pieces, Uint16Array, 16);
  const end = (at) => range(3).map((axis) => localAlong(rows[at + axis], axis));
  return range(rows.length / 8).map((k) => ({
    from: end(8 * k), to: end(8 * k + 3), rock: rows[8 * k + 6] - FIRST_ROCK, hole: holes.names[rows[8 * k + 7] - 1],
  }));
}

const blocks = frame && unpackedBlocks(model.blocks);
const pieces = frame ? unpackedPieces(model.holes) : [];
const meshes = (model?.solids?.meshes ?? []).map((mesh) => ({
  ...mesh, vertices: unpackedPlaces(mesh.vertices), triangles: unpacked(mesh.triangles, Uint16Array, 6),
}));

const radians = (degrees) => (degrees * Math.PI) / 180;
const between = (from, to, share) => from.map((each, axis) => each + (to[axis] - each) * share);

function worldPlace([x, y, z]) {
  const cos = Math.cos(radians(frame.turn)), sin = Math.sin(radians(frame.turn));
  return [frame.origin[0] + x * cos + y * sin, frame.origin[1] - x * sin + y * cos, frame.origin[2] + z];
}

const localNorth = () => [-Math.sin(radians(frame.turn)), Math.cos(radians(frame.turn)), 0];

/** What an axis reads at the model's middle: a coordinate, or in a turned grid the distance from its side. */
const axisMiddle = (axis) => (frame.turn === 0 || axis === 2 ? frame.origin[axis] : frame.size[axis] / 2);

function axisName(axis) {
  if (frame.turn === 0 || axis === 2) return ["Easting", "Northing", "Elevation"][axis];
  return `Distance towards ${rounded((frame.turn + (axis === 0 ? 450 : 360)) % 360)}°`;
}

/** The row of blocks along an axis that holds a place. */
const rowAt = (axis, place) =>
  clamp(Math.floor((place / frame.size[axis] + 0.5) * blocks.counts[axis]), 0, blocks.counts[axis] - 1);

/** Where a slider may put a plane along an axis: through each row of blocks, or evenly among loose targets. */
function planeStops(axis) {
  const count = blocks.counts?.[axis] ?? 201, size = frame.size[axis];
  const level = (stop) => ((stop + 0.5) / count - 0.5) * size;
  const first = clamp(Math.floor((frame.planes[axis] / size + 0.5) * count), 0, count - 1);
  return { last: count - 1, first, level: (stop) => (stop === first && !blocks.counts ? frame.planes[axis] : level(stop)) };
}
