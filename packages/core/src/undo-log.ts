/** Rolls back a transaction that throws. Transactions can nest. Outside a transaction, `add` records nothing. */
export class UndoLog {
  private readonly undos: (() => unknown)[] = [];
  private depth = 0;

  /** How many steps the open transactions have recorded. */
  get size(): number {
    return this.undos.length;
  }

  transact<Result>(run: () => Result): Result {
    const mark = this.undos.length;
    this.depth++;
    try {
      return run();
    } catch (error) {
      for (const undo of this.undos.splice(mark).reverse()) undo();
      throw error;
    } finally {
      if (--this.depth === 0) this.undos.length = 0;
    }
  }

  add(undo: () => unknown): void {
    if (this.depth > 0) this.undos.push(undo);
  }
}
