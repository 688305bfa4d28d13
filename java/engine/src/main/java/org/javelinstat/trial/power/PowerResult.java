package org.javelinstat.trial.power;

import java.util.List;
import java.util.Optional;

/**
 * What a power study found.
 *
 * @param power the share of the converged fits that were significant
 * @param effectPowers the same for each effect, by its adjusted p-value
 * @param fits each replicate's fit
 * @param measures for each measure asked for, each replicate's values
 * @param cellMeans each cell's mean response over all replicates
 * @param rows each replicate's responses in table order; empty unless they were asked for
 * @param clipped how many responses drawn had a mean outside the outcome's range
 * @param stop why the study ended early, if it did; the other fields then cover the fits finished
 */
public record PowerResult(
    PowerEstimate power,
    List<PowerEstimate> effectPowers,
    List<Fit> fits,
    List<List<double[]>> measures,
    double[] cellMeans,
    List<double[]> rows,
    long clipped,
    Optional<StopRules.Stop> stop) {}
