/** Prints a row: a name, then figures in columns. */
export const print = (...cells: string[]): void =>
  console.log(cells.map((cell, index) => (index ? cell.padStart(16) : cell.padEnd(34))).join(''));

export const median = (values: readonly number[]): number =>
  values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] ?? NaN;

/** Three digits, and no exponent. */
export const figure = (value: number): string =>
  value < 1000 ? value.toPrecision(3) : value.toFixed(0);
