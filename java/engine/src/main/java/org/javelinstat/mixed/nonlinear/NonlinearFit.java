package org.javelinstat.mixed.nonlinear;

import org.javelinstat.mixed.ConditionalModes;
import org.javelinstat.mixed.gaussian.GaussianFit;

/**
 * A fitted nonlinear mixed model.
 *
 * @param estimates the estimates, with the covariance of β from the linearised model
 * @param modes the random effects, and each row's fitted mean
 * @param gradient the derivatives of each row's mean in its parameters, at the modes
 */
public record NonlinearFit(GaussianFit estimates, ConditionalModes modes, double[] gradient) {}
