// Draws a plane through the model. A plane is { normal, level, corridor }, and a layer says what colours it.

const planeAxes = (normal) => [normal === 0 ? 1 : 0, normal === 2 ? 1 : 2];
const stretchOf = (axis) => (axis === 2 ? frame.exaggeration : 1);
const planeSides = (normal) => planeAxes(normal).map((axis) => frame.size[axis] * stretchOf(axis));
const NO_ROCK = [226, 226, 226];

const rockLayer = {
  name: "Rocks",
  channels: (i) => (blocks.codes[i] < FIRST_ROCK ? NO_ROCK : rockChannels(blocks.codes[i] - FIRST_ROCK)),
};

function percentLayer(name, percents, rock) {
  return { name, rock, percents, channels: (i) => (blocks.codes[i] < FIRST_ROCK ? NO_ROCK : data.scale[percents[i]]) };
}

const doubtLayer = () => percentLayer("Chance of another rock", blocks.doubt);
const probabilityLayers = () =>
  blocks.probabilities.map(({ rock, percents }) => percentLayer(`Probability of ${rockName(rock)}`, percents, rock));

const blockAt = (place) =>
  rowAt(0, place[0]) + blocks.counts[0] * (rowAt(1, place[1]) + blocks.counts[1] * rowAt(2, place[2]));

/** The segments, as [from, to], in which a plane square to an axis cuts a mesh. */
function meshSection({ vertices, triangles }, normal, level) {
  const segments = [];
  for (let t = 0; t < triangles.length; t += 3) {
    for (let corner = 0, found = 0; corner < 3; ++corner) {
      const a = 3 * triangles[t + corner], b = 3 * triangles[t + ((corner + 1) % 3)];
      const from = vertices[a + normal] - level, to = vertices[b + normal] - level;
      if (from < 0 === to < 0) continue;
      const place = range(3).map((axis) => vertices[a + axis] + ((vertices[b + axis] - vertices[a + axis]) * from) / (from - to));
      if (found++) segments.at(-1).push(place);
      else segments.push([place]);
    }
  }
  return segments;
}

/** A rectangle of a canvas that shows the whole of the planes square to one axis. */
class PlaneMap {
  constructor(pen, normal, left, top, width, height) {
    Object.assign(this, { pen, normal, left, top, width, height });
    [this.across, this.up] = planeAxes(normal);
  }

  x(along) { return this.left + (0.5 + along / frame.size[this.across]) * this.width; }
  y(along) { return this.top + (0.5 - along / frame.size[this.up]) * this.height; }
  spot(place) { return [this.x(place[this.across]), this.y(place[this.up])]; }

  placeAt(x, y, level) {
    const place = [level, level, level];
    place[this.across] = ((x - this.left) / this.width - 0.5) * frame.size[this.across];
    place[this.up] = (0.5 - (y - this.top) / this.height) * frame.size[this.up];
    return place;
  }

  /** Clears the canvas, and frames what `paint` draws inside the map. */
  draw(paint) {
    const { pen } = this, rectangle = [this.left, this.top, this.width, this.height];
    pen.clearRect(0, 0, pen.canvas.width, pen.canvas.height);
    pen.save();
    pen.beginPath();
    pen.rect(...rectangle);
    pen.clip();
    paint();
    pen.restore();
    Object.assign(pen, { strokeStyle: FAINT, lineWidth: 1 });
    pen.strokeRect(...rectangle);
  }

  paintTargets(plane, layer, hatched) {
    if (blocks.counts) this.paintBlocks(plane, layer, hatched);
    else this.paintLooseTargets(plane, layer);
  }

  paintBlocks(plane, layer, hatched) {
    const { pen } = this, { counts } = blocks, strides = [1, counts[0], counts[0] * counts[1]];
    const columns = counts[this.across], rows = counts[this.up], image = new ImageData(columns, rows);
    const first = rowAt(this.normal, plane.level) * strides[this.normal];
    const wide = this.width / columns, high = this.height / rows, far = new Path2D();
    for (let row = 0; row < rows; ++row) {
      for (let column = 0, run = 0; column <= columns; ++column) {
        const i = first + column * strides[this.across] + (rows - 1 - row) * strides[this.up];
        const shown = column < columns && blocks.codes[i] !== NO_TARGET;
        if (shown) image.data.set([...layer.channels(i), 255], 4 * (row * columns + column));
        if (shown && hatched && blocks.extrapolated[i]) {
          ++run;
        } else if (run > 0) {
          far.rect(this.left + (column - run) * wide, this.top + row * high, run * wide, high);
          run = 0;
        }
      }
    }
    pen.imageSmoothingEnabled = false;
    paintImage(pen, image, this.left, this.top, this.width, this.height);
    if (!hatched) return;
    pen.save();
    pen.clip(far);
    for (let x = this.left - this.height; x < this.left + this.width; x += 8)
      strokeLine(pen, [x, this.top + this.height], [x + this.height, this.top], "#fffa", 1);
    pen.restore();
  }

  paintLooseTargets(plane, layer) {
    const { places } = blocks;
    const near = range(places.length / 3).filter(
      (i) => Math.abs(places[3 * i + this.normal] - plane.level) <= plane.corridor / 2);
    const side = clamp(Math.sqrt((0.6 * this.width * this.height) / near.length), 1.5, 10);
    for (const i of near) {
      const [x, y] = this.spot(places.subarray(3 * i, 3 * i + 3));
      this.pen.fillStyle = css(layer.channels(i));
      this.pen.fillRect(x - side / 2, y - side / 2, side, side);
    }
  }

  /** Where the solids meet the plane. */
  paintOutlines(plane) {
    const { pen } = this;
    pen.beginPath();
    for (const [from, to] of meshes.flatMap((mesh) => meshSection(mesh, plane.normal, plane.level))) {
      pen.moveTo(...this.spot(from));
      pen.lineTo(...this.spot(to));
    }
    Object.assign(pen, { strokeStyle: "#2b3038", lineWidth: 0.8, lineCap: "round" });
    pen.stroke();
  }

  /** The parts of the logs inside the plane's corridor, with their ends as spots. */
  logsNear(plane) {
    const near = [], half = plane.corridor / 2;
    for (const piece of pieces) {
      const from = piece.from[this.normal] - plane.level, rise = piece.to[this.normal] - piece.from[this.normal];
      if (Math.min(from, from + rise) > half || Math.max(from, from + rise) < -half) continue;
      const shares = rise === 0 ? [0, 1] : [(-half - from) / rise, (half - from) / rise].sort((a, b) => a - b);
      near.push({ ...piece, ends: shares.map((each) => this.spot(between(piece.from, piece.to, clamp(each, 0, 1)))) });
    }
    return near;
  }

  /** Logs as cased lines, and those seen end on as dots. */
  paintLogs(logs, width, colourOf = (rock) => css(rockChannels(rock))) {
    const { pen } = this, length = ({ ends: [a, b] }) => Math.hypot(a[0] - b[0], a[1] - b[1]);
    const lengths = new Map();
    for (const log of logs) lengths.set(log.hole, (lengths.get(log.hole) ?? 0) + length(log));
    const isDot = (log) => (log.hole === undefined ? length(log) < 0.01 : lengths.get(log.hole) < width);
    for (const casing of [true, false]) {
      for (const log of logs) {
        const colour = casing ? INK : colourOf(log.rock), dot = isDot(log), [from, to] = log.ends;
        pen.lineCap = dot || casing ? "round" : "butt";
        strokeLine(pen, from, dot ? [to[0] + 0.01, to[1]] : to, colour, width * (dot ? 1.5 : 1) + (casing ? 1.6 : 0));
      }
    }
  }

  /** Each hole's name above its top, where that covers no other name. */
  paintHoleNames(logs) {
    const taken = [], seen = new Set([undefined]);
    for (const { hole, ends: [[x, y]] } of logs) {
      if (seen.has(hole) || x < this.left || x > this.left + this.width || y > this.top + this.height) continue;
      seen.add(hole);
      const half = this.pen.measureText(hole).width / 2 + 2;
      const middle = clamp(x, this.left + half, this.left + this.width - half), top = Math.max(y - 11, this.top + 8);
      if (taken.some((each) => Math.abs(each.middle - middle) < each.half + half && Math.abs(each.top - top) < 12)) continue;
      taken.push({ middle, top, half });
      haloText(this.pen, hole, middle, top);
    }
  }

  paintAxes() {
    const { pen, left, top, width, height } = this, bottom = top + height;
    const marks = (axis, most) => {
      const middle = axisMiddle(axis), half = frame.size[axis] / 2;
      return ticks(middle - half, middle + half, most).map((value) => [value - middle, rounded(value, 12)]);
    };
    Object.assign(pen, { fillStyle: FAINT, textAlign: "center", textBaseline: "middle" });
    for (const [along, text] of marks(this.across, width / 75)) {
      const x = this.x(along), half = pen.measureText(text).width / 2;
      strokeLine(pen, [x, bottom], [x, bottom + 4], FAINT);
      pen.fillText(text, Math.min(x, pen.canvas.width / 2 - half), bottom + 13);
    }
    pen.fillText(inLengths(axisName(this.across)), left + width / 2, bottom + 29);
    pen.textAlign = "right";
    for (const [along, text] of marks(this.up, height / 50)) {
      strokeLine(pen, [left - 4, this.y(along)], [left, this.y(along)], FAINT);
      pen.fillText(text, left - 6, this.y(along), left - 20);
    }
    pen.save();
    pen.rotate(-Math.PI / 2);
    pen.textAlign = "center";
    pen.fillText(inLengths(axisName(this.up)), -top - height / 2, 7);
    pen.restore();
  }
}

function paintNorthArrow(pen, x, y, right, up) {
  const length = Math.hypot(right, up) || 1, [a, b] = [right / length, -up / length];
  const at = (along, aside) => [x + a * along - b * aside, y + b * along + a * aside];
  pen.beginPath();
  for (const corner of [at(10, 0), at(-10, 6), at(-5, 0), at(-10, -6)]) pen.lineTo(...corner);
  pen.closePath();
  Object.assign(pen, { strokeStyle: "#fff", lineWidth: 2, fillStyle: INK });
  pen.stroke();
  pen.fill();
  haloText(pen, "N", ...at(19, 0));
}
