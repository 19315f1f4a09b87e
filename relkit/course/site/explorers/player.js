// Shows the frame that belongs to an explorer's controls.
async function fetchReel(address) {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`${address} is missing`);
  return new Response(response.body.pipeThrough(new DecompressionStream("gzip"))).json();
}

class Player {
  constructor(figure) {
    this.figure = figure;
    this.picture = figure.querySelector(".picture");
    this.status = figure.querySelector("[role=status]");
    this.controls = [...figure.querySelectorAll("[data-start]")];
    this.reel = JSON.parse(this.picture.dataset.first);
    // The sliders that are away from their start, the one that moved last at the end.
    this.away = [];
    this.show();
    new ResizeObserver(() => this.repaint()).observe(this.picture);
    if (!figure.dataset.frames || location.protocol === "file:") return;
    for (const control of figure.querySelectorAll(":disabled")) control.disabled = false;
    figure.addEventListener("input", event => this.moved(event.target));
    figure.addEventListener("click", event => this.pressed(event.target));
    figure.addEventListener("focusin", () => this.load());
    const near = entries => entries.some(entry => entry.isIntersecting) && this.load();
    new IntersectionObserver(near, { rootMargin: "300px" }).observe(figure);
  }

  load() {
    this.loading ??= fetchReel(this.figure.dataset.frames).then(
      reel => { this.reel = reel; this.failed = false; },
      () => { this.loading = null; this.failed = true; },
    ).then(() => this.show());
  }

  set(control, stop) {
    if (control.type === "checkbox") control.checked = Boolean(Number(stop));
    else control.value = stop;
    if (control.type !== "range") return;
    const text = JSON.parse(control.dataset.texts)[control.value];
    control.setAttribute("aria-valuetext", text);
    control.parentElement.querySelector("b").textContent = text;
    this.away = this.away.filter(other => other !== control);
    if (control.value !== control.dataset.start) this.away.push(control);
  }

  pressed(button) {
    if (button.matches(".reset")) {
      for (const control of this.controls) this.set(control, control.dataset.start);
      this.moved(button);
    } else if (button.dataset.step) {
      const slider = button.parentElement.querySelector("input");
      slider.stepUp(Number(button.dataset.step));
      this.moved(slider);
    } else if (button.dataset.stops) {
      button.value = (Number(button.value) + 1) % Number(button.dataset.stops);
      this.moved(button);
    }
  }

  moved(control) {
    if (control.type === "range") this.set(control, control.value);
    if (this.away.length > Number(this.figure.dataset.atOnce)) this.set(this.away[0], this.away[0].dataset.start);
    this.load();
    this.waiting ??= requestAnimationFrame(() => { this.waiting = null; this.show(); });
  }

  show() {
    const setting = this.controls.map(each => (each.type === "checkbox" ? Number(each.checked) : each.value)).join();
    const lacking = this.failed ? "⚠ The pictures could not be fetched. Go online, and move a control again." : "Fetching the pictures…";
    const frame = this.reel.frames[setting];
    const drawn = Array.isArray(frame);
    this.picture.classList.toggle("stale", !drawn);
    if (!drawn) {
      this.say(element("span", {}, escaped(frame === undefined ? lacking : `⚠ ${frame}`)));
    } else {
      const [readouts, ...panels] = frame;
      this.showing = { parts: this.reel.parts, panels };
      this.repaint();
      this.say(readouts.map((text, index) =>
        (index % 2 ? `<b>${escaped(text)}</b></span>` : `<span>${escaped(text)}: `)).join(""));
    }
    if (frame !== undefined) this.figure.dataset.showing = setting;
  }

  // A screen reader speaks whenever this is written, so it is written only when it changes.
  say(html) {
    if (html !== (this.said ?? this.status.innerHTML)) this.status.innerHTML = html;
    this.said = html;
  }

  repaint() {
    if (this.showing) paint(this.picture, this.showing.parts, this.showing.panels);
  }
}

for (const figure of document.querySelectorAll(".relkit-frames")) new Player(figure);
