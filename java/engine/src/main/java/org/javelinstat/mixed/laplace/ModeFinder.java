package org.javelinstat.mixed.laplace;

import static org.javelinstat.mixed.laplace.LaplaceDesign.MEAN;

import java.util.Arrays;
import org.javelinstat.linalg.Interrupts;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.mixed.EffectProducts;
import org.javelinstat.mixed.PenalizedSystem;

/**
 * Finds the u that minimises the penalised deviance −2 log p(y | u) + |u|², by Newton's method with
 * step halving. A joint finder moves the mean's β too, as the border of its system. Each search
 * starts from the last one's linearisation. An instance serves one thread.
 */
final class ModeFinder {
  /** The log determinant is first order in the mode's error, so the mode must be near exact. */
  static final double EXACT = 1e-19;

  /** Below this promised decrease, a Newton step that does not shrink it has met rounding. */
  private static final double NEARLY_EXACT = 1e-10;

  /**
   * A last step that moves no linear predictor by more than this needs no pass of the family: its
   * square, which Taylor's formula misses in the curvature, is lost to rounding.
   */
  private static final double TINY_SHIFT = 1e-6;

  /**
   * A start this much worse than the last minimum, and from which a step promises as much, is
   * compared with the plain start.
   */
  private static final double SUSPECT_RISE = 20;

  /** Steadies the border when separation leaves some combination of β without weight. */
  private static final double BORDER_INFLATION = 1 + 1e-12;

  private static final int MOST_STEPS = 150;
  private static final int MOST_HALVINGS = 30;

  final PenalizedSystem system;
  final RowDerivatives rows;
  final EffectProducts products;

  /** The effects by their places, then the border's coefficients. */
  final double[] mode;

  /** The linear predictors at the mode. */
  final double[][] eta;

  private final LaplaceDesign design;
  private final RowLikelihood likelihood;
  private final double[][] border;
  private final int effects;
  private final boolean extrapolates;
  private final double[] origin;
  private final double[] gradient;
  private final double[] step;
  private final double[] pull;
  private final double[][] scratch;
  private final double[][] shiftedScore;
  private double[][] lambda = new double[0][];
  private double[][] fixed = new double[0][];
  private double value = Double.NaN;

  ModeFinder(LaplaceDesign design, RowLikelihood likelihood, boolean joint) {
    this.design = design;
    this.likelihood = likelihood;
    border = joint ? design.columns(MEAN) : new double[0][];
    effects = design.effects().size();
    extrapolates =
        likelihood.isUnitFree()
            && !design.isRandom(LaplaceDesign.DISPERSION)
            && !design.isRandom(LaplaceDesign.ZERO);
    system = design.effects().newSystem(border.length);
    rows = new RowDerivatives(design);
    products = new EffectProducts(design.effects(), design.predictorOfTerm());
    mode = new double[effects + border.length];
    origin = new double[mode.length];
    gradient = new double[mode.length];
    step = new double[mode.length];
    pull = new double[effects];
    eta = design.newRowValues();
    scratch = design.newRowValues();
    shiftedScore = design.newRowValues();
  }

  /** The columns whose coefficients follow the effects. */
  double[][] border() {
    return border;
  }

  /** Forgets the last search. The next starts from these effects, and falls back on zeros. */
  void restart(double[] startEffects, double[] startCoefficients) {
    System.arraycopy(startCoefficients, 0, origin, effects, border.length);
    System.arraycopy(origin, 0, mode, 0, mode.length);
    System.arraycopy(startEffects, 0, mode, 0, Math.min(effects, startEffects.length));
    value = Double.NaN;
  }

  /**
   * Returns the least penalised deviance, without the normaliser, or infinity if there is none. The
   * system is left factored at the mode.
   *
   * @param fixedParts the part of each linear predictor that does not move
   * @param tolerance the decrease that a Newton step may still promise
   */
  double find(double[][] factors, double[][] fixedParts, double tolerance) {
    lambda = factors;
    fixed = fixedParts;
    double last = value;
    value = Double.NaN;
    if (Double.isFinite(last)) {
      predict();
    }
    double found = evaluate();
    boolean suspect = !(found < last + SUSPECT_RISE) && !Arrays.equals(mode, origin);
    if (!Double.isFinite(found)) {
      found = betterOfOrigin(found);
      suspect = false;
    }
    value = Double.isFinite(found) ? descend(found, tolerance, suspect) : Double.POSITIVE_INFINITY;
    return value;
  }

  /** A Newton step from the last mode's linear predictors, which needs no pass of the family. */
  private void predict() {
    if (!system.factor(lambda)) {
      return;
    }
    predictors(scratch);
    for (int r = 0; r < eta.length; r++) {
      System.arraycopy(rows.score[r], 0, shiftedScore[r], 0, design.rows());
      for (int a = 0; a < eta.length && design.isRandom(r); a++) {
        addShift(rows.curvature[r][a], eta[a], scratch[a], shiftedScore[r]);
      }
    }
    newtonStep(shiftedScore);
    Vectors.addScaled(1, step, mode);
  }

  private static void addShift(double[] curvature, double[] from, double[] to, double[] score) {
    for (int i = 0; i < score.length; i++) {
      score[i] += curvature[i] * (from[i] - to[i]);
    }
  }

  private double betterOfOrigin(double found) {
    if (Arrays.equals(mode, origin)) {
      return found;
    }
    System.arraycopy(mode, 0, step, 0, mode.length);
    System.arraycopy(origin, 0, mode, 0, mode.length);
    double plain = evaluate();
    if (!Double.isFinite(found) || plain <= found) {
      return plain;
    }
    System.arraycopy(step, 0, mode, 0, mode.length);
    return evaluate();
  }

  private double descend(double start, double tolerance, boolean suspect) {
    double current = start;
    double promised = Double.POSITIVE_INFINITY;
    for (int iteration = 0; iteration < MOST_STEPS; iteration++) {
      Interrupts.check();
      boolean convex = factor(rows);
      double before = promised;
      promised = convex || factorWithPositiveWeights() ? newtonStep(rows.score) : Double.NaN;
      if (suspect && iteration == 0 && !(convex && promised < SUSPECT_RISE)) {
        return descend(betterOfOrigin(current), tolerance, false);
      }
      if (Double.isNaN(promised)) {
        break;
      }
      if (promised < tolerance || (promised < NEARLY_EXACT && promised > before / 4)) {
        return convex || tolerance > EXACT ? current : Double.POSITIVE_INFINITY;
      }
      if (convex && extrapolates && promised < NEARLY_EXACT * design.rows() && takeTinyStep()) {
        return factor(rows) ? current - promised : Double.POSITIVE_INFINITY;
      }
      current = halveUntilLower(current);
      if (!Double.isFinite(current)) {
        break;
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  /** Takes the step if it is tiny, and says whether it was. */
  private boolean takeTinyStep() {
    double[] shift = scratch[MEAN];
    Arrays.fill(shift, 0);
    addExpansion(step, scratch);
    for (double change : shift) {
      if (!(Math.abs(change) < TINY_SHIFT)) {
        return false;
      }
    }
    Vectors.addScaled(1, step, mode);
    Vectors.addScaled(1, shift, eta[MEAN]);
    rows.extrapolate(shift);
    return true;
  }

  /** Assembles the system with these weights, and factors it at the last Λ. */
  boolean factor(PenalizedSystem.ByPair weights) {
    return factor(system, weights, lambda);
  }

  /** The same for another system with this finder's border, at any Λ. */
  boolean factor(PenalizedSystem target, PenalizedSystem.ByPair weights, double[][] factors) {
    target.assemble(design.effects().columns(), border, weights);
    target.inflateBorder(BORDER_INFLATION);
    return target.factor(factors);
  }

  /** Away from the mode the curvature can be indefinite; its absolute diagonal still descends. */
  private boolean factorWithPositiveWeights() {
    for (int r = 0; r < eta.length; r++) {
      for (int i = 0; i < design.rows() && design.isRandom(r); i++) {
        scratch[r][i] = Math.abs(rows.curvature[r][r][i]);
      }
    }
    double[] none = shiftedScore[MEAN];
    Arrays.fill(none, 0);
    return factor(
        (s, t) ->
            design.predictorOf(s) == design.predictorOf(t) ? scratch[design.predictorOf(s)] : none);
  }

  /** Sets the step for these scores, and returns the decrease that it promises. */
  private double newtonStep(double[][] score) {
    project(score, gradient);
    design.effects().chains().multiply(lambda, mode, effects, pull);
    for (int j = 0; j < effects; j++) {
      gradient[j] -= pull[j];
    }
    System.arraycopy(gradient, 0, step, 0, step.length);
    system.forward(step);
    system.backward(step);
    return Vectors.dot(gradient, step);
  }

  private double halveUntilLower(double current) {
    double allowed = current + rounding();
    double length = 1;
    Vectors.addScaled(length, step, mode);
    for (int halving = 0; halving < MOST_HALVINGS; halving++) {
      double found = evaluate();
      if (found <= allowed && Double.isFinite(found)) {
        return found;
      }
      length /= 2;
      Vectors.addScaled(-length, step, mode);
    }
    return Double.POSITIVE_INFINITY;
  }

  /** How far rounding can move the last value. */
  double rounding() {
    return 1e-13 * (likelihood.magnitude() + design.rows());
  }

  private double evaluate() {
    predictors(eta);
    design.effects().chains().multiply(lambda, mode, effects, pull);
    return likelihood.evaluate(eta, rows) + Vectors.dot(pull, mode);
  }

  private void predictors(double[][] out) {
    for (int a = 0; a < out.length; a++) {
      System.arraycopy(fixed[a], 0, out[a], 0, design.rows());
    }
    addExpansion(mode, out);
  }

  /** Adds [ZΛ B] v to row values. */
  void addExpansion(double[] v, double[][] out) {
    products.addTo(lambda, v, out);
    for (int j = 0; j < border.length; j++) {
      Vectors.addScaled(v[effects + j], border[j], out[MEAN]);
    }
  }

  /** Sets {@code out} to [ZΛ B]' times row values. */
  void project(double[][] values, double[] out) {
    products.sumByLevel(values);
    products.project(lambda, out);
    for (int j = 0; j < border.length; j++) {
      out[effects + j] = Vectors.dot(border[j], values[MEAN]);
    }
  }
}
