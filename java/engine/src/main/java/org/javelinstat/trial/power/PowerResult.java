package org.javelinstat.trial.power;

import java.util.List;
import java.util.Optional;

/**
 * What a power study found.
 *
 * @param power the share of the converged fits that were significant
 * @param fits each replicate's fit
 * @param cellMeans each cell's mean response over all replicates
 * @param rows each replicate's responses in table order; empty unless they were asked for
 * @param stop why the study ended early, if it did; the other fields then cover the fits finished
 */
public record PowerResult(
    PowerEstimate power,
    List<Fit> fits,
    double[] cellMeans,
    List<double[]> rows,
    Optional<StopRules.Stop> stop) {}
