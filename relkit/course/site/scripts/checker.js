// The queue of requests for Python. They wait while it loads, and the student's go before the page's own.
class Checker {
  static SECONDS_TO_ANSWER = 120;

  constructor(settings, listener) {
    Object.assign(this, { settings, listener, waiting: [], chores: [], ready: false });
  }

  send(request) {
    const last = this.waiting.at(-1);
    const sameBox = ["action", "exercise", "version", "part"].every(key => last?.[key] === request[key]);
    if (request.action === "type" && sameBox) this.waiting.pop();
    this.waiting.push(request);
    this.next();
  }

  whenIdle(request) {
    if (!this.chores.some(each => JSON.stringify(each) === JSON.stringify(request))) this.chores.push(request);
    this.next();
  }

  next() {
    if (!this.worker) return this.start();
    if (!this.ready || this.current) return;
    this.waiting = this.waiting.filter(request => this.listener.stillWants(request));
    this.current = this.waiting.shift() ?? this.chores.shift();
    document.body.dataset.checker = this.current ? "busy" : "idle";
    if (!this.current) return;
    this.worker.postMessage(this.current);
    this.timer = setTimeout(() => this.receive({ fault: "no reply" }), 1000 * Checker.SECONDS_TO_ANSWER);
  }

  start() {
    document.body.dataset.checker = "loading";
    this.worker = new Worker(this.settings.site + this.settings.worker, { type: "module" });
    this.worker.onmessage = ({ data }) => this.receive(data);
    this.worker.onerror = ({ message }) => this.receive({ [this.ready ? "fault" : "unloaded"]: message || "?" });
    this.worker.postMessage({ settings: this.settings });
  }

  receive(reply) {
    const request = this.current;
    clearTimeout(this.timer);
    this.current = null;
    if (reply.unloaded || reply.fault) {
      console.warn(reply.unloaded ?? reply.fault);
      this.worker.terminate();
      Object.assign(this, { worker: null, ready: false });
      document.body.dataset.checker = "stopped";
    }
    if (reply.unloaded) {
      // The next request starts it again.
      if (request) this.waiting.unshift(request);
      return this.listener.unloaded();
    }
    if (reply.fault) this.listener.failed(request);
    else if (request) this.listener.replied(reply, request);
    else {
      this.ready = true;
      this.listener.loaded();
    }
    this.next();
  }
}
