
const [before, after] = data.fonts;
const kinds = ["added", "removed", "changed"];
const ofKind = kind => data.glyphs.filter(glyph => glyph.change === kind);

function card(glyph) {
  const shown = glyph.sides.map(([index, view], side) => [data.fonts[side].strikes[index], view]);
  const fallback = shown[0][0] || shown[1][0];
  const sides = shown.map(([strike, view], side) =>
    element("div", "", figure(strike || fallback, view), element("div", "note", side ? "after" : "before")));
  return element("div", `card ${glyph.change}`, element("div", "stage", ...sides),
                 element("div", "", element("span", "badge", glyph.change), " ", element("span", "hex", glyph.hex || glyph.name)),
                 element("div", "note", glyph.words.replace(/->/g, "→")));
}

function cardWidth() {
  const widths = data.fonts.flatMap(font => font.strikes).map(strike => lineHeight(strike) * scaleOf(strike));
  return 2.14 * Math.max(80, ...widths) + 12;
}

const row = (tag, cells) => element("tr", "", ...cells.map(cell => element(tag, "", cell || "none")));
if (data.properties.length)
  byId("properties").append(row("th", ["Property", "Before", "After"]), ...data.properties.map(cells => row("td", cells)));

const growth = (100 * (after.bytes - before.bytes) / before.bytes).toFixed(1);
start({
  title: `${before.file} → ${after.file}`,
  facts: [...kinds.map(kind => `${grouped(ofKind(kind).length)} ${kind}`), `${grouped(data.unchanged)} unchanged`,
          `${grouped(before.bytes)} → ${grouped(after.bytes)} bytes (${growth > 0 ? "+" : ""}${growth}%)`],
  choiceLabel: "Show",
  choices: [["", "All", true], ...kinds.map(kind => [kind, kind[0].toUpperCase() + kind.slice(1)])],
  select: matches => (controls.choice.value ? [controls.choice.value] : kinds).flatMap(ofKind)
    .filter(glyph => matches(glyph.hex ? [glyph.hex] : [], glyph.name)),
  card,
  cardWidth,
});
