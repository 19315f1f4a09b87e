// Added to JupyterLab's page by `relkit present`: starts the deck, runs it, and handles the keys.

const PICTURE_ZOOMS = [1.6, 1.5, 1.4, 1.3, 1.2, 1.1, 1];
const TYPING = "textarea, select, input:not([type=checkbox]), [contenteditable=true]";

async function until(read) {
  while (!read()) await new Promise((resolve) => setTimeout(resolve, 100));
  return read();
}

const app = await until(() => window.jupyterapp);
await app.restored;
const panel = await until(() => {
  const widget = app.shell.currentWidget;
  return widget?.context?.path.endsWith(".slides.ipynb") && widget.context.isReady && widget;
});
await panel.revealed;
const notebook = panel.content;
const viewport = notebook.node.querySelector(".jp-WindowedPanel-viewport");
const frame = notebook.node.querySelector(".jp-WindowedPanel-outer");

const footer = document.createElement("nav");
footer.className = "relkit-footer";
footer.innerHTML = `<span role="status">Running the chapter…</span>
  <button aria-label="Back">‹</button><output></output><button aria-label="Forward">›</button>
  <button aria-label="Leave the slides" title="Leave the slides">×</button>`;
const [message, backButton, counter, forwardButton, leaveButton] = footer.children;

const isPresenting = () => panel.hasClass("jp-Deck");

// A step is what one key press reveals. jupyterlab-deck by itself takes a press for every cell.
function steps() {
  const found = [];
  let slide = 0;
  notebook.widgets.forEach((cell, index) => {
    const kind = cell.model.getMetadata("slideshow")?.slide_type;
    if (kind === "skip" || kind === "notes") return;
    if (kind === "slide" || kind === "subslide" || !slide) slide += 1;
    if (kind || !found.length) found.push({ slide });
    found.at(-1).lastCell = index;
  });
  return found;
}

function position(all) {
  const index = all.findIndex((step) => step.lastCell >= notebook.activeCellIndex);
  return index < 0 ? all.length - 1 : index;
}

function move(by) {
  const all = steps();
  const target = all[Math.max(0, Math.min(all.length - 1, position(all) + by))];
  document.activeElement?.blur();
  notebook.activeCellIndex = target.lastCell;
}

function forward() {
  const answer = viewport.querySelector(".jp-deck-mod-onscreen.relkit-revealed details:not([open])");
  if (answer) answer.open = true;
  else move(1);
}

function refresh() {
  const all = steps();
  const step = all[position(all)];
  notebook.widgets.forEach((cell, index) => {
    cell.toggleClass("relkit-revealed", index <= step.lastCell);
    cell.toggleClass("relkit-hide-input", cell.model.getMetadata("tags")?.includes("hide-input") ?? false);
  });
  counter.textContent = `${step.slide} / ${all.at(-1).slide}`;
  enlargePictures();
}

function enlargePictures() {
  if (!isPresenting()) return;
  const screen = Math.min(innerWidth / 1280, innerHeight / 720);
  for (const zoom of PICTURE_ZOOMS) {
    viewport.style.setProperty("--relkit-picture-zoom", zoom * screen);
    if (viewport.offsetHeight <= frame.clientHeight) break;
  }
}

function fillScreen() {
  if (document.fullscreenElement) document.exitFullscreen();
  else document.documentElement.requestFullscreen();
}

function actionFor({ key, shiftKey, target }) {
  const back = () => move(-1);
  // A presenter's clicker sends these two, so they work whatever has the focus.
  if (key === "PageDown") return forward;
  if (key === "PageUp") return back;
  if (key === "Escape" && target.closest(".jp-OutputArea")) return () => target.blur();
  if (target.closest(TYPING)) return null;
  if (key === " ") return target.closest("button, input, summary") ? null : shiftKey ? back : forward;
  if (target.closest("[role=slider]")) return null;
  return {
    ArrowRight: forward,
    ArrowDown: forward,
    ArrowLeft: back,
    ArrowUp: back,
    Home: () => move(-Infinity),
    End: () => move(Infinity),
    f: fillScreen,
  }[key];
}

function onKey(event) {
  if (!isPresenting() || event.ctrlKey || event.metaKey || event.altKey) return;
  const action = !event.target.closest(".jp-Dialog") && actionFor(event);
  if (!action) return;
  event.preventDefault();
  event.stopImmediatePropagation();
  action();
}

async function runChapter() {
  await panel.sessionContext.ready;
  await until(() => panel.sessionContext.session?.kernel?.connectionStatus === "connected");
  const start = notebook.activeCellIndex;
  const running = app.commands.execute("notebook:run-all-cells");
  // Running moves to the last cell.
  notebook.activeCellIndex = start;
  await running;
  panel.model.dirty = false;
  const outputs = panel.model.toJSON().cells.flatMap((cell) => cell.outputs ?? []);
  const error = outputs.find((output) => output.output_type === "error");
  message.textContent = error ? `A cell failed. ${error.ename}: ${error.evalue}` : "";
}

window.addEventListener("keydown", onKey, true);
window.addEventListener("resize", enlargePictures);
new ResizeObserver(() => requestAnimationFrame(enlargePictures)).observe(viewport);
backButton.onclick = () => move(-1);
forwardButton.onclick = forward;
leaveButton.onclick = () => app.commands.execute("deck:stop");
document.body.append(footer);

await app.commands.execute("deck:start");
await until(isPresenting);
// The deck redraws the slide in its own handler, which must come first.
notebook.activeCellChanged.connect(() => queueMicrotask(refresh));
move(-Infinity);
refresh();
await runChapter();
footer.dataset.ready = "";
