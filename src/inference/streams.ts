/** The first number in the name of a random stream. The trial and the resample follow it. */
export const Stream = {
  plain: 101,
  smoothed: 102,
  jackknife: 103,
  sample: 104,
  averaged: 105,
  machines: 106,
  means: 107,
  futures: 108,
  atRisk: 109,
} as const;
