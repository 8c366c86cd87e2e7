/** How many of the rising `values` are at most `limit`. */
export function countAtMost(values: ArrayLike<number>, limit: number): number {
  let low = 0;
  let high = values.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (values[middle] <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The different values, rising. */
export function sortedDistinct(values: ArrayLike<number>): Float64Array {
  return Float64Array.from(values)
    .sort()
    .filter((value, index, sorted) => index === 0 || value !== sorted[index - 1]);
}
