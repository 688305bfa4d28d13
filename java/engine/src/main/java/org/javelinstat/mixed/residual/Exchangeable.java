package org.javelinstat.mixed.residual;

/**
 * One correlation ρ for every pair in a group. A group's mean has the eigenvalue 1 + (n − 1) ρ and
 * its Helmert contrasts 1 − ρ, so whitening is one pass. The internal parameter is the logarithm of
 * their ratio in the largest group.
 */
public final class Exchangeable implements Correlation {
  private final int[][] groups;
  private final int largest;
  private double rho;

  /** Equal correlations within these groups. */
  public Exchangeable(Groups groups) {
    this.groups = groups.rows();
    largest = Math.max(2, groups.largest());
  }

  @Override
  public int count() {
    return 1;
  }

  @Override
  public double[] internal(double[] natural) {
    double value = Double.isNaN(natural[0]) ? 0 : natural[0];
    return new double[] {Math.log1p((largest - 1) * value) - Math.log1p(-value)};
  }

  @Override
  public double[] natural(double[] internal) {
    return new double[] {Math.expm1(internal[0]) / (Math.expm1(internal[0]) + largest)};
  }

  @Override
  public double factor(double[] internal) {
    rho = natural(internal)[0];
    double contrast = Math.log1p(-rho);
    double sum = 0;
    for (int[] group : groups) {
      sum += Math.log1p((group.length - 1) * rho) + (group.length - 1) * contrast;
    }
    return sum;
  }

  @Override
  public void whiten(double[] x) {
    for (int[] group : groups) {
      int n = group.length;
      double sum = x[group[0]];
      for (int k = 1; k < n; k++) {
        double value = x[group[k]];
        x[group[k]] = (k * value - sum) / Math.sqrt((1 - rho) * k * (k + 1));
        sum += value;
      }
      x[group[0]] = sum / Math.sqrt(n * (1 + (n - 1) * rho));
    }
  }

  @Override
  public void solve(double[] x) {
    for (int[] group : groups) {
      double sum = 0;
      for (int row : group) {
        sum += x[row];
      }
      for (int row : group) {
        x[row] = (x[row] - rho * sum / (1 + (group.length - 1) * rho)) / (1 - rho);
      }
    }
  }

  @Override
  public double between(int row, int other) {
    return rho;
  }
}
