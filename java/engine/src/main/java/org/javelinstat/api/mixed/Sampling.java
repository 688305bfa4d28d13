package org.javelinstat.api.mixed;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.javelinstat.arguments.Require;
import org.javelinstat.family.Family;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.mixed.laplace.Response;

/** How a generalised or distributional model's responses arise from their predictor. */
record Sampling(Distribution distribution, LinkFunction link, double[] trials, double[] weights) {
  static Sampling of(Distribution distribution, LinkFunction link, int rows) {
    return new Sampling(
        Objects.requireNonNull(distribution, "distribution"),
        Objects.requireNonNull(link, "link"),
        Vectors.filled(rows, 1),
        Vectors.filled(rows, 1));
  }

  private boolean hasTrials() {
    return distribution == Distribution.BINOMIAL || distribution == Distribution.BETA_BINOMIAL;
  }

  Sampling withTrials(int[] given) {
    Require.that(hasTrials(), "`trials` need a binomial or beta-binomial response.");
    int[] counts = Inputs.atLeast(1, "trials", given, trials.length);
    return new Sampling(
        distribution, link, Arrays.stream(counts).asDoubleStream().toArray(), weights);
  }

  Sampling withWeights(double[] given) {
    return new Sampling(distribution, link, trials, Inputs.weights(given, trials.length));
  }

  double[] sizes() {
    return IntStream.range(0, trials.length).mapToDouble(i -> trials[i] * weights[i]).toArray();
  }

  Response response(double[] values, boolean inflated) {
    double[] y = Inputs.finite("response", values, trials.length);
    Family family = distribution.engine();
    for (int i = 0; i < y.length; i++) {
      y[i] /= trials[i];
      if (weights[i] > 0 && !family.supports(y[i]) && !(inflated && y[i] == 0)) {
        throw Inputs.badEntry(
            "response",
            hasTrials() ? "from 0 to the trials" : family.support().requirement(),
            i,
            values[i]);
      }
    }
    return Response.ofRows(y, trials, weights);
  }
}
