"use strict";
// What the preview and the diff share. Strings from the font only ever become text nodes.

const byId = id => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const controls = byId("controls").elements;
const grouped = number => number.toLocaleString("en");

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

function sized(made, box, scale) {
  for (const side in box) made.style[side] = box[side] * scale + "px";
  return made;
}

function maskCanvas(depth, base64, width, height) {
  const canvas = Object.assign(element("canvas", "picture"), { width, height });
  const context = canvas.getContext("2d"), image = context.createImageData(width, height);
  const rows = atob(base64), stride = Math.ceil(width * depth / 8), most = (1 << depth) - 1;
  for (let y = 0; y < height; y++) {
    for (let x = 0, bit = 0; x < width; x++, bit += depth) {
      const level = rows.charCodeAt(y * stride + (bit >> 3)) >> (8 - depth - bit % 8) & most;
      image.data[4 * (y * width + x) + 3] = level * 255 / most;
    }
  }
  context.putImageData(image, 0, 0);
  return canvas;
}

function picture([, , width, height, , index]) {
  const [kind, base64] = data.pictures[index].split(",");
  if (kind > 0) return maskCanvas(+kind, base64, width, height);
  return Object.assign(element("img", "picture"), { alt: "", src: `data:image/${kind};base64,${base64}` });
}

const lineHeight = strike => Math.max(strike.ascender - strike.descender, strike.ppem, 1);

// Masks are enlarged by whole steps, and colour is at most halved until it fits.
function scaleOf(strike) {
  if (controls.zoom.value !== "fit") return +controls.zoom.value;
  const height = lineHeight(strike);
  if (strike.mask) return Math.max(1, Math.floor(64 / height));
  return height > 160 ? 2 ** -Math.ceil(Math.log2(height / 160)) : 1;
}

// One glyph on its line. A missing view gives an empty box; `drawn` stands in for its picture.
function figure(strike, view, drawn) {
  const [left, top, width, height, advance, index] = view || [0, 0, 0, 0, strike.ppem];
  const scale = scaleOf(strike), x = Math.min(0, left), y = Math.max(strike.ascender, top);
  const box = sized(element("div", "figure"), {
    width: Math.max(advance, left + width, 1) - x,
    height: y - Math.min(strike.descender, top - height),
  }, scale);
  box.classList.toggle("mask", Boolean(strike.mask));
  box.classList.toggle("crisp", scale > 1);
  if (!view || !data.pictures[index]) box.append(element("div", "note", view ? "unreadable" : "none"));
  else if (width && height) box.append(sized(drawn ?? picture(view), { left: left - x, top: y - top, width, height }, scale));
  box.append(sized(element("div", "baseline"), { top: y }, scale),
             sized(element("div", "advance"), { left: -x, width: advance }, scale));
  return box;
}

const textOf = hex => String.fromCodePoint(...hex.split(" ").map(digits => parseInt(digits, 16)));
const plain = text => text.replace(/\uFE0F/g, "");

// A single character, or anything beyond ASCII, is looked for as text; the rest as hex or as
// words of a name.
function matcher(query) {
  query = query.trim();
  const upper = query.toUpperCase(), words = upper.split(/\s+/);
  const isNamed = names => names.some(name => words.every(word => name.toUpperCase().includes(word)));
  if (query.length === 1 || /[^\0-\x7F]/.test(query)) {
    const wanted = plain(query), parts = [...wanted];
    return (hexes, names) => query.length > 1 && isNamed(names) || hexes.map(textOf).map(plain).some(
      text => text.includes(wanted) || !wanted.includes("\u200D") && parts.includes(text));
  }
  const hex = upper.replace(/U\+?|0X/g, "").replace(/[-_,\s]+/g, " ");
  return (hexes, names) => isNamed(names) || hexes.some(own => hex && own.includes(hex));
}

// Runs a page. `select` lists what to show, `card` draws one, and `cardWidth` sizes the grid.
function start({ title, facts, choiceLabel, choices, select, card, cardWidth }) {
  const BATCH = 200;
  let listed = [];
  document.title = byId("heading").textContent = title;
  byId("facts").textContent = facts.filter(Boolean).join(" · ");
  byId("choice-label").textContent = choiceLabel;
  controls.choice.append(...choices.map(([value, text, selected]) => new Option(text, value, selected, selected)));
  if (matchMedia("(prefers-color-scheme: dark)").matches) controls.ground.value = "dark";

  function showMore() {
    const shown = byId("cards").childElementCount;
    byId("cards").append(...listed.slice(shown, shown + BATCH).map(card));
    byId("more").hidden = shown + BATCH >= listed.length;
  }

  function restyle() {
    Object.assign(document.documentElement.dataset, { ground: controls.ground.value, guides: controls.guides.checked });
  }

  function refill() {
    listed = select(matcher(controls.search.value));
    byId("count").value = `${grouped(listed.length)} shown`;
    byId("cards").style.setProperty("--card-width", `min(100%, ${Math.ceil(cardWidth()) + 24}px)`);
    byId("cards").replaceChildren();
    showMore();
  }

  byId("controls").oninput = ({ target }) => (["ground", "guides"].includes(target.name) ? restyle : refill)();
  byId("controls").onsubmit = () => false;
  byId("more").onclick = showMore;
  new IntersectionObserver(([button]) => button.isIntersecting && showMore(), { rootMargin: "600px" })
    .observe(byId("more"));
  restyle();
  refill();
}
