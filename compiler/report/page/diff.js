
const [before, after] = data.fonts;
const kinds = ["added", "removed", "changed"];
const ofKind = kind => data.glyphs.filter(glyph => glyph.change === kind);

// The premultiplied pixels of a view, on a canvas that covers `box`.
async function pixelsOf(view, box) {
  const canvas = Object.assign(element("canvas", ""), { width: box.width, height: box.height });
  const context = canvas.getContext("2d", { willReadFrequently: true }), source = picture(view);
  await source.decode?.();
  context.drawImage(source, view[0] - box.left, box.top - view[1]);
  const { data: rgba } = context.getImageData(0, 0, box.width, box.height);
  return rgba.map((value, i) => i % 4 === 3 ? value : value * rgba[i | 3] / 255);
}

// The new picture as a ghost, and over it in red each pixel that differs: the more, the stronger.
async function paintDifference(canvas, views, box) {
  const [old, now] = await Promise.all(views.map(view => pixelsOf(view, box)));
  const image = new ImageData(box.width, box.height);
  for (let i = 0; i < now.length; i += 4) {
    let apart = 0;
    for (let at = i; at < i + 4; at++) apart = Math.max(apart, Math.abs(old[at] - now[at]));
    const grey = (now[i] + now[i + 1] + now[i + 2]) / 3;
    image.data.set(apart > data.tolerance ? [255, 0, 64, 40 + 4 * apart] : [grey, grey, grey, now[i + 3] / 6], i);
  }
  canvas.getContext("2d").putImageData(image, 0, 0);
}

function differenceFigure(strike, views) {
  const left = Math.min(...views.map(view => view[0])), top = Math.max(...views.map(view => view[1]));
  const width = Math.max(...views.map(view => view[0] + view[2])) - left;
  const height = top - Math.min(...views.map(view => view[1] - view[3]));
  const canvas = Object.assign(element("canvas", "picture overlay"), { width, height });
  paintDifference(canvas, views, { left, top, width, height }).catch(() => canvas.remove());
  return figure(strike, [left, top, width, height, ...views[1].slice(4)], canvas);
}

function stage(glyph) {
  const strikes = glyph.sides.map(([index], side) => data.fonts[side].strikes[index]);
  const views = glyph.sides.map(([, view]) => view);
  const figures = views.map((view, side) => figure(strikes[side] || strikes[1 - side], view));
  if (strikes[0]?.ppem === strikes[1]?.ppem && views.every(view => view?.[2] && view[3] && data.pictures[view[5]]))
    figures.push(differenceFigure(strikes[1], views));
  return element("div", "stage", ...figures.map((made, index) =>
    element("div", "", made, element("div", "note", ["before", "after", "difference"][index]))));
}

function card(glyph) {
  return element("div", `card ${glyph.change}`, glyph.sides ? stage(glyph) : "",
                 element("div", "", element("span", "badge", glyph.change), " ", glyph.emojiName, " ",
                         element("span", "hex", glyph.hex || glyph.name)),
                 element("div", "note", glyph.words.replace(/->/g, "→")));
}

function cardWidth() {
  const widths = data.fonts.flatMap(font => font.strikes).map(strike => lineHeight(strike) * scaleOf(strike));
  return 3.21 * Math.max(60, ...widths) + 24;
}

const row = (tag, cells) => element("tr", "", ...cells.map(cell => element(tag, "", cell || "none")));
if (data.properties.length)
  byId("properties").append(row("th", ["Property", "Before", "After"]), ...data.properties.map(cells => row("td", cells)));

const growth = (100 * (after.bytes - before.bytes) / before.bytes).toFixed(1);
const inWords = data.glyphs.filter(glyph => !glyph.sides).length;
start({
  title: `${before.file} → ${after.file}`,
  facts: [...kinds.map(kind => `${grouped(ofKind(kind).length)} ${kind}`),
          `${grouped(data.unchanged)} unchanged${data.tolerance ? ` within ${data.tolerance} of 255` : ""}`,
          `${grouped(before.bytes)} → ${grouped(after.bytes)} bytes (${growth > 0 ? "+" : ""}${growth}%)`,
          inWords && `${grouped(inWords)} are listed without pictures, to keep this page light`],
  choiceLabel: "Show",
  choices: [["", "All", true], ...kinds.map(kind => [kind, kind[0].toUpperCase() + kind.slice(1)])],
  select: matches => (controls.choice.value ? [controls.choice.value] : kinds).flatMap(ofKind)
    .filter(glyph => matches(glyph.hex ? [glyph.hex] : [], [glyph.name, glyph.emojiName])),
  card,
  cardWidth,
});
