package org.javelinstat.mixed.profile;

import org.javelinstat.mixed.MixedDesign;
import org.javelinstat.mixed.Surface;

/** A model at its maximum likelihood. Any thread may ask it for a surface or a profile. */
interface Likelihood {
  /** The design, none of whose fixed columns is aliased. */
  MixedDesign design();

  /** The estimate of θ. */
  double[] theta();

  /** What θ is relative to. */
  double scale();

  /** Whether the residual standard deviation is a parameter. */
  boolean hasSigma();

  /** That deviation, from the last parameter of a surface. */
  double sigma(double logDispersion);

  /** A new surface for the same model with its terms parameterised otherwise, at their θ. */
  Surface surface(MixedDesign variant, double[] theta);

  /** A new profile of one coefficient. */
  Profile coefficient(int column);

  /** The columns of X, less one. */
  default double[][] columnsWithout(int column) {
    double[][] columns = design().fixed();
    double[][] others = new double[columns.length - 1][];
    for (int j = 0; j < others.length; j++) {
      others[j] = columns[j < column ? j : j + 1];
    }
    return others;
  }
}
