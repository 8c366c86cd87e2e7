/** Two words of fingerprint, then the value plus one, so that 0 marks a free slot. */
const SLOT = 3;

/**
 * A map from text to whole numbers that keeps a 64-bit fingerprint in place of each text. A Map of ten million rows
 * would exhaust the heap. At the limit on rows, two texts share a fingerprint in about one file in 100,000.
 */
export class Fingerprints {
  size = 0;
  private slots = new Int32Array(16 * SLOT);

  /** The value that the text already has. Otherwise nothing, and the text gets `value`. */
  claim(text: string, value: number): number | undefined {
    let [low, high] = [0x811c9dc5, 0x9e3779b9];
    for (let at = 0; at < text.length; at++) {
      low = Math.imul(low ^ text.charCodeAt(at), 0x85ebca6b);
      low ^= low >>> 15;
      high = Math.imul(high ^ text.charCodeAt(at), 0xc2b2ae35);
      high ^= high >>> 13;
    }
    const slot = this.slotOf(low | 0, high | 0);
    if (this.slots[slot + 2] !== 0) return this.slots[slot + 2] - 1;
    this.fill(slot, low, high, value + 1);
    if (++this.size * SLOT > this.slots.length * 0.7) this.grow();
    return undefined;
  }

  private slotOf(low: number, high: number): number {
    const { slots } = this;
    let slot = (low & (slots.length / SLOT - 1)) * SLOT;
    while (slots[slot + 2] !== 0 && (slots[slot] !== low || slots[slot + 1] !== high))
      slot = (slot + SLOT) % slots.length;
    return slot;
  }

  private fill(slot: number, low: number, high: number, stored: number): void {
    this.slots[slot] = low;
    this.slots[slot + 1] = high;
    this.slots[slot + 2] = stored;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(2 * old.length);
    for (let at = 0; at < old.length; at += SLOT) {
      if (old[at + 2] !== 0) this.fill(this.slotOf(old[at], old[at + 1]), old[at], old[at + 1], old[at + 2]);
    }
  }
}
