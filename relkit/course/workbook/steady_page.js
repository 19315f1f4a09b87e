// Keeps the reader's place while outputs above it change their height. Used by waking.js.

const SETTLING_MS = 3000;
const LOADING_LIMIT_MS = 60_000;

const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

// Browsers do this themselves, but not Safari, and not when the element that they hold on to is replaced.
// Returns the function that lets go.
function holdPlace(notebook) {
  const frame = notebook.node.querySelector(".jp-WindowedPanel-outer");
  if (!frame) return () => {};
  const onScreen = (node) => node.getBoundingClientRect().top - frame.getBoundingClientRect().top;
  const onPage = (node) => onScreen(node) + frame.scrollTop;
  let anchor, place, scrolled;

  function chooseAnchor() {
    const shown = notebook.widgets.map((cell) => cell.node).filter((node) => node.offsetHeight);
    const inView = shown.filter((node) => onScreen(node) + node.offsetHeight > 0 && onScreen(node) < frame.clientHeight);
    const inUse = inView.find((node) => node !== document.activeElement && node.contains(document.activeElement));
    anchor = inUse ?? inView.find((node) => onScreen(node) >= 0 && onScreen(node) < frame.clientHeight / 2) ?? inView[0];
    place = anchor && onPage(anchor);
    scrolled = frame.scrollTop;
  }

  function correct() {
    const shift = anchor?.offsetHeight ? onPage(anchor) - place : 0;
    // After a leap, as to a heading, the old place no longer matters.
    const leapt = Math.abs(frame.scrollTop - scrolled) > frame.clientHeight;
    if (shift && !leapt && frame.scrollTop > 0) frame.scrollTop += shift;
    chooseAnchor();
  }

  const sizes = new ResizeObserver(correct);
  for (const cell of notebook.widgets) sizes.observe(cell.node);
  frame.style.overflowAnchor = "none";
  frame.addEventListener("scroll", correct);
  chooseAnchor();
  return () => {
    sizes.disconnect();
    frame.removeEventListener("scroll", correct);
    frame.style.overflowAnchor = "";
  };
}

// A new output is empty for a moment, while its widget or picture loads. The page must not close up on it.
async function holdHeight(cell) {
  const area = cell.outputArea.node;
  const holder = area.parentElement ?? area;
  holder.style.minHeight = `${holder.offsetHeight}px`;
  const limit = Date.now() + LOADING_LIMIT_MS;
  do await pause(200);
  while (area.textContent.includes("Loading widget") && Date.now() < limit);
  await pause(500);
  holder.style.minHeight = "";
}
