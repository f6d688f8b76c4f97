// Two models side by side.

function comparisonPart() {
  const found = results.comparison;
  if (!Array.isArray(found?.rocks)) return null;
  const rocks = found.rocks.filter((rock) => rock.pairs), logs = found.honoured[0] !== null;
  const amount = amountFormat(rocks.flatMap((rock) => rock.volumes));
  const label = (rock, k) => el("span", { class: "rock", style: rockStyle(k) }, rock.name);
  const change = (rock) => (rock.overlap === null ? ABSENT : (rock.difference > 0 ? "+" : "") + percent(rock.difference / rock.volumes[0]));
  const paired = (rock, r) => rock.pairs.map((count, c) => shareCell(count / sum(rock.pairs), r === c, fixed(count)));
  return [
    el("p", { class: "lead" }, "The models agree in ", el("strong", {}, percent(found.agreement)), ` of ${fixed(found.blocks)} blocks.`,
      logs && ` The first honours ${percent(found.honoured[0])} of the logs, and the second ${percent(found.honoured[1])}.`),
    note(`The first is ${found.models[0]}, and the second ${found.models[1]}.`),
    table(["Rock", `First volume ${amount.word}`, `Second volume ${amount.word}`, "Change", "Overlap", "Mean distance", "P90 distance",
           ...(logs ? ["Logs in the first", "Logs in the second"] : [])],
      rocks.map((rock, k) => [label(rock, k), ...rock.volumes.map(amount.text), change(rock), percent(rock.overlap),
        rounded(rock.distance.mean, 3), rounded(rock.distance.p90, 3), ...(logs ? rock.honoured.map((share) => percent(share)) : [])])),
    note("Overlap is what both models give a rock, over what either does. Distances are between its two surfaces, without their caps."),
    heading("Blocks, by the rock in each model"),
    table(["First ↓  second →", ...rocks.map(label)], rocks.map((rock, r) => [label(rock, r), ...paired(rock, r)]), "matrix"),
    note("The space outside a model's wireframes agrees with any rock of which it has none. Matching sections are among the pictures.")];
}
