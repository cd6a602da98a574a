
const strike = () => data.strikes[controls.choice.value];
const viewOf = glyph => glyph.views.find(([index]) => index === +controls.choice.value);

function card(glyph) {
  const view = viewOf(glyph)?.[1];
  const made = element("div", "card", element("div", "stage", figure(strike(), view)),
                       element("div", "", glyph.emojiNames.find(Boolean) ?? ""),
                       ...glyph.hexes.slice(0, 3).map(hex => element("div", "hex", hex)));
  if (glyph.hexes.length > 3) made.append(element("div", "note", `and ${glyph.hexes.length - 3} more`));
  // A name that only spells the code point or the ID would say nothing new.
  if (!glyph.hexes.length || !/^(uni|u|glyph)[\dA-F_]{4,}$/.test(glyph.name)) made.append(element("div", "note", glyph.name));
  made.title = `glyph ${glyph.id}, ${glyph.name}` +
    (view ? `\n${view[2]} × ${view[3]} px at ${view[0]}, ${view[1]}; advance ${view[4]}` : "");
  return made;
}

controls.search.value = data.search;
start({
  title: data.family || data.file,
  facts: [data.style, data.version && `version ${data.version}`, data.file,
          `${grouped(data.bytes)} bytes`, `${grouped(data.glyphs.length)} glyphs with pictures`],
  choiceLabel: "Strike",
  choices: data.strikes.map(({ name }, index) => [index, name, index === data.firstStrike]),
  select: matches => data.glyphs.filter(glyph => matches(glyph.hexes, [glyph.name, ...glyph.emojiNames])),
  card,
  cardWidth: () => Math.max(64, lineHeight(strike()) * scaleOf(strike()) * (strike().mask ? 1 : 1.07)),
});
