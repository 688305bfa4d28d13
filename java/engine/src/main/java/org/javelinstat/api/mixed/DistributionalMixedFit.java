package org.javelinstat.api.mixed;

import java.util.Arrays;
import java.util.List;
import org.javelinstat.api.Run;
import org.javelinstat.family.Family;
import org.javelinstat.family.Link;
import org.javelinstat.mixed.laplace.DistributionalFit;
import org.javelinstat.mixed.simulate.EffectSampler;
import org.javelinstat.mixed.simulate.MixedSimulator;
import org.javelinstat.mixed.simulate.ResponseSampler;
import org.javelinstat.random.RRandom;

/** A fitted {@link DistributionalMixedModel}. */
public final class DistributionalMixedFit extends MixedFit {
  private final FittedPredictor zero;
  private final FittedPredictor dispersion;
  private final Sampling sampling;
  private final double[] shape;
  private final boolean inflated;

  DistributionalMixedFit(
      List<FittedPredictor> parts, Sampling sampling, DistributionalFit fit, boolean inflated) {
    super(parts.get(0), fit.criterion(), fit.converged());
    this.zero = parts.get(1);
    this.dispersion = parts.get(2);
    this.sampling = sampling;
    this.inflated = inflated;
    int end = fit.parameters().length;
    shape =
        Arrays.copyOfRange(
            fit.parameters(), end - sampling.distribution().engine().shapeCount(), end);
  }

  /** {@return the estimates of the zero inflation, which are empty if there is none} */
  public Estimates zeroInflation() {
    return zero.estimates();
  }

  /** {@return the estimates of the log dispersion, which are empty if there is none} */
  public Estimates dispersion() {
    return dispersion.estimates();
  }

  /** {@return glmmTMB's further parameters ψ: for the Tweedie, the logit of p − 1} */
  public double[] shape() {
    return shape.clone();
  }

  /** {@return the logit of the chance of a structural zero in other rows} */
  public double[] zeroPredictor(Predictor rows) {
    if (!inflated) {
      throw new IllegalStateException("The model has no zero inflation.");
    }
    return zero.predict(rows);
  }

  /** {@return the log dispersion of other rows} */
  public double[] dispersionPredictor(Predictor rows) {
    return dispersion.predict(rows);
  }

  @Override
  public double[] fitted() {
    Family family = sampling.distribution().engine().withShape(shape);
    Link link = sampling.link().engine();
    double[] means = mean.predict(mean.rows());
    double[] logits = zero.predict(zero.rows());
    double[] logs = dispersion.predict(dispersion.rows());
    Arrays.setAll(
        means,
        i ->
            family.responseMean(link.mean(means[i]), Math.exp(logs[i]))
                * (inflated ? Link.LOGIT.mean(-logits[i]) : 1));
    return means;
  }

  /** {@return new responses with new random effects, an array for each replicate} */
  public double[][] simulate(int replicates, Run run) {
    double[][] draws = FittedPredictor.room(replicates);
    ResponseSampler exact = new ResponseSampler.Exact();
    MixedSimulator zeros =
        inflated
            ? zero.simulator(exact)
            : new MixedSimulator(
                new double[0], new EffectSampler(List.of(), new double[0], 1), exact);
    MixedSimulator simulator =
        mean.simulator(
            new ResponseSampler.Distributional(
                sampling.distribution().engine().withShape(shape),
                sampling.link().engine(),
                sampling.trials(),
                zeros,
                dispersion.simulator(exact)));
    RRandom random = RRandom.seeded(run.seed());
    for (int r = 0; r < replicates; r++) {
      draws[r] = simulator.draw(random);
    }
    return draws;
  }
}
