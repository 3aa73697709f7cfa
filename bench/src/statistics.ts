/** A median, with the middle half of the samples around it. */
export interface Estimate {
  median: number;
  low: number;
  high: number;
}

export function estimate(samples: number[]): Estimate {
  const sorted = samples.toSorted((a, b) => a - b);
  const quantile = (share: number): number => {
    const position = (sorted.length - 1) * share;
    return ((sorted[Math.floor(position)] ?? Number.NaN) + (sorted[Math.ceil(position)] ?? Number.NaN)) / 2;
  };
  return { median: quantile(0.5), low: quantile(0.25), high: quantile(0.75) };
}

export function median(samples: number[]): number {
  return estimate(samples).median;
}

export function geometricMean(samples: number[]): number {
  return Math.exp(samples.reduce((sum, sample) => sum + Math.log(sample), 0) / samples.length);
}
