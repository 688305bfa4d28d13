package org.javelinstat.api.trial;

/**
 * One simulated data set, with an element for each observation in the order of R's rows.
 *
 * @param cluster the cluster, from 0
 * @param period the period, from 0
 * @param group the arm from 0 or, where clusters cross over, 1 if treated
 * @param response the response
 */
public record TrialData(int[] cluster, int[] period, int[] group, double[] response) {}
