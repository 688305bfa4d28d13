package org.javelinstat.mixed.laplace;

import static org.javelinstat.mixed.laplace.LaplaceDesign.DISPERSION;
import static org.javelinstat.mixed.laplace.LaplaceDesign.MEAN;
import static org.javelinstat.mixed.laplace.LaplaceDesign.ZERO;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.javelinstat.linalg.ColumnBasis;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.mixed.RandomEffects;
import org.javelinstat.mixed.RandomTerm;

/** A distributional model's deviance under one choice of its terms' forms, and its start. */
final class DistributionalWorkspace {
  /**
   * A normal deviation held "at zero" is this share of the response's. The estimates then differ
   * from their limit by about its square, and rounding costs about as much.
   */
  private static final double NEGLIGIBLE_DEVIATION = 3e-4;

  /** Zero inflation starts from this share of the zeros, ... */
  private static final double STRUCTURAL_SHARE = 0.5;

  /** ... and from no less than this probability, below which its likelihood is nearly flat. */
  private static final double LEAST_INFLATION = 0.05;

  final LaplaceDesign design;
  final LaplaceDeviance deviance;
  final ParameterLayout layout;
  final MomentStart moments;

  /** Which parameters of θ belong to terms that keep their own form. */
  final boolean[] kept;

  private final DistributionalSpec spec;
  private final Response response;
  private final double[] sizes;

  /** The rows that tell of the mean: under zero inflation, those that are not zero. */
  private final Response.Rows telling;

  private final RowLikelihood rows;

  /** The predictors' bases come as in {@link LaplaceDesign}. */
  DistributionalWorkspace(
      DistributionalSpec spec,
      Response response,
      double[] sizes,
      ColumnBasis[] bases,
      boolean[] kept) {
    this.spec = spec;
    this.response = response;
    this.sizes = sizes;
    this.kept = kept;
    telling = tellingRows();
    moments = MomentStart.of(spec.family(), spec.link(), telling);
    PredictorDesign[] parts = {spec.mean(), spec.dispersion(), spec.zero()};
    List<RandomTerm> given = new ArrayList<>();
    List<RandomTerm> searched = new ArrayList<>();
    int[] owners =
        new int
            [parts[MEAN].terms().size()
                + parts[ZERO].terms().size()
                + parts[DISPERSION].terms().size()];
    int at = 0;
    for (int a : ParameterLayout.REPORTED) {
      for (RandomTerm term : parts[a].terms()) {
        boolean keeps = ParameterLayout.any(kept, at, term.covariance().count());
        at += term.covariance().count();
        owners[given.size()] = a;
        given.add(term);
        searched.add(
            keeps
                ? term
                : new RandomTerm(
                    term.level(), term.levels(), term.columns(), term.covariance().searchForm()));
      }
    }
    List<LaplaceDesign.Predictor> predictors = new ArrayList<>();
    for (int a = 0; a < parts.length; a++) {
      boolean heldNearZero = a == DISPERSION && spec.family().hasDispersion() && parts[a].isEmpty();
      double[] offset =
          heldNearZero
              ? Vectors.filled(sizes.length, Math.log(NEGLIGIBLE_DEVIATION * moments.dispersion()))
              : parts[a].offset();
      predictors.add(new LaplaceDesign.Predictor(bases[a], offset));
    }
    design =
        new LaplaceDesign(
            predictors, new RandomEffects(searched, sizes, Vectors.sum(sizes)), owners);
    rows = new RowLikelihood(design, spec.family(), spec.link());
    rows.setResponse(response);
    deviance = newDeviance(spec.reml());
    deviance.restart(new double[0], design.constantFit(MEAN, moments.predictor(), sizes));
    layout = new ParameterLayout(design, deviance, given);
  }

  private LaplaceDeviance newDeviance(boolean integrated) {
    return new LaplaceDeviance(design, LaplaceLikelihood.observed(design, rows, integrated));
  }

  ScoreInformation newInformation() {
    return new ScoreInformation(design, deviance, rows, response.rows().weights());
  }

  /** These weights multiply log densities, so the moments take them relative to their mean. */
  private Response.Rows tellingRows() {
    Response.Rows all = response.rows();
    double[] weights = all.weights().clone();
    double count = 0;
    for (int i = 0; i < weights.length; i++) {
      weights[i] = all.y()[i] == 0 && !spec.zero().isEmpty() ? 0 : weights[i];
      count += Math.signum(weights[i]);
    }
    Vectors.setScaled(count / Vectors.sum(weights), weights, weights);
    return new Response.Rows(all.y(), all.trials(), weights);
  }

  /** The internal parameters to start from: a GLM's, but with the random effects at their modes. */
  double[] start() {
    double[] beta = design.constantFit(MEAN, moments.predictor(), sizes);
    LaplaceDeviance joint = spec.reml() ? deviance : newDeviance(true);
    joint.restart(new double[0], beta);
    double deviation = MomentStart.DEVIATION;
    double dispersion = moments.dispersion();
    double[] mode = new double[0];
    if (joint.approachMode(pack(joint, deviation, beta, dispersion), MomentStart.TOLERANCE)) {
      mode = joint.likelihood.finder.mode.clone();
      beta = Arrays.copyOfRange(mode, design.effects().size(), mode.length);
      dispersion =
          MomentStart.dispersion(
              spec.family(), spec.link(), telling, joint.likelihood.finder.eta[MEAN]);
    } else {
      deviation /= 100;
    }
    deviance.restart(mode, beta);
    return pack(deviance, deviation, beta, dispersion);
  }

  private double[] pack(
      LaplaceDeviance target, double deviation, double[] beta, double dispersion) {
    double[] deviations = new double[design.predictorOfTerm().length];
    for (int t = 0; t < deviations.length; t++) {
      deviations[t] = deviation * (design.predictorOf(t) == MEAN ? moments.unit() : 1);
    }
    double[] x = Arrays.copyOf(design.effects().independent(deviations), target.count());
    double[][] blocks = {
      beta,
      design.constantFit(DISPERSION, Math.log(dispersion), sizes),
      design.constantFit(ZERO, startInflation(), sizes)
    };
    for (int a = 0; a < blocks.length; a++) {
      System.arraycopy(
          blocks[a],
          0,
          x,
          target.firstCoefficient(a),
          target.firstCoefficient(a + 1) - target.firstCoefficient(a));
    }
    double[] shape = spec.family().startShape();
    System.arraycopy(shape, 0, x, x.length - shape.length, shape.length);
    return x;
  }

  private double startInflation() {
    Response.Rows all = response.rows();
    double zeros = 0;
    for (int i = 0; i < sizes.length; i++) {
      zeros += all.y()[i] == 0 ? all.weights()[i] : 0;
    }
    double share =
        zeros / Vectors.sum(all.weights()) * (spec.family().supports(0) ? STRUCTURAL_SHARE : 1);
    double chance = Math.max(LEAST_INFLATION, share);
    return Math.log(chance / (1 - chance));
  }
}
