package org.javelinstat.family;

/**
 * A family's natural predictor t as a function of the model's η, and the chain rule between them.
 * An instance holds the last η's derivatives, and serves one thread.
 */
public final class LinkChain {
  private final Link natural;
  private final Link link;
  private double first;
  private double second;
  private double third;

  /** The chain from a model's link to its family's, which is the identity, log or logit. */
  public LinkChain(Link natural, Link link) {
    this.natural = natural;
    this.link = link;
  }

  /** Whether t differs from η at all. */
  public boolean isNeeded() {
    return natural != link;
  }

  /** The t at η. Where the mean underflows, t goes on as a straight line. */
  public double natural(double given) {
    double eta = link.representable(given);
    double mean = link.mean(eta);
    double slope = link.slope(eta, mean);
    double bend = link.bend(eta, mean);
    double twist = link.twist(eta, mean, bend);
    first = 0;
    second = 0;
    third = 0;
    double t;
    if (natural == Link.IDENTITY) {
      first = slope;
      second = slope * bend;
      third = slope * twist;
      t = mean;
    } else {
      t = addLogarithm(1, mean, slope, bend, twist);
      if (natural == Link.LOGIT) {
        t += addLogarithm(-1, link.complement(eta, mean), -slope, bend, twist);
      }
    }
    if (eta != given) {
      second = 0;
      third = 0;
    }
    return t + first * (given - eta);
  }

  private double addLogarithm(int sign, double value, double slope, double bend, double twist) {
    double ratio = slope / value;
    first += sign * ratio;
    second += sign * ratio * (bend - ratio);
    third += sign * ratio * (twist - 3 * ratio * bend + 2 * ratio * ratio);
    return sign * Math.log(value);
  }

  /** Turns derivatives in t into derivatives in the last η. */
  public void apply(Jet jet) {
    jet.mmm = (jet.mmm * first * first + 3 * jet.mm * second) * first + jet.m * third;
    jet.mm = jet.mm * first * first + jet.m * second;
    jet.m *= first;
    jet.mmd = jet.mmd * first * first + jet.md * second;
    jet.md *= first;
    jet.mdd *= first;
  }

  /** The same for an expected second derivative, which has no term in the score. */
  public void applyToExpected(Jet jet) {
    jet.mmm = (jet.mmm * first * first + 2 * jet.mm * second) * first;
    jet.mm *= first * first;
    jet.mmd *= first * first;
  }
}
