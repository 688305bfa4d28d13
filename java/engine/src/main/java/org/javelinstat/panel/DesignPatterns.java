package org.javelinstat.panel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.javelinstat.panel.PanelLayout.Block;

/**
 * A model matrix in factored form, whose size does not grow with the number of units.
 *
 * <p>A pattern is a function h(group, period), where group 0 is the never treated and group r + 1
 * is cohort r. Every column of the matrix is a pattern, alone or times one of the unit's
 * covariates. Fusion sums patterns and whitening shifts them, so both keep this form.
 *
 * @param values the patterns, one to a column of (R + 1) T rows with time fastest
 * @param plain the column of the matrix that is each pattern alone, or {@link #NONE}
 * @param products the first of the d columns that are each pattern times a covariate, or {@link
 *     #NONE}
 * @param firstCentred the first pattern whose covariates are centred in the cohort
 * @param columns the matrix's number of columns
 */
public record DesignPatterns(
    double[] values, int[] plain, int[] products, int firstCentred, int columns) {
  /** Marks a column that the matrix lacks. */
  public static final int NONE = -1;

  /** Which model matrix is meant. */
  public enum Form {
    /** The design X. */
    FULL,
    /** XM, the design in the fusion basis. */
    FUSED,
    /** X without its products with covariates. */
    MAIN,
    /** As {@link #MAIN}, with each cohort's cell dummies summed into one. */
    POOLED
  }

  /**
   * Factors a model matrix from which 1 - rho times each unit's mean is taken.
   *
   * @param rho sqrt(s2 / (s2 + T c2)) to whiten, or 1 to leave the matrix as it is
   */
  public static DesignPatterns of(PanelLayout layout, Form form, double rho) {
    int d = layout.covariates();
    int dummies = layout.offset(Block.COVARIATE);
    int effects = form == Form.POOLED ? layout.cohorts() : layout.cells();
    boolean interacts = form == Form.FULL || form == Form.FUSED;
    int firstEffect = interacts ? layout.offset(Block.CELL) : dummies + d;

    // The patterns are the cohort and period dummies, a constant, and the effects' dummies.
    int[] plain = new int[dummies + 1 + effects];
    int[] products = new int[plain.length];
    for (int j = 0; j < dummies; j++) {
      plain[j] = j;
      products[j] = interacts ? layout.offset(Block.COHORT_BY_COVARIATE) + j * d : NONE;
    }
    plain[dummies] = NONE;
    products[dummies] = dummies;
    for (int k = 0; k < effects; k++) {
      plain[dummies + 1 + k] = firstEffect + k;
      products[dummies + 1 + k] = interacts ? layout.offset(Block.CELL_BY_COVARIATE) + k * d : NONE;
    }
    double[] values = patterns(layout, form, rho);
    int columns = interacts ? layout.columns() : firstEffect + effects;
    return new DesignPatterns(values, plain, products, dummies + 1, columns);
  }

  private static double[] patterns(PanelLayout layout, Form form, double rho) {
    boolean fused = form == Form.FUSED;
    List<Span> spans = new ArrayList<>(Span.cohorts(layout, fused));
    spans.addAll(Span.periods(layout, fused));
    spans.add(Span.everywhere(layout));
    spans.addAll(form == Form.POOLED ? Span.treatedSpells(layout) : Span.cells(layout, fused));
    int periods = layout.periods();
    int rows = Math.multiplyExact(layout.cohorts() + 1, periods);
    double[] values = new double[Math.multiplyExact(rows, spans.size())];
    int first = 0;
    for (Span span : spans) {
      for (int g = 0; g <= layout.cohorts(); g++, first += periods) {
        if (span.length(g) > 0) {
          double shift = (1 - rho) * ((double) span.length(g) / periods);
          Arrays.fill(values, first, first + periods, -shift);
          Arrays.fill(values, first + span.from()[g], first + span.to()[g], 1 - shift);
        }
      }
    }
    return values;
  }
}
