package org.javelinstat.mixed.laplace;

import static org.javelinstat.mixed.laplace.LaplaceDesign.DISPERSION;
import static org.javelinstat.mixed.laplace.LaplaceDesign.MEAN;
import static org.javelinstat.mixed.laplace.LaplaceDesign.ZERO;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.javelinstat.linalg.ColumnBasis;
import org.javelinstat.linalg.Matrices;
import org.javelinstat.mixed.RandomEffects;
import org.javelinstat.mixed.RandomTerm;
import org.javelinstat.mixed.covariance.Covariance;

/** Translates between a {@link DistributionalFit}'s parameters and a {@link LaplaceDeviance}'s. */
final class ParameterLayout {
  /** The predictors in the order in which their parameters are reported. */
  static final List<Integer> REPORTED = List.of(MEAN, ZERO, DISPERSION);

  /** A run of parameters, and how it changes between the reported and the internal vector. */
  interface Block {
    /** Where it starts in the reported vector. */
    int reported();

    /** Where it starts in the internal vector, or −1 if it is integrated out. */
    int internal();

    int size();

    default double[] toReported(double[] values) {
      return values;
    }

    default double[] toInternal(double[] values) {
      return values;
    }

    /** Turns a gradient in the reported values into one in the internal ones. */
    default double[] pullBack(double[] gradient) {
      return gradient;
    }
  }

  private record Plain(int reported, int internal, int size) implements Block {}

  private record Coefficients(int reported, int internal, int size, ColumnBasis basis)
      implements Block {
    @Override
    public double[] toReported(double[] values) {
      return basis.toOriginal(values);
    }

    @Override
    public double[] toInternal(double[] values) {
      return basis.fromOriginal(values);
    }

    @Override
    public double[] pullBack(double[] gradient) {
      return Matrices.multiply(gradient, basis.triangle(), 1, size, size);
    }
  }

  /** A covariance searched in another form, on scaled columns. No map or prior touches it. */
  private record Reformed(int reported, int internal, int size, Covariance given, ColumnBasis basis)
      implements Block {
    @Override
    public double[] toReported(double[] values) {
      return given.parameters(basis.toOriginal(root(given.searchForm(), values)));
    }

    @Override
    public double[] toInternal(double[] values) {
      return given.searchForm().parameters(basis.fromOriginal(root(given, values)));
    }

    private static double[] root(Covariance covariance, double[] theta) {
      double[] root = new double[covariance.factorLength()];
      covariance.factor(theta, 0, root);
      return root;
    }
  }

  /** The blocks, with those of θ first. */
  final List<Block> blocks = new ArrayList<>();

  final int reportedCount;
  private final LaplaceDeviance deviance;

  /** For a design whose terms, as the caller gave them, are {@code given}. */
  ParameterLayout(LaplaceDesign design, LaplaceDeviance deviance, List<RandomTerm> given) {
    this.deviance = deviance;
    RandomEffects effects = design.effects();
    int coefficients = 0;
    for (int a : REPORTED) {
      coefficients += design.columns(a).length;
    }
    int at = 0;
    for (int t = 0; t < given.size(); t++) {
      Covariance covariance = given.get(t).covariance();
      blocks.add(
          effects.terms().get(t).covariance().equals(covariance)
              ? new Plain(coefficients + at, at, covariance.count())
              : new Reformed(
                  coefficients + at, at, covariance.count(), covariance, effects.basis(t)));
      at += covariance.count();
    }
    int reported = 0;
    for (int a : REPORTED) {
      ColumnBasis basis = design.predictors().get(a).fixed();
      boolean integrated = a == MEAN && deviance.likelihood.finder.border().length > 0;
      blocks.add(
          new Coefficients(
              reported, integrated ? -1 : deviance.firstCoefficient(a), basis.rank(), basis));
      reported += basis.rank();
    }
    int firstShape = deviance.firstCoefficient(REPORTED.size());
    blocks.add(new Plain(coefficients + at, firstShape, deviance.count() - firstShape));
    reportedCount = coefficients + at + deviance.count() - firstShape;
  }

  /** The reported parameters; integrated coefficients are those of the last mode. */
  double[] toReported(double[] internal) {
    double[] reported = new double[reportedCount];
    double[] mode = deviance.likelihood.finder.mode;
    for (Block block : blocks) {
      double[] values =
          block.internal() < 0
              ? slice(mode, mode.length - block.size(), block)
              : slice(internal, block.internal(), block);
      System.arraycopy(block.toReported(values), 0, reported, block.reported(), block.size());
    }
    return reported;
  }

  double[] toInternal(double[] reported) {
    double[] internal = new double[deviance.count()];
    for (Block block : blocks) {
      if (block.internal() >= 0) {
        System.arraycopy(
            block.toInternal(slice(reported, block.reported(), block)),
            0,
            internal,
            block.internal(),
            block.size());
      }
    }
    return internal;
  }

  /** Adds a multiple of a gradient in the reported parameters to one in the internal ones. */
  void addPulledBack(double factor, double[] reported, double[] internal) {
    for (Block block : blocks) {
      double[] pulled = block.pullBack(slice(reported, block.reported(), block));
      for (int j = 0; j < block.size() && block.internal() >= 0; j++) {
        internal[block.internal() + j] += factor * pulled[j];
      }
    }
  }

  static double[] slice(double[] values, int first, Block block) {
    return Arrays.copyOfRange(values, first, first + block.size());
  }

  /** Whether any of so many flags from {@code first} on is set. */
  static boolean any(boolean[] flags, int first, int count) {
    for (int i = first; i < first + count; i++) {
      if (flags[i]) {
        return true;
      }
    }
    return false;
  }
}
