package org.javelinstat.api.policy;

import java.util.Arrays;
import org.javelinstat.arguments.Range;
import org.javelinstat.arguments.Require;
import org.javelinstat.linalg.Matrices;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.policy.Study;

/** The data of a randomised experiment with two arms. */
public final class Experiment {
  private final Study study;

  private Experiment(Study study) {
    this.study = study;
  }

  /**
   * {@return an experiment in which each row had an even chance of treatment}
   *
   * @param covariates rows by covariates
   * @param treatment 0 or 1 for each row
   * @param outcome a value for each row; more is better
   */
  public static Experiment of(double[] covariates, int[] treatment, double[] outcome) {
    int rows = Require.atLeast("outcome.length", outcome.length, 1);
    Require.length("treatment", treatment.length, rows);
    Require.that(
        Arrays.stream(treatment).allMatch(d -> d == 0 || d == 1), "`treatment` must be 0 or 1.");
    return new Experiment(
        new Study(
            columns(covariates, rows),
            Arrays.stream(treatment).asDoubleStream().toArray(),
            Range.FINITE.copy("outcome", outcome),
            Vectors.filled(rows, 0.5)));
  }

  /** {@return this experiment with one chance of treatment, or one for each row} */
  public Experiment withPropensity(double... propensity) {
    return new Experiment(
        new Study(
            study.x(),
            study.treatment(),
            study.outcome(),
            Range.OPEN_UNIT.recycle("propensity", propensity, rows())));
  }

  /** {@return the number of rows} */
  public int rows() {
    return study.outcome().length;
  }

  /** {@return the covariates, rows by covariates} */
  public double[] covariates() {
    return flat(study.x());
  }

  /** {@return each row's treatment} */
  public int[] treatment() {
    return Arrays.stream(study.treatment()).mapToInt(d -> (int) d).toArray();
  }

  /** {@return each row's outcome} */
  public double[] outcome() {
    return study.outcome().clone();
  }

  /** {@return each row's chance of treatment} */
  public double[] propensity() {
    return study.propensity().clone();
  }

  Study study() {
    return study;
  }

  static Experiment ofRows(Study study, int[] rows) {
    double[][] x =
        Arrays.stream(study.x())
            .map(column -> Vectors.gather(column, rows))
            .toArray(double[][]::new);
    return new Experiment(
        new Study(
            x,
            Vectors.gather(study.treatment(), rows),
            Vectors.gather(study.outcome(), rows),
            Vectors.gather(study.propensity(), rows)));
  }

  static double[][] columns(double[] covariates, int rows) {
    Require.columns("covariates", covariates, Require.atLeast("rows", rows, 1));
    return Matrices.columns(Range.FINITE.copy("covariates", covariates), rows);
  }

  static double[] flat(double[][] columns) {
    return Arrays.stream(columns).flatMapToDouble(Arrays::stream).toArray();
  }
}
