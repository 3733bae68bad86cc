// Small dense matrices, as lists of rows.
export type DenseMatrix = readonly (readonly number[])[];

/**
 * Cholesky's factor of a symmetric matrix. An unknown whose pivot is not above `least(i)` is left out:
 * its column of the factor is zero, and so is its part of every solution.
 */
export function cholesky(matrix: DenseMatrix, least: (i: number) => number = () => 0): number[][] {
  const lower: number[][] = [];
  matrix.forEach((given, i) => {
    const row: number[] = [];
    lower.push(row);
    for (let j = 0; j <= i; j++) {
      let rest = given[j];
      for (let k = 0; k < j; k++) rest -= row[k] * lower[j][k];
      if (j < i) row.push(lower[j][j] > 0 ? rest / lower[j][j] : 0);
      else row.push(rest > least(i) ? Math.sqrt(rest) : 0);
    }
  });
  return lower;
}

export function solveCholesky(lower: DenseMatrix, right: readonly number[]): number[] {
  const x = [...right];
  const divide = (i: number): number => (lower[i][i] > 0 ? x[i] / lower[i][i] : 0);
  for (let i = 0; i < x.length; i++) {
    for (let k = 0; k < i; k++) x[i] -= lower[i][k] * x[k];
    x[i] = divide(i);
  }
  for (let i = x.length - 1; i >= 0; i--) {
    x[i] = divide(i);
    for (let k = 0; k < i; k++) x[k] -= lower[i][k] * x[i];
  }
  return x;
}

export function dotProduct(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}
