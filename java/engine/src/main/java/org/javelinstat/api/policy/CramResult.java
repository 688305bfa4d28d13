package org.javelinstat.api.policy;

/**
 * One run of the Cram method.
 *
 * @param policy the policy learned from all the data
 * @param evaluation its estimated worth
 * @param policies rows by batches + 1: the baseline, then the policy after each batch
 * @param batch each row's batch, from 0
 * @param undefinedFits how many fits left some row's effect undefined, and so untreated
 */
public record CramResult(
    Policy policy, PolicyValue evaluation, double[] policies, int[] batch, int undefinedFits) {}
