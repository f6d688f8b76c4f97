// The parts that a study lays out for itself: text, tables and pictures, in its own order.

function givenTable({ rows: [headings, ...rows], words, strong }) {
  const row = (tag, cells, kind) =>
    el("tr", { class: kind }, cells.map((cell, k) => el(tag, { class: words[k] && "text" }, cell)));
  return el("div", { class: "wide" }, el("table", { class: "given" }, el("thead", {}, row("th", headings)),
    el("tbody", {}, rows.map((cells, k) => row("td", cells, strong.includes(k) && "strong")))));
}

function givenItem({ kind, ...item }) {
  if (kind === "table") return givenTable(item);
  if (kind === "picture") {
    const found = data.pictures.find(({ name }) => name === item.name);
    return found ? pictureFigure(found) : note(`This page has no room for ${item.name}, which is in its folder.`);
  }
  if (kind === "cautions") return el("ul", { class: "cautions" }, item.lines.map((line) => el("li", {}, line)));
  return { heading, note, paragraph, lead: (text) => el("p", { class: "lead" }, text) }[kind](item.text);
}

const givenParts = () => (data.parts ?? []).map(({ id, title, items }) => [id, title, () => items.map(givenItem)]);
