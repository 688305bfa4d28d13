package org.javelinstat.policy;

/**
 * The data of an experiment with two arms.
 *
 * @param x the columns of the covariates
 * @param treatment 0 or 1 for each row
 * @param outcome one value for each row
 * @param propensity each row's chance of treatment
 */
public record Study(double[][] x, double[] treatment, double[] outcome, double[] propensity) {}
