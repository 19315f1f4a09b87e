// What was typed but is not yet in the progress file. It is written at once, so that it outlives a page
// that is closed before Python has loaded, or in the middle of a word.
class Drafts {
  constructor(name) {
    this.prefix = `${name} draft `;
    this.held = new Map();
  }

  keyOf({ exercise, version, part }) {
    return this.prefix + [exercise, version, part].join(" ");
  }

  // One that was left over may belong to a tab that is still open, and has gone on since.
  isLatest(draft) {
    const key = this.keyOf(draft);
    return ignoringRefusal(() => localStorage.getItem(key)) === this.held.get(key);
  }

  note(draft) {
    const key = this.keyOf(draft);
    this.held.set(key, JSON.stringify(draft));
    ignoringRefusal(() => localStorage.setItem(key, this.held.get(key)));
  }

  leftOver() {
    const keys = ignoringRefusal(() => Object.keys(localStorage)) ?? [];
    return keys.filter(key => key.startsWith(this.prefix)).sort().flatMap(key => {
      this.held.set(key, localStorage.getItem(key));
      return ignoringRefusal(() => JSON.parse(this.held.get(key))) ?? [];
    });
  }

  // Another tab may have typed something later under the same key.
  forget(exercise = "") {
    for (const [key, text] of this.held) {
      if (exercise && !key.startsWith(`${this.prefix}${exercise} `)) continue;
      ignoringRefusal(() => localStorage.getItem(key) === text && localStorage.removeItem(key));
      this.held.delete(key);
    }
  }
}

function ignoringRefusal(action) {
  try {
    return action();
  } catch {
    return null;
  }
}
