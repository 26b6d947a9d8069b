const MOST_STEPS = 200;

/** Changes of one kind are undone together if less than this many milliseconds lie between them. */
const PAUSE = 1000;

/** The current document, with the earlier ones for Undo and the undone ones for Redo. None is ever edited. */
export class History {
  #past = [];
  #future = [];
  #last = {};

  constructor(doc) {
    this.current = doc;
  }

  get canUndo() {
    return this.#past.length > 0;
  }

  get canRedo() {
    return this.#future.length > 0;
  }

  /** Makes `doc` the current document. Give a `kind` to changes that come in runs, as keystrokes do. */
  push(doc, kind) {
    const time = Date.now();
    const continuesRun = kind !== undefined && kind === this.#last.kind && time - this.#last.time < PAUSE;
    if (!continuesRun) this.#past = [...this.#past, this.current].slice(-MOST_STEPS);
    this.#future = [];
    this.#last = { kind, time };
    this.current = doc;
  }

  undo() {
    this.#step(this.#past, this.#future);
  }

  redo() {
    this.#step(this.#future, this.#past);
  }

  #step(from, to) {
    if (from.length === 0) return;
    to.push(this.current);
    this.current = from.pop();
    this.#last = {};
  }
}
