package org.javelinstat.bridge;

import java.util.Arrays;
import org.javelinstat.random.Bernoulli;
import org.javelinstat.random.Binomial;
import org.javelinstat.random.Gamma;
import org.javelinstat.random.Multinomial;
import org.javelinstat.random.Poisson;
import org.javelinstat.random.RRandom;
import org.javelinstat.random.Sampler;

/** Raw draws from the engine's stream, with which it is compared with R's own. */
final class RandomJob {
  private RandomJob() {}

  static Job find(String name) {
    return switch (name) {
      case "draw" -> RandomJob::draw;
      case "jump" -> RandomJob::jump;
      default -> null;
    };
  }

  /** Gives {@code n} values of the R function {@code sampler}, with parameters a and b. */
  private static RList draw(RList args, JobContext context) {
    RRandom random = context.random();
    int n = args.integer("n");
    RList.Builder result = RList.builder();
    switch (args.text("sampler")) {
      case "sample.int" ->
          result.put("values", random.sample(args.integer("a"), n, args.flag("b")));
      case "rmultinom" -> result.put("values", multinomials(args, n, random));
      default -> result.put("values", values(args, n, random));
    }
    return result.build();
  }

  private static RList jump(RList args, JobContext context) {
    return RList.builder()
        .put("stream", context.random().nextStream().state())
        .put("substream", context.random().nextSubStream().state())
        .build();
  }

  private static int[] multinomials(RList args, int n, RRandom random) {
    double[] weights = args.doubles("b");
    Multinomial multinomial = new Multinomial(weights);
    int[] counts = new int[Math.multiplyExact(n, weights.length)];
    for (int i = 0; i < n; i++) {
      int[] column = multinomial.draw(random, args.integer("a"));
      System.arraycopy(column, 0, counts, i * column.length, column.length);
    }
    return counts;
  }

  /** Parameters of length one take the bulk path, where there is one; longer ones recycle. */
  private static double[] values(RList args, int n, RRandom random) {
    String name = args.text("sampler");
    double[] a = args.has("a") ? args.doubles("a") : new double[1];
    double[] b = args.has("b") ? args.doubles("b") : new double[1];
    double[] values = new double[n];
    if (a.length > 1 || b.length > 1) {
      Arrays.setAll(values, i -> single(name, a[i % a.length], b[i % b.length], random));
    } else if (name.equals("rnorm")) {
      random.fillNormal(values, 0, n, a[0], b[0]);
    } else {
      prepared(name, a[0], b[0]).fill(random, values, 0, n);
    }
    return values;
  }

  private static Sampler prepared(String name, double a, double b) {
    return switch (name) {
      case "rbinom" -> a == 1 ? new Bernoulli(b) : new Binomial(a, b);
      case "rpois" -> new Poisson(a);
      case "rgamma" -> new Gamma(a, b);
      default -> random -> single(name, a, b, random);
    };
  }

  private static double single(String name, double a, double b, RRandom random) {
    return switch (name) {
      case "runif" -> random.uniform(a, b);
      case "rnorm" -> random.normal(a, b);
      case "rexp" -> random.exponential();
      case "rbinom" -> random.binomial(a, b);
      case "rpois" -> random.poisson(a);
      case "rgamma" -> random.gamma(a, b);
      case "rnbinom" -> random.negativeBinomialByProbability(a, b);
      case "rnbinom_mu" -> random.negativeBinomial(a, b);
      case "rt" -> random.studentT(a);
      default -> throw new IllegalArgumentException("There is no `sampler` called " + name + ".");
    };
  }
}
