// The plan and the sections, and the probability maps.

const PAGE_WIDTH = 1000, MAP_MARGIN = { left: 72, top: 8, right: 12, bottom: 38 };
const shownNormals = () => (frame.flat ? [2] : [2, 1, 0]);

function planeKind(normal) {
  if (normal === 2) return "Plan";
  if (frame.turn === 0) return normal === 1 ? "Section looking north" : "Section looking west";
  return `Section looking towards ${rounded((frame.turn + (normal === 1 ? 360 : 270)) % 360)}°`;
}

function planeTitle({ normal, level }) {
  if (frame.flat) return "Plan";
  const place = coordinate(axisMiddle(normal) + level);
  const stretched = normal !== 2 && frame.exaggeration !== 1 ? `, heights ×${rounded(frame.exaggeration)}` : "";
  if (frame.turn === 0 || normal === 2)
    return `${planeKind(normal)} at ${[`${place} E`, `${place} N`, `elevation ${place}`][normal]}${stretched}`;
  const middle = worldPlace(normal === 0 ? [level, 0, 0] : [0, level, 0]).map(coordinate);
  return `${planeKind(normal)} through ${middle[0]} E, ${middle[1]} N${stretched}`;
}

function firstPlane(normal) {
  const stops = planeStops(normal);
  return { normal, level: stops.level(stops.first), corridor: firstCorridor(normal) };
}

/** Sections gather inclined holes from twice as far as the plan, or they would show only stubs. */
const firstCorridor = (normal) => frame.corridors[normal] * (normal === 2 ? 1 : 2);

function planeSlider(plane, moved) {
  const stops = planeStops(plane.normal);
  return !frame.flat && slider(`Position of the ${planeKind(plane.normal).toLowerCase()}`, stops.last, stops.first, (stop) => {
    plane.level = stops.level(stop);
    moved();
  });
}

function percentLegend(name) {
  const stops = range(11).map((k) => css(data.scale[10 * k])).join(", ");
  const ramp = el("span", { class: "ramp", style: `background: linear-gradient(to right, ${stops})` });
  return el("span", {}, name, ": 0%", ramp, "100%");
}

/** Points of the page to a unit of length: one scale for all, with two maps abreast if that costs little. */
function sectionScale() {
  const sides = shownNormals().map(planeSides), margins = MAP_MARGIN.left + MAP_MARGIN.right;
  const alone = Math.min(...sides.map(([wide, high]) => Math.min((PAGE_WIDTH - margins) / wide, 620 / high)));
  const abreast = frame.flat ? 0 : (PAGE_WIDTH - 2 * margins - 4) / (sides[0][0] + sides[1][0]);
  return abreast > 0.7 * alone ? Math.min(alone, abreast) : alone;
}

function describePlace(place, layer) {
  const [east, north, height] = worldPlace(place).map(coordinate);
  const where = `${east} E, ${north} N, elevation ${height}`;
  const i = blocks.counts ? blockAt(place) : -1;
  if (!(blocks.codes[i] >= FIRST_ROCK)) return [where];
  const other = layer.rock === undefined ? "" : `. ${layer.name}: ${layer.percents[i]}%`;
  return [where, ": ", rockLabel(blocks.codes[i] - FIRST_ROCK), `, probability ${100 - blocks.doubt[i]}%`, other];
}

function sectionPanel(plane, planes, view, redraw) {
  const scale = sectionScale(), { left, top, right, bottom } = MAP_MARGIN;
  const [width, height] = planeSides(plane.normal).map((side) => Math.max(side * scale, 8));
  const whole = Math.round(left + width + right);
  const pen = drawingSurface(whole, top + height + bottom, planeKind(plane.normal));
  const map = new PlaneMap(pen, plane.normal, left, top, width, height);
  const caption = el("figcaption"), readout = el("figcaption", { class: "readout" });
  const read = (event) => {
    const zoom = whole / pen.canvas.clientWidth, [x, y] = [event.offsetX * zoom, event.offsetY * zoom];
    const inside = x >= left && x <= left + width && y >= top && y <= top + height;
    readout.replaceChildren(el("span", { class: "note" }, inside && describePlace(map.placeAt(x, y, plane.level), view.layer)));
  };
  filled(pen.canvas, { pointermove: read, pointerleave: () => readout.replaceChildren() }, []);

  function paint() {
    map.paintTargets(plane, view.layer, view.hatched);
    if (view.outlines) map.paintOutlines(plane);
    pen.setLineDash([7, 5]);
    for (const other of planes) {
      if (other.normal === map.across) strokeLine(pen, [map.x(other.level), top], [map.x(other.level), top + height], "#0009");
      if (other.normal === map.up) strokeLine(pen, [left, map.y(other.level)], [left + width, map.y(other.level)], "#0009");
    }
    pen.setLineDash([]);
    const logs = view.holes > 0 ? map.logsNear({ ...plane, corridor: plane.corridor * view.holes }) : [];
    map.paintLogs(logs, logs.length > 1500 ? 2 : 3.5);
    if (view.faults) paintFaultLines(map, plane);
    if (view.names) map.paintHoleNames(logs);
    if (plane.normal === 2) paintNorthArrow(pen, left + width - 24, top + 32, ...localNorth());
  }

  function draw() {
    map.draw(paint);
    map.paintAxes();
    const reach = (plane.corridor * view.holes) / 2;
    const logs = reach === Infinity ? "all logs projected" : reach > 0 ? `logs within ${rounded(reach)}` : "";
    caption.replaceChildren(planeTitle(plane), " ", el("span", { class: "note" }, !frame.flat && logs));
  }

  const style = `width: ${(100 * whole) / PAGE_WIDTH}%`;
  return { draw, figure: el("figure", { style }, caption, pen.canvas, planeSlider(plane, redraw), readout) };
}

function thinningNote() {
  const parts = [blocks.share < 1 && `${percent(blocks.share)} of the ${blocks.counts ? "blocks" : "targets"}`,
                 model.holes.share < 1 && `${percent(model.holes.share)} of the logs`].filter(Boolean);
  return parts.length > 0 && ` To keep this page small it holds an even ${parts.join(" and ")}; the figures count them all.`;
}

function sectionsPart() {
  if (!frame) return null;
  const hasFar = blocks.counts && blocks.extrapolated.includes(1);
  const view = { layer: rockLayer, holes: 1, names: true, outlines: meshes.length > 0, hatched: hasFar, faults: faults.length > 0 };
  const planes = shownNormals().map(firstPlane), legend = el("div", { class: "legend" });
  const hatching = "repeating-linear-gradient(135deg, #999 0 3px, #fff 3px 4px)";
  const hasBlanks = blocks.codes.includes(FIRST_ROCK - 1);
  function redraw() {
    for (const panel of panels) panel.draw();
    legend.replaceChildren();
    filled(legend, {}, [
      view.layer.percents && percentLegend(view.layer.name), range(Math.min(data.categories.length, 200)).map(rockLabel),
      hasBlanks && keyLabel(css(NO_ROCK), "Not estimated"), view.hatched && keyLabel(hatching, "Extrapolated")]);
  }
  const panels = planes.map((plane) => sectionPanel(plane, planes, view, redraw));
  const set = (key) => (value) => {
    view[key] = value;
    redraw();
  };
  redraw();
  const layers = [rockLayer, doubtLayer(), ...probabilityLayers()];
  return [
    note("The model, with the logs drawn over it in the same colours.",
      meshes.length > 0 && " Thin lines are the solids' outlines.", faults.length > 0 && " Heavy lines are faults.",
      !frame.flat && " Dashes mark the other two planes.",
      thinningNote()),
    el("div", { class: "controls" },
      menu("Colour by", layers.map((layer) => [layer, layer.name]), rockLayer, set("layer")),
      menu("Logs", [[0, "None"], [0.5, "Very near"], [1, "Near"], [3, "Farther"], [Infinity, "All"]], 1, set("holes")),
      tickBox("Hole names", true, set("names")),
      view.outlines && tickBox("Outlines", true, set("outlines")),
      view.faults && tickBox("Faults", true, set("faults")),
      hasFar && tickBox("Hatch extrapolation", true, set("hatched"))),
    legend, el("div", { class: "panels" }, panels.map((panel) => panel.figure))];
}

function probabilityPart() {
  if (!frame) return null;
  const layers = [doubtLayer(), ...probabilityLayers()];
  const gallery = el("div", { class: "gallery" }), title = el("strong"), position = el("label");

  function show(normal) {
    const plane = firstPlane(normal), [wide, high] = planeSides(normal);
    const columns = clamp(Math.round((3 * high) / wide), 2, 4) + (layers.length > 12 ? 1 : 0);
    const room = PAGE_WIDTH / columns - 12, scale = Math.min(room / wide, 420 / high);
    const maps = layers.map((layer) => {
      const pen = drawingSurface(room + 2, Math.max(high * scale, 8) + 2, layer.name);
      return new PlaneMap(pen, normal, 1, 1, wide * scale, Math.max(high * scale, 8));
    });
    function draw() {
      title.textContent = planeTitle(plane);
      const logs = maps[0].logsNear(plane);
      layers.forEach((layer, k) => maps[k].draw(() => {
        maps[k].paintTargets(plane, layer, false);
        maps[k].paintLogs(logs, 1.8, (rock) => (rock === layer.rock ? css(rockChannels(rock)) : "#fff"));
      }));
    }
    gallery.style.setProperty("--columns", columns);
    gallery.replaceChildren(...layers.map((layer, k) => el("figure", {},
      el("figcaption", {}, layer.rock === undefined ? layer.name : rockLabel(layer.rock)), maps[k].pen.canvas)));
    position.replaceChildren(...(frame.flat ? [] : ["Position", planeSlider(plane, draw)]));
    draw();
  }

  const first = frame.flat ? 2 : 1, count = results.realizations?.count, left = model.rock_count - blocks.probabilities.length;
  show(first);
  return [
    note(count ? `The share of the ${counted(count, "realization")} in which each rock occurs.`
               : "These probabilities come from the distances to the contacts, and are a guide rather than a measured frequency.",
      " The first map is the chance that a place is not its modelled rock. Logs are white where they are another rock.",
      left > 0 && ` The ${counted(left, "rock")} of least volume are not mapped.`),
    !frame.flat && el("div", { class: "controls" },
      menu("Plane", shownNormals().map((normal) => [normal, planeKind(normal)]), first, show), position),
    el("div", { class: "legend" }, title, percentLegend("Probability")), gallery];
}
