/** A column of numbers that grows as rows are read. */
export class Growing {
  length = 0;
  private store = new Float64Array(8);

  push(value: number): void {
    if (this.length === this.store.length) {
      const larger = new Float64Array(2 * this.length);
      larger.set(this.store);
      this.store = larger;
    }
    this.store[this.length++] = value;
  }

  /** A view, not a copy: the system gives no memory to the part of the store that was never written. */
  values(): Float64Array {
    return this.store.subarray(0, this.length);
  }
}
