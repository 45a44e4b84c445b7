// A clock that jumps from one timer to the next. Work on real files takes none of its time.

const REAL_WORK = /^(FSReq|CloseReq|Immediate)/;

/** Lets every promise and every request to the file system run to its end. */
async function comeToRest() {
  do await new Promise(setImmediate);
  while (process.getActiveResourcesInfo().some((resource) => REAL_WORK.test(resource)));
}

export class VirtualClock {
  #nowMs = 0;
  /** Soonest first. Those that are due together keep their order. */
  #timers = [];

  nowMs() {
    return this.#nowMs;
  }

  after(ms, act) {
    // As in Node, no timer is shorter than a millisecond.
    return this.#at(this.#nowMs + Math.max(1, ms), act);
  }

  soon(act) {
    return this.#at(this.#nowMs, act);
  }

  /** Turns the clock by `ms`, or until the condition holds. Resolves with whether it did. */
  async pass(ms, condition = () => false) {
    const untilMs = this.#nowMs + ms;
    for (await comeToRest(); !condition(); await comeToRest()) {
      if (!(this.#timers[0]?.atMs <= untilMs)) {
        this.#nowMs = untilMs;
        return false;
      }
      const { atMs, act } = this.#timers.shift();
      this.#nowMs = atMs;
      act();
    }
    return true;
  }

  /** Turns the clock until the work is over, and gives its result. */
  async finish(work, withinMs, what) {
    let over = false;
    work.finally(() => (over = true)).catch(() => undefined);
    if (!(await this.pass(withinMs, () => over))) throw new Error(`Alive: ${what} did not end within ${withinMs} ms.`);
    return work;
  }

  #at(atMs, act) {
    const timer = { atMs, act };
    this.#timers.splice(this.#timers.findLastIndex((other) => other.atMs <= atMs) + 1, 0, timer);
    return () => {
      const index = this.#timers.indexOf(timer);
      if (index >= 0) this.#timers.splice(index, 1);
    };
  }
}
