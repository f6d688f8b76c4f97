// A depth-buffered renderer of the solids and the holes, in plain script, so that it needs no graphics card.

/** A parallel projection. Its spots are [right, down, depth], in pixels. */
class Camera {
  /** `view` has an azimuth and a plunge in degrees, a zoom, and a shift in shares of the height. */
  constructor(view, width, height) {
    const azimuth = radians(view.azimuth - frame.turn), plunge = radians(view.plunge);
    const [sin, cos, fall, level] = [Math.sin(azimuth), Math.cos(azimuth), Math.sin(plunge), Math.cos(plunge)];
    const [x, y, z] = frame.size, plan = Math.hypot(x, y), tall = z * frame.exaggeration;
    const scale = view.zoom * Math.min((0.94 * width) / plan, (0.9 * height) / (0.5 * plan + 0.9 * tall));
    this.rows = [[cos, -sin, 0], [-sin * fall, -cos * fall, -level], [sin * level, cos * level, -fall]]
      .map((row) => row.map((each, axis) => each * scale * stretchOf(axis)));
    this.middle = [width / 2 + view.shift[0] * height, height / 2 + view.shift[1] * height, 0];
  }

  spot([x, y, z]) { return this.rows.map((row, k) => this.middle[k] + row[0] * x + row[1] * y + row[2] * z); }

  /** Of many places. Right and down are snapped to sixteenths, which makes the tests on edges exact. */
  spots(places) {
    const out = new Float64Array(places.length);
    this.rows.forEach(([a, b, c], k) => {
      for (let i = 0; i < places.length; i += 3) {
        const value = this.middle[k] + a * places[i] + b * places[i + 1] + c * places[i + 2];
        out[i + k] = k < 2 ? Math.round(16 * value) / 16 : value;
      }
    });
    return out;
  }

  /** The unit normal, on the side of the viewer, of the planes square to an axis. */
  facing(axis) {
    const along = this.rows.map((row) => row[axis]), length = Math.hypot(...along) * (along[2] > 0 ? -1 : 1);
    return along.map((each) => each / length);
  }
}

/** How bright a face is, by its normal towards the viewer: lit from above the left shoulder. */
function brightness(right, down, depth) {
  const lit = (-0.38 * right - 0.55 * down - 0.74 * depth) / (Math.sqrt(right * right + down * down + depth * depth) || 1);
  return 0.5 + 0.54 * Math.max(0, lit);
}

/** An opaque pixel of an ImageData. */
function shaded(channels, light) {
  return (255 << 24) | (Math.min(255, channels[2] * light) << 16) | (Math.min(255, channels[1] * light) << 8) |
    Math.min(255, channels[0] * light);
}

/** The sum of the normals of each vertex's faces, on the screen. */
function vertexNormals(spots, triangles) {
  const normals = new Float32Array(spots.length), faces = new Float32Array(triangles.length);
  for (let t = 0; t < triangles.length; t += 3) {
    const a = 3 * triangles[t], b = 3 * triangles[t + 1], c = 3 * triangles[t + 2];
    for (let k = 0; k < 3; ++k) {
      const p = (k + 1) % 3, q = (k + 2) % 3;
      const part = (spots[b + p] - spots[a + p]) * (spots[c + q] - spots[a + q]) -
                   (spots[b + q] - spots[a + q]) * (spots[c + p] - spots[a + p]);
      faces[t + k] = part;
      normals[a + k] += part;
      normals[b + k] += part;
      normals[c + k] += part;
    }
  }
  return { normals, faces };
}

/** The brightness at a face's corner: its vertex's, unless the surface has a crease there. */
function cornerBrightness(faces, t, normals, v) {
  let dot = 0, own = 0, around = 0;
  for (let k = 0; k < 3; ++k) {
    dot += faces[t + k] * normals[v + k];
    own += faces[t + k] * faces[t + k];
    around += normals[v + k] * normals[v + k];
  }
  return dot > 0.8 * Math.sqrt(own * around) ? brightness(normals[v], normals[v + 1], normals[v + 2])
                                             : brightness(faces[t], faces[t + 1], faces[t + 2]);
}

class Raster {
  /** `cut` is null, or { axis, level }: the solids are cut away on the viewer's side of that plane. */
  constructor(view, width, height, cut) {
    Object.assign(this, { width, height, camera: new Camera(view, width, height), image: new ImageData(width, height) });
    this.pixels = new Int32Array(this.image.data.buffer);
    this.depths = new Float32Array(width * height).fill(Infinity);
    this.cut = { depth: -Infinity, right: 0, down: 0 };
    if (!cut) return;
    const normal = this.camera.facing(cut.axis), steep = Math.min(normal[2], -1e-6);
    const [x, y, depth] = this.camera.spot(range(3).map((axis) => (axis === cut.axis ? cut.level : 0)));
    const right = -normal[0] / steep, down = -normal[1] / steep;
    this.cut = { depth: depth - right * x - down * y, right, down };
    this.windings = new Int8Array(width * height);
  }

  addSolid({ rock, vertices, triangles }) {
    const spots = this.camera.spots(vertices), { normals, faces } = vertexNormals(spots, triangles);
    const channels = rockChannels(rock), lights = [0, 0, 0];
    const shades = Int32Array.from(range(280), (light) => shaded(channels, light / 256));
    for (let t = 0; t < triangles.length; t += 3) {
      const a = 3 * triangles[t], b = 3 * triangles[t + 1], c = 3 * triangles[t + 2];
      if (faces[t + 2] < 0) {
        for (let k = 0; k < 3; ++k) lights[k] = 256 * cornerBrightness(faces, t, normals, 3 * triangles[t + k]);
        this.addFace(spots, a, c, b, shades, lights[0], lights[2], lights[1]);
      } else if (faces[t + 2] > 0 && this.windings) {
        this.addFace(spots, a, b, c, null, 0, 0, 0);
      }
    }
    if (this.windings) this.addCap(shades[256]);
  }

  /** An open mesh, seen from either side. */
  addSurface({ vertices, triangles }, channels) {
    const spots = this.camera.spots(vertices), { faces } = vertexNormals(spots, triangles);
    for (let t = 0; t < triangles.length; t += 3) {
      const side = faces[t + 2] < 0 ? 1 : -1, [a, b, c] = range(3).map((k) => 3 * triangles[t + (side > 0 ? 2 - k : k)]);
      const shade = shaded(channels, brightness(side * faces[t], side * faces[t + 1], side * faces[t + 2]));
      if (faces[t + 2] !== 0) this.addFace(spots, a, b, c, [shade], 0, 0, 0);
    }
  }

  /** Lays another raster of the same view over this one, where it is the nearer. */
  addVeil(veil, opacity) {
    const own = this.image.data, other = veil.image.data;
    for (let i = 0; i < this.depths.length; ++i) {
      // A fault is also a face of the solids, and must not flicker there.
      if (!(veil.depths[i] < this.depths[i] - 3)) continue;
      const isBlank = own[4 * i + 3] === 0;
      for (let k = 4 * i; k < 4 * i + 4; ++k) own[k] = (1 - opacity) * (isBlank ? 255 : own[k]) + opacity * other[k];
    }
  }

  /** The corners go clockwise on the screen. A face without shades looks away, and only counts towards the cap. */
  addFace(spots, a, b, c, shades, lightA, lightB, lightC) {
    const { width, pixels, depths, windings, cut } = this;
    const ax = spots[a], ay = spots[a + 1], bx = spots[b], by = spots[b + 1], cx = spots[c], cy = spots[c + 1];
    const area = (bx - ax) * (cy - ay) - (by - ay) * (cx - ax);
    // A pixel on an edge belongs to the face below or right of it, so that the windings count it once.
    const tieA = by > cy || (by === cy && cx > bx) ? 0 : 1e-3, tieB = cy > ay || (cy === ay && ax > cx) ? 0 : 1e-3;
    const tieC = ay > by || (ay === by && bx > ax) ? 0 : 1e-3;
    const left = Math.max(0, Math.ceil(Math.min(ax, bx, cx))), right = Math.min(width - 1, Math.max(ax, bx, cx));
    const bottom = Math.min(this.height - 1, Math.max(ay, by, cy));
    for (let y = Math.max(0, Math.ceil(Math.min(ay, by, cy))); y <= bottom; ++y) {
      for (let x = left; x <= right; ++x) {
        const u = (cx - bx) * (y - by) - (cy - by) * (x - bx), v = (ax - cx) * (y - cy) - (ay - cy) * (x - cx);
        const w = area - u - v;
        if (u < tieA || v < tieB || w < tieC) continue;
        const i = y * width + x, depth = (u * spots[a + 2] + v * spots[b + 2] + w * spots[c + 2]) / area;
        if (depth < cut.depth + cut.right * x + cut.down * y) {
          windings[i] += shades ? 1 : -1;
        } else if (shades && depth < depths[i]) {
          depths[i] = depth;
          pixels[i] = shades[((u * lightA + v * lightB + w * lightC) / area) | 0];
        }
      }
    }
  }

  /** The cut is inside a solid where the line of sight has entered it more often than left it. */
  addCap(pixel) {
    const { width, windings, cut } = this;
    for (let i = 0; i < windings.length; ++i) {
      if (windings[i] <= 0) continue;
      this.depths[i] = cut.depth + cut.right * (i % width) + cut.down * Math.floor(i / width);
      this.pixels[i] = pixel;
    }
    windings.fill(0);
  }

  /** A rod, darker at its sides. */
  addLine(from, to, channels, radius, sideLight = 0.45) {
    const { width, height, pixels, depths } = this, a = this.camera.spot(from), b = this.camera.spot(to);
    const steps = Math.ceil(Math.hypot(b[0] - a[0], b[1] - a[1])) + 1;
    const core = shaded(channels, 1), side = shaded(channels, sideLight);
    for (let step = 0; step <= steps; ++step) {
      const cx = a[0] + ((b[0] - a[0]) * step) / steps, cy = a[1] + ((b[1] - a[1]) * step) / steps;
      const middle = a[2] + ((b[2] - a[2]) * step) / steps;
      for (let y = Math.max(0, Math.ceil(cy - radius)); y <= Math.min(height - 1, cy + radius); ++y) {
        for (let x = Math.max(0, Math.ceil(cx - radius)); x <= Math.min(width - 1, cx + radius); ++x) {
          const off = ((x - cx) ** 2 + (y - cy) ** 2) / (radius * radius), i = y * width + x;
          const depth = middle - radius * (4 - 3 * off);
          if (off > 1 || depth >= depths[i]) continue;
          depths[i] = depth;
          pixels[i] = off > 0.4 ? side : core;
        }
      }
    }
  }
}
