/** Takes back what a transaction did, if it throws. Outside one it records nothing. */
export class UndoLog {
  private readonly undos: (() => unknown)[] = [];
  /** The maps of which the innermost transaction has a copy. */
  private remembered: Set<unknown> | undefined = undefined;

  transact(run: () => void): void {
    const outer = this.remembered;
    const mark = this.undos.length;
    this.remembered = new Set();
    try {
      run();
    } catch (error) {
      for (const undo of this.undos.splice(mark).reverse()) undo();
      throw error;
    } finally {
      this.remembered = outer;
      if (!outer) this.undos.length = 0;
    }
  }

  add(undo: () => unknown): void {
    if (this.remembered) this.undos.push(undo);
  }

  /** Call it ahead of a deletion: only a copy can bring a map's order back. */
  remember<Key, Value>(map: Map<Key, Value>): void {
    if (!this.remembered || this.remembered.has(map)) return;
    this.remembered.add(map);
    const copy = [...map];
    this.undos.push(() => {
      map.clear();
      for (const [key, value] of copy) map.set(key, value);
    });
  }
}
