package org.javelinstat.api.mixed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.javelinstat.arguments.Require;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.mixed.MixedDesign;
import org.javelinstat.mixed.laplace.PredictorDesign;

/** The linear predictor X β + offset + Z b of some rows. */
public final class Predictor {
  final int rows;
  final double[][] fixed;
  final double[] offset;
  final List<Term> terms;

  private Predictor(double[][] fixed, double[] offset, List<Term> terms) {
    this.rows = offset.length;
    this.fixed = fixed;
    this.offset = offset;
    this.terms = terms;
  }

  /** {@return the predictor with this column-major X} No intercept is added. */
  public static Predictor of(int rows, double[] fixed) {
    Require.atLeast("rows", rows, 1);
    return new Predictor(Inputs.columns("fixed", fixed, rows), new double[rows], List.of());
  }

  /** {@return the predictor whose X is a column of ones} */
  public static Predictor intercept(int rows) {
    return of(rows, Vectors.filled(Math.max(0, rows), 1));
  }

  /** {@return this predictor with further columns of X, after those it has} */
  public Predictor withColumns(double[] columns) {
    double[][] added = Inputs.columns("columns", columns, rows);
    double[][] all = Arrays.copyOf(fixed, fixed.length + added.length);
    System.arraycopy(added, 0, all, fixed.length, added.length);
    return new Predictor(all, offset, terms);
  }

  /** {@return this predictor with a further random term} Terms are reported in this order. */
  public Predictor withTerm(Term term) {
    Require.length("term", term.level.length, rows);
    List<Term> all = new ArrayList<>(terms);
    all.add(term);
    return new Predictor(fixed, offset, List.copyOf(all));
  }

  /** {@return this predictor with a known offset for each row} */
  public Predictor withOffset(double[] offset) {
    return new Predictor(fixed, Inputs.finite("offset", offset, rows), terms);
  }

  MixedDesign design() {
    Require.that(!terms.isEmpty(), "`predictor` must have a random term.");
    return new MixedDesign(rows, fixed, terms.stream().map(term -> term.engine(false)).toList());
  }

  PredictorDesign distributional() {
    return new PredictorDesign(
        fixed, offset, terms.stream().map(term -> term.engine(true)).toList());
  }
}
