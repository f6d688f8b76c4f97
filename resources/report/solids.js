// The 3D view of the solids, and each solid by itself.

const firstView = () => ({ azimuth: frame.turn + 325, plunge: 26, zoom: 1, shift: [0, 0] });

/** The twelve edges of the model's box, as [axis, from, to]. */
function boxEdges() {
  const corner = (bits) => frame.size.map((side, axis) => side * (((bits >> axis) & 1) - 0.5));
  return range(8).flatMap((bits) =>
    range(3).filter((axis) => !((bits >> axis) & 1)).map((axis) => [axis, corner(bits), corner(bits | (1 << axis))]));
}

/** Coordinates along the lowest edges of the box and its leftmost upright. */
function paintBoxAxes(pen, camera) {
  for (const axis of range(3)) {
    const outermost = ([, from, to]) => {
      const [x, y] = camera.spot(between(from, to, 0.5));
      return axis === 2 ? -x : y;
    };
    const [, from, to] = boxEdges().filter((edge) => edge[0] === axis).sort((a, b) => outermost(b) - outermost(a))[0];
    const a = camera.spot(from), b = camera.spot(to), length = Math.hypot(b[0] - a[0], b[1] - a[1]);
    if (length < 60) continue;
    let out = [(a[1] - b[1]) / length, (b[0] - a[0]) / length];
    if (out[0] * (a[0] - camera.middle[0]) + out[1] * (a[1] - camera.middle[1]) < 0) out = out.map((each) => -each);
    const low = axisMiddle(axis) - frame.size[axis] / 2, align = out[0] > 0.3 ? "left" : out[0] < -0.3 ? "right" : "center";
    for (const value of ticks(low, low + frame.size[axis], length / (axis === 2 ? 50 : 90))) {
      const [x, y] = between(a, b, (value - low) / frame.size[axis]);
      const text = rounded(value, 12) + (frame.turn === 0 ? [" E", " N", ""][axis] : "");
      strokeLine(pen, [x, y], [x + 5 * out[0], y + 5 * out[1]], FAINT);
      haloText(pen, text, x + 9 * out[0], y + 13 * out[1], align);
    }
  }
}

/** `scene` has meshes, pieces, a cut, and whether to show the faults. `fineness` is in pixels to a point of the page. */
function paintScene(pen, view, scene, fineness) {
  const width = pen.canvas.width / 2, height = pen.canvas.height / 2;
  const raster = new Raster(view, Math.round(width * fineness), Math.round(height * fineness), scene.cut);
  for (const mesh of scene.meshes) raster.addSolid(mesh);
  for (const [, from, to] of boxEdges()) raster.addLine(from, to, [140, 146, 155], Math.max(0.6, 0.45 * fineness), 1);
  const radius = Math.max(0.8, fineness * (width < 500 ? 0.8 : scene.pieces.length > 5000 ? 1.2 : 2));
  for (const { from, to, rock } of scene.pieces) raster.addLine(from, to, rockChannels(rock), radius);
  if (scene.faults) addFaults(raster, view, scene.cut, fineness);
  pen.clearRect(0, 0, width, height);
  paintImage(pen, raster.image, 0, 0, width, height);
  if (scene.faults) nameFaultsIn(pen, raster, scene.cut, fineness);
}

/** Lets the mouse, a finger or the keys move a view. `moved` is told whether more is about to come. */
function steer(canvas, view, moved) {
  let held = null, settling;
  const change = (right, down, factor = 1) => {
    view.azimuth += right;
    view.plunge = clamp(view.plunge + down, -90, 90);
    view.zoom = clamp(view.zoom * factor, 0.3, 20);
    moved(true);
    clearTimeout(settling);
    settling = setTimeout(() => moved(false), 200);
  };
  const keys = { ArrowLeft: [-10, 0], ArrowRight: [10, 0], ArrowUp: [0, -10], ArrowDown: [0, 10],
                 "+": [0, 0, 1.25], "=": [0, 0, 1.25], "-": [0, 0, 0.8] };
  canvas.addEventListener("wheel", (event) => {
    // Until it is clicked, the view lets the page scroll past.
    if (document.activeElement !== canvas) return;
    event.preventDefault();
    change(0, 0, event.deltaY < 0 ? 1.15 : 1 / 1.15);
  }, { passive: false });
  filled(canvas, {
    class: "turning", tabindex: 0,
    pointerdown: (event) => {
      held = event;
      canvas.setPointerCapture(event.pointerId);
    },
    lostpointercapture: () => (held = null),
    pointermove: (event) => {
      if (!held) return;
      const drag = [event.clientX - held.clientX, event.clientY - held.clientY];
      held = event;
      if (!event.shiftKey) return change(0.4 * drag[0], 0.4 * drag[1]);
      view.shift = view.shift.map((each, k) => each + drag[k] / canvas.clientHeight);
      change(0, 0);
    },
    keydown: (event) => {
      if (!Object.hasOwn(keys, event.key) || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      change(...keys[event.key]);
    },
  }, []);
}

function solidGallery() {
  const most = 12, largest = [...meshes].sort((a, b) => b.volume - a.volume).slice(0, most);
  const figures = meshes.filter((mesh) => largest.includes(mesh)).map((mesh) => {
    const pen = drawingSurface(324, 260, `The solid of ${rockName(mesh.rock)}`);
    paintScene(pen, firstView(), { meshes: [mesh], pieces: pieces.filter((piece) => piece.rock === mesh.rock) }, 2);
    return el("figure", {}, el("figcaption", {}, rockLabel(mesh.rock)), pen.canvas);
  });
  return [heading(meshes.length > most ? `The ${most} largest solids, each with its logged intervals`
                                       : "Each solid, with its logged intervals"),
          el("div", { class: "gallery" }, figures)];
}

function solidsPart() {
  if (!frame || (frame.flat && meshes.length === 0)) return null;
  const view = firstView(), hidden = new Set(), shown = { holes: true, cut: null, faults: faults.length > 0 };
  const pen = drawingSurface(PAGE_WIDTH, 640, "The solids and the holes in three dimensions");
  const caption = el("figcaption", { class: "note" }), position = el("label");

  function draw(rough) {
    const visible = (each) => !hidden.has(each.rock);
    const scene = { meshes: meshes.filter(visible), pieces: shown.holes ? pieces : [], cut: shown.cut, faults: shown.faults };
    paintScene(pen, view, scene, rough ? 0.7 : 2);
    const camera = new Camera(view, PAGE_WIDTH, 640), north = camera.spot(localNorth());
    paintBoxAxes(pen, camera);
    paintNorthArrow(pen, PAGE_WIDTH - 44, 44, north[0] - camera.middle[0], camera.middle[1] - north[1]);
    const { cut } = shown, azimuth = ((Math.round(view.azimuth) % 360) + 360) % 360;
    caption.textContent = `Looking towards ${azimuth}°, ${fixed(Math.abs(view.plunge))}° ${view.plunge < 0 ? "up" : "down"}` +
      (frame.exaggeration === 1 ? "" : `, heights ×${rounded(frame.exaggeration)}`) +
      (cut ? `. Cut away as far as ${axisName(cut.axis).toLowerCase()} ${coordinate(axisMiddle(cut.axis) + cut.level)}.` : ".");
  }

  function cutAlong(axis) {
    shown.cut = axis < 0 ? null : { axis, level: firstPlane(axis).level };
    position.replaceChildren();
    if (shown.cut) {
      const stops = planeStops(axis);
      const control = slider("Position of the cut", stops.last, stops.first, (stop) => {
        shown.cut.level = stops.level(stop);
        draw(true);
      });
      position.append("Position", filled(control, { change: () => draw(false) }, []));
    }
    draw(false);
  }

  const then = (change) => (value) => {
    change(value);
    draw(false);
  };
  const firstCut = meshes.length > 0 && !frame.flat ? 1 : -1;
  steer(pen.canvas, view, draw);
  cutAlong(firstCut);
  const simplified = meshes.some((mesh) => mesh.triangles.length < 3 * mesh.whole), left = model.solids.count - meshes.length;
  return [
    note(meshes.length === 0 && "This run made no solids, so only the logs are shown. ",
      simplified && "The solids are simplified for this page; their volumes are those of the full ones. ",
      left > 0 && `The ${counted(left, "smallest solid")} are left out. `,
      el("span", { class: "screen" }, "Drag to turn, with Shift to move. After a click, the wheel zooms and the arrow keys turn.")),
    el("div", { class: "controls" },
      firstCut > 0 && menu("Cut", [[-1, "None"], [1, "West to east"], [0, "South to north"], [2, "Level"]], firstCut, cutAlong),
      position, tickBox("Logs", true, then((on) => (shown.holes = on))),
      shown.faults && tickBox("Faults", true, then((on) => (shown.faults = on))),
      el("button", { click: then(() => Object.assign(view, firstView())) }, "Reset the view")),
    el("div", { class: "legend" }, meshes.map(({ rock }) =>
      tickBox(rockLabel(rock), true, then((on) => (on ? hidden.delete(rock) : hidden.add(rock)))))),
    el("figure", {}, pen.canvas, caption), meshes.length > 1 && solidGallery()];
}
