package org.javelinstat.mixed;

import java.util.ArrayList;
import java.util.List;
import org.javelinstat.linalg.FactorPattern;
import org.javelinstat.mixed.covariance.SerialCovariance;

/**
 * The precision Q of the effects u: the identity, but tridiagonal along each group's times in a
 * serial term. A link of correlation ρ, with s = 1 / (1 − ρ²), adds ρ² s to the diagonal at both
 * its ends, and puts −ρ s between them. It is immutable.
 */
public final class Chains {
  /** The links from one time to the next in every group of a term, by the places of their ends. */
  private record Links(int term, int entry, int[] from, int[] to) {}

  private final List<Links> links = new ArrayList<>();

  Chains(List<RandomTerm> terms, int[][] places) {
    for (int t = 0; t < terms.size(); t++) {
      int length = length(terms.get(t));
      for (int time = 1; time < length; time++) {
        int[] from = new int[places[t].length / length];
        int[] to = new int[from.length];
        for (int group = 0; group < from.length; group++) {
          from[group] = places[t][group * length + time - 1];
          to[group] = places[t][group * length + time];
        }
        links.add(new Links(t, time, from, to));
      }
    }
  }

  /** The number of times in a serial term, and otherwise 1. */
  static int length(RandomTerm term) {
    return term.covariance() instanceof SerialCovariance serial ? serial.length() : 1;
  }

  /** For each run of links, where the factor stores the two ends and the entry between them. */
  int[][] slots(FactorPattern pattern) {
    int[][] slots = new int[links.size()][];
    for (int k = 0; k < slots.length; k++) {
      Links run = links.get(k);
      slots[k] = new int[3 * run.from.length];
      for (int g = 0; g < run.from.length; g++) {
        slots[k][3 * g] = pattern.slot(run.from[g], run.from[g]);
        slots[k][3 * g + 1] = pattern.slot(run.to[g], run.to[g]);
        slots[k][3 * g + 2] = pattern.slot(run.from[g], run.to[g]);
      }
    }
    return slots;
  }

  /** Adds Q − I to a factor's values, and returns −log |Q|. */
  double addTo(double[][] lambda, int[][] slots, double[] values) {
    double logDeterminant = 0;
    for (int k = 0; k < slots.length; k++) {
      Links run = links.get(k);
      double rho = lambda[run.term][run.entry];
      double between = -rho / (1 - rho * rho);
      int[] slot = slots[k];
      for (int at = 0; at < slot.length; at += 3) {
        values[slot[at]] -= rho * between;
        values[slot[at + 1]] -= rho * between;
        values[slot[at + 2]] += between;
      }
      logDeterminant += run.from.length * Math.log(1 - rho * rho);
    }
    return logDeterminant;
  }

  /** Adds the derivatives of tr(S Q) − log |Q| in each ρ, S being held fixed. */
  void addDeterminantGradient(
      double[][] lambda, int[][] slots, double[] inverse, double[][] gradient) {
    for (int k = 0; k < slots.length; k++) {
      Links run = links.get(k);
      double ends = 0;
      double between = 0;
      int[] slot = slots[k];
      for (int at = 0; at < slot.length; at += 3) {
        ends += inverse[slot[at]] + inverse[slot[at + 1]];
        between += 2 * inverse[slot[at + 2]];
      }
      double rho = lambda[run.term][run.entry];
      gradient[run.term][run.entry] +=
          slope(rho, ends, between) - 2 * rho * run.from.length / (1 - rho * rho);
    }
  }

  /** Sets the first {@code count} entries of {@code out} to Q u. */
  public void multiply(double[][] lambda, double[] u, int count, double[] out) {
    System.arraycopy(u, 0, out, 0, count);
    for (Links run : links) {
      double rho = lambda[run.term][run.entry];
      double scale = rho / (1 - rho * rho);
      for (int g = 0; g < run.from.length; g++) {
        out[run.from[g]] += scale * (rho * u[run.from[g]] - u[run.to[g]]);
        out[run.to[g]] += scale * (rho * u[run.to[g]] - u[run.from[g]]);
      }
    }
  }

  /** Adds the derivatives of (u − v)' Q u in each ρ. */
  public void addGradient(double[][] lambda, double[] u, double[] v, double[][] gradient) {
    for (Links run : links) {
      double ends = 0;
      double between = 0;
      for (int g = 0; g < run.from.length; g++) {
        int a = run.from[g];
        int b = run.to[g];
        ends += (u[a] - v[a]) * u[a] + (u[b] - v[b]) * u[b];
        between += (u[a] - v[a]) * u[b] + (u[b] - v[b]) * u[a];
      }
      gradient[run.term][run.entry] += slope(lambda[run.term][run.entry], ends, between);
    }
  }

  private static double slope(double rho, double ends, double between) {
    return (2 * rho * ends - (1 + rho * rho) * between) / Math.pow(1 - rho * rho, 2);
  }
}
