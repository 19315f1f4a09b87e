// Paints a frame's panels as SVG, at the size that the screen allows. reel.py describes the frames.
const FONT = "system-ui, sans-serif";
const [INK, GREY, FAINT] = ["#222222", "#6b6b6b", "#e4e4e4"];
const [TYPE, LINE, LARGEST_ZOOM] = [13, 18, 1.3];
// A marker or a curve on the very edge of the axes should show whole.
const OVERHANG = { points: 5, line: 1.5, text: 30 };
const ruler = document.createElement("canvas").getContext("2d");
const widths = new Map();
const axesShown = new WeakMap();
let namesGiven = 0;

const escaped = text => String(text).replace(/[&<>"]/g, letter => `&#${letter.charCodeAt(0)};`);
const rounded = value => (typeof value === "number" ? Math.round(value * 100) / 100 : value);

function element(tag, attributes, content = "") {
  const written = Object.entries(attributes).map(([name, value]) => ` ${name}="${escaped(rounded(value))}"`);
  return `<${tag}${written.join("")}>${content}</${tag}>`;
}

function widthOf(text, size = TYPE, weight = "normal") {
  const key = `${weight} ${size} ${text}`;
  if (!widths.has(key)) {
    ruler.font = `${weight} ${size}px ${FONT}`;
    widths.set(key, Math.max(...text.split("\n").map(line => ruler.measureText(line).width)));
  }
  return widths.get(key);
}

function wrapped(text, room, weight) {
  const lines = [];
  for (const word of text ? text.split(" ") : []) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length && widthOf(longer, TYPE, weight) <= room) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines.join("\n");
}

const lineCount = text => (text ? text.split("\n").length : 0);

// Centred on y.
function words(x, y, text, paint = {}, size = TYPE) {
  return text.split("\n").map((line, row, lines) => {
    const baseline = y + size * (0.35 + 1.2 * (row - (lines.length - 1) / 2));
    const look = { x, y: baseline, "font-size": size, fill: INK, "text-anchor": "middle", ...paint };
    return element("text", look, escaped(line));
  }).join("");
}

function unpacked(series) {
  const [order, ...changes] = series.split(",");
  let [place, slope] = [0, 0];
  return changes.map(change => {
    if (change === "") return NaN;
    slope = Number(change) + (order === "2" ? slope : 0);
    return (place += slope);
  });
}

function route(points) {
  let pen = "M";
  return points.map(([x, y]) => {
    const step = Number.isNaN(x + y) ? "" : `${pen}${rounded(x)},${rounded(y)}`;
    pen = step ? "L" : "M";
    return step;
  }).join("");
}

function markText(look, [x, y], [leftmost, rightmost]) {
  if (Number.isNaN(x + y)) return "";
  const width = widthOf(look.text, look.size, look.paint["font-weight"]);
  const wanted = x - width * { start: 0, middle: 0.5, end: 1 }[look.paint["text-anchor"]];
  const inSight = leftmost <= x && x <= rightmost;
  const left = inSight ? Math.max(leftmost, Math.min(wanted, rightmost - width)) : wanted;
  const height = 1.2 * look.size * lineCount(look.text);
  const behind = { x: left - 2, y: y - height / 2, width: width + 4, height, fill: look.backing };
  return (look.backing ? element("rect", behind) : "") + words(x + left - wanted, y, look.text, look.paint, look.size);
}

function mark(look, points, box, sides = [-Infinity, Infinity]) {
  const [x, y] = points[0];
  switch (look.kind) {
    case "text": return markText(look, points[0], sides);
    case "hline": return element("path", { ...look.paint, d: route([[box.left, y], [box.left + box.width, y]]) });
    case "vline": return element("path", { ...look.paint, d: route([[x, box.top + box.height], [x, box.top]]) });
    case "line": return element("path", { ...look.paint, d: route(points) });
    case "bars": return points.map(([left, base], index) => {
      if (index % 2) return "";
      const [right, top] = points[index + 1];
      const d = route([[left, base], [right, base], [right, top], [left, top]]);
      return element("path", { d, fill: look.fills[(index / 2) % look.fills.length] });
    }).join("");
    case "points": {
      // One marker along an unseen line, whose two ends get none: an element for each point is slow.
      const id = `relkit-marker-${namesGiven++}`;
      const places = points.filter(([across, down]) => !Number.isNaN(across + down));
      return element("marker", { id, markerUnits: "userSpaceOnUse", overflow: "visible" }, element("path", look.paint))
        + element("path", { d: route([[0, 0], ...places, [1, 1]]), fill: "none", "marker-mid": `url(#${id})` });
    }
    default: return element("path", { ...look.paint, d: route(points).replace(/.$/, "$&Z") });
  }
}

function placed(parts, [, xs, ys], grid, box) {
  const ups = unpacked(parts[ys]);
  return unpacked(parts[xs]).map((across, index) => [
    box.left + (box.width * across) / grid[0], box.top + box.height * (1 - ups[index] / grid[1])]);
}

// The finest ticks that leave each label the room that it asks for.
function ticksFor(axis, length, roomFor) {
  const fit = ticks => ticks.every(([at, text], index) =>
    !index || Math.abs(at - ticks[index - 1][0]) * length >= (roomFor(text) + roomFor(ticks[index - 1][1])) / 2);
  const ticks = axis.ticks.find(fit) ?? axis.ticks.at(-1);
  return { ticks, crowded: !fit(ticks) };
}

function legendOf(parts, entries, left, right, top) {
  let [x, y, svg] = [left, top + LINE / 2, ""];
  for (const [label, look] of entries) {
    const text = wrapped(label, right - left - 30);
    const width = 30 + widthOf(text);
    if (x > left && x + width > right) [x, y] = [left, y + LINE];
    const { kind } = parts[look];
    const patch = [[x, y - 5], [x + 24, y - 5], [x + 24, y + 5], [x, y + 5]];
    const level = [[x, y], [x + 24, y]];
    const points = { points: [[x + 12, y]], bars: [patch[0], patch[2]], band: patch, shape: patch }[kind] ?? level;
    svg += mark(kind.endsWith("line") ? { ...parts[look], kind: "line" } : parts[look], points);
    const extra = (lineCount(text) - 1) * LINE;
    svg += words(x + 30, y + extra / 2, text, { "text-anchor": "start" });
    [x, y] = [x + width + 14, y + extra];
  }
  return { svg, bottom: entries.length ? y + LINE / 2 : top };
}

const uprightLabel = (axis, height) => wrapped(axis.label, height - 50);

function marginFor(axis, height) {
  const widest = Math.max(26, ...axis.ticks.flat().map(([, text]) => widthOf(text)));
  return 12 + LINE * lineCount(uprightLabel(axis, height)) + widest;
}

function axesPanel(parts, stage, marks, width, height, left) {
  const [across, up] = [parts[stage.x], parts[stage.y]];
  const yLabel = uprightLabel(up, height);
  const box = { left, width: width - left - 18 };
  const indent = width < 480 ? 8 : left;
  const title = wrapped(stage.title, width - indent - 4, "bold");
  const legend = legendOf(parts, stage.legend, indent, width - 4, 6 + LINE * lineCount(title));
  const xLabel = wrapped(across.label, width - 8);
  const x = ticksFor(across, box.width, text => (across.named ? widthOf(text) + 3 : Math.max(widthOf(text) + 12, 44)));
  // Names that would run into each other take turns on two rows.
  const rowHeight = 16 * Math.max(1, ...x.ticks.map(([, text]) => lineCount(text)));
  const below = 8 + rowHeight * (1 + x.crowded);
  box.top = legend.bottom + 10;
  box.height = height - box.top - below - LINE * lineCount(xLabel) - 4;
  const bottom = box.top + box.height;

  let svg = legend.svg;
  const rule = (points, stroke) => element("path", { d: route(points), stroke, fill: "none" });
  x.ticks.forEach(([share, text], index) => {
    const at = left + share * box.width;
    const drop = x.crowded && index % 2 ? rowHeight : 0;
    svg += rule([[at, box.top], [at, bottom]], FAINT);
    svg += rule([[at, bottom], [at, bottom + 4 + drop]], GREY);
    svg += words(Math.min(at, width - widthOf(text) / 2), bottom + 6 + drop + 8 * lineCount(text), text, { class: "x" });
  });
  for (const [share, text] of ticksFor(up, box.height, () => 26).ticks) {
    const at = bottom - share * box.height;
    svg += rule([[left, at], [left + box.width, at]], FAINT) + rule([[left - 4, at], [left, at]], GREY);
    svg += words(left - 7, at, text, { "text-anchor": "end", class: "y" });
  }
  svg += element("path", { class: "spines", d: route([[left, box.top], [left, bottom], [left + box.width, bottom]]), stroke: GREY, fill: "none" });
  svg += words(indent, 4 + (LINE * lineCount(title)) / 2, title, { "text-anchor": "start", "font-weight": "bold" });
  const [halfX, halfY] = [widthOf(xLabel) / 2 + 2, widthOf(yLabel) / 2 + 2];
  svg += words(Math.min(left + box.width / 2, width - halfX), bottom + below + (LINE * lineCount(xLabel)) / 2, xLabel);
  const middle = Math.max(legend.bottom + halfY, Math.min(box.top + box.height / 2, height - halfY));
  svg += element("g", { transform: "rotate(-90)" }, words(-middle, 2 + (LINE * lineCount(yLabel)) / 2, yLabel));

  const drawn = marks.map(each => {
    const look = parts[each[0]];
    const extra = OVERHANG[look.kind] ?? 0;
    const view = { x: left - extra, y: box.top - extra, width: box.width + 2 * extra, height: box.height + 2 * extra };
    const viewBox = Object.values(view).map(rounded).join(" ");
    const sides = [Math.max(0, view.x), Math.min(width, view.x + view.width)];
    return element("svg", { ...view, viewBox, class: look.kind }, mark(look, placed(parts, each, stage.grid, box), box, sides));
  });
  return { axes: svg, marks: drawn.join(""), width };
}

// Type shrinks only so far. A drawing that is still too wide scrolls sideways.
function sheetPanel(parts, stage, marks, room, height, stacked) {
  const box = { left: 0, top: 0, width: stage.sheet[0], height: stage.sheet[1] };
  const zoom = Math.min(Math.max(room / box.width, stacked ? stage.leastZoom : 0), height / box.height, LARGEST_ZOOM);
  const width = Math.max(room, Math.floor(zoom * box.width));
  const transform = `translate(${(width - zoom * box.width) / 2} ${(height - zoom * box.height) / 2}) scale(${zoom})`;
  const drawn = marks.map(each => mark(parts[each[0]], placed(parts, each, stage.grid, box), box));
  return { axes: "", marks: element("g", { transform }, drawn.join("")), width };
}

function paint(picture, parts, panels) {
  const stacked = Boolean(getComputedStyle(picture).getPropertyValue("--stacked"));
  const [fullWidth, fullHeight] = [picture.clientWidth, picture.clientHeight];
  if (!fullWidth) return;
  const total = panels.reduce((sum, [stage]) => sum + parts[stage].phone, 0);
  // The panels are kept from frame to frame, and so is how far each has been scrolled.
  if (picture.querySelectorAll(":scope > div").length !== panels.length) {
    picture.replaceChildren(...panels.map(() => document.createElement("div")));
  }
  let used = 0;
  const layouts = panels.map(([first, ...rest]) => {
    const stage = parts[first];
    const shares = stacked ? [0, used / total, 1, stage.phone / total] : stage.box;
    used += stage.phone;
    const [left, top, width, height] = shares.map((share, side) => Math.floor(share * (side % 2 ? fullHeight : fullWidth)));
    const margin = stage.sheet ? 0 : marginFor(parts[stage.y], height);
    return { stage, marks: rest.map(each => parts[each]), left, top, width, height, margin };
  });
  layouts.forEach(({ stage, marks, left, top, width, height }, index) => {
    // Axes that stand one above the other line up.
    const margin = Math.max(...layouts.filter(other => other.left === left).map(other => other.margin));
    const drawn = stage.sheet
      ? sheetPanel(parts, stage, marks, width, height, stacked)
      : axesPanel(parts, stage, marks, width, height, margin);
    const panel = picture.children[index];
    panel.style.cssText = `left:${left}px; top:${top}px; width:${width}px; height:${height}px`;
    panel.classList.toggle("wider", drawn.width > width);
    const look = { width: drawn.width, height, "font-family": FONT, "stroke-linejoin": "round", "aria-hidden": true };
    // Setting type is slow, so the axes stay for as long as they are the same.
    const key = JSON.stringify([look, margin, stage]);
    if (axesShown.get(panel)?.key !== key || axesShown.get(panel).parts !== parts) {
      panel.innerHTML = element("svg", look, `${drawn.axes}<g></g>`);
      axesShown.set(panel, { key, parts });
    }
    panel.firstChild.lastChild.innerHTML = drawn.marks;
  });
}
