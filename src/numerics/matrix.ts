// Small symmetric matrices. Loading a matrix library would take longer than the main job takes to run.

const MOST_SWEEPS = 30;

export function zeroMatrix(size: number): number[][] {
  const rows: number[][] = [];
  for (let row = 0; row < size; row++) rows.push(new Array<number>(size).fill(0));
  return rows;
}

export function dot(first: ArrayLike<number>, second: ArrayLike<number>): number {
  let sum = 0;
  for (let index = 0; index < first.length; index++) sum += first[index] * second[index];
  return sum;
}

/**
 * The columns of Cholesky's lower factor, whose outer products sum to the matrix. Of a covariance, they are one
 * standard error along each independent direction. A column whose pivot is not positive is left 0.
 */
export function independentDirections(symmetric: number[][]): number[][] {
  const columns = zeroMatrix(symmetric.length);
  columns.forEach((column, j) => {
    for (let i = j; i < column.length; i++) {
      let rest = symmetric[i][j];
      for (let k = 0; k < j; k++) rest -= columns[k][i] * columns[k][j];
      if (i === j && !(rest > 0)) return;
      column[i] = i === j ? Math.sqrt(rest) : rest / column[j];
    }
  });
  return columns;
}

function substitute(columns: number[][], vector: number[]): number[] {
  const x = [...vector];
  for (let i = 0; i < x.length; i++) {
    for (let k = 0; k < i; k++) x[i] -= columns[k][i] * x[k];
    x[i] /= columns[i][i];
  }
  for (let i = x.length - 1; i >= 0; i--) {
    for (let k = i + 1; k < x.length; k++) x[i] -= columns[i][k] * x[k];
    x[i] /= columns[i][i];
  }
  return x;
}

/** The x with `symmetric` · x = `vector`; nothing unless the matrix is positive definite. */
export function solvePositive(symmetric: number[][], vector: number[]): number[] | undefined {
  const columns = independentDirections(symmetric);
  return columns.every((column, j) => column[j] > 0) ? substitute(columns, vector) : undefined;
}

/** The inverse of a positive definite matrix, symmetric to the last digit. */
export function invertPositive(symmetric: number[][]): number[][] {
  const columns = independentDirections(symmetric);
  const inverse = identity(symmetric.length).map((unit) => substitute(columns, unit));
  return inverse.map((row, i) => row.map((entry, j) => (entry + inverse[j][i]) / 2));
}

function identity(size: number): number[][] {
  const matrix = zeroMatrix(size);
  matrix.forEach((row, index) => (row[index] = 1));
  return matrix;
}

function rotate(first: number[], second: number[], cosine: number, sine: number): void {
  for (let index = 0; index < first.length; index++) {
    const entry = first[index];
    first[index] = cosine * entry - sine * second[index];
    second[index] = sine * entry + cosine * second[index];
  }
}

/** Jacobi's method: rotates an orthonormal basis, and the matrix's images of it, until they are eigenvectors. */
function eigenpairs(symmetric: number[][]): { value: number; vector: number[] }[] {
  const [vectors, images] = [identity(symmetric.length), symmetric.map((row) => [...row])];
  for (let sweep = 0, isDiagonal = false; sweep < MOST_SWEEPS && !isDiagonal; sweep++) {
    isDiagonal = true;
    for (let i = 0; i < vectors.length; i++) {
      for (let j = 0; j < i; j++) {
        const coupling = dot(vectors[i], images[j]);
        if (!(Math.abs(coupling) > 1e-10)) continue;
        const angle = Math.atan((2 * coupling) / (dot(vectors[j], images[j]) - dot(vectors[i], images[i]))) / 2;
        const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
        rotate(vectors[i], vectors[j], cosine, sine);
        rotate(images[i], images[j], cosine, sine);
        isDiagonal = false;
      }
    }
  }
  return vectors.map((vector, index) => ({ value: dot(vector, images[index]), vector }));
}

/** Solves with every eigenvalue made positive, so that a Newton step leads away from a saddle and not onto it. */
export function solveAsIfPositive(symmetric: number[][], vector: number[]): number[] {
  const sizes = symmetric.map((row, index) => Math.sqrt(Math.abs(row[index])));
  const least = 1e-4 * Math.max(...sizes) || 1;
  const units = sizes.map((size) => Math.max(size, least));
  const target = vector.map((entry, index) => entry / units[index]);
  const solution = vector.map(() => 0);
  for (const pair of eigenpairs(symmetric.map((row, i) => row.map((entry, j) => entry / (units[i] * units[j]))))) {
    const length = dot(pair.vector, target) / Math.max(Math.abs(pair.value), 1e-8);
    pair.vector.forEach((entry, index) => (solution[index] += (length * entry) / units[index]));
  }
  return solution;
}
