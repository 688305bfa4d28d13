package org.javelinstat.panel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Where a dummy of a design is 1: in group g, from period from[g] up to to[g]. Group 0 is the never
 * treated, and group r + 1 is cohort r. A dummy of the fused design XM is a sum of those of X, and
 * has this form too.
 */
public record Span(int[] from, int[] to) {
  /** Returns the number of periods covered in a group. */
  public int length(int group) {
    return to[group] - from[group];
  }

  /** Returns the span of a constant. */
  public static Span everywhere(PanelLayout layout) {
    return rectangle(layout, 0, layout.cohorts() + 1, 0, layout.periods());
  }

  /** Returns the spans of the R cohort dummies. */
  public static List<Span> cohorts(PanelLayout layout, boolean fused) {
    List<Span> spans = new ArrayList<>();
    for (int g = 1; g <= layout.cohorts(); g++) {
      spans.add(rectangle(layout, fused ? 1 : g, g + 1, 0, layout.periods()));
    }
    return spans;
  }

  /** Returns the spans of the dummies of all periods but the first. */
  public static List<Span> periods(PanelLayout layout, boolean fused) {
    List<Span> spans = new ArrayList<>();
    for (int t = 1; t < layout.periods(); t++) {
      spans.add(rectangle(layout, 0, layout.cohorts() + 1, fused ? 1 : t, t + 1));
    }
    return spans;
  }

  /** Returns each cohort's treated periods. */
  public static List<Span> treatedSpells(PanelLayout layout) {
    List<Span> spans = new ArrayList<>();
    for (int g = 1; g <= layout.cohorts(); g++) {
      spans.add(rectangle(layout, g, g + 1, layout.start(g - 1), layout.periods()));
    }
    return spans;
  }

  /** Returns the spans of the K cell dummies. */
  public static List<Span> cells(PanelLayout layout, boolean fused) {
    List<Span> spans = new ArrayList<>();
    for (int g = 1; g <= layout.cohorts(); g++) {
      int start = layout.start(g - 1);
      for (int t = start; t < layout.periods(); t++) {
        Span span = rectangle(layout, g, g + 1, t, fused ? layout.periods() : t + 1);
        for (int later = g + 1; fused && t == start && later <= layout.cohorts(); later++) {
          span.from[later] = layout.start(later - 1);
          span.to[later] = layout.periods();
        }
        spans.add(span);
      }
    }
    return spans;
  }

  private static Span rectangle(PanelLayout layout, int first, int end, int from, int to) {
    Span span = new Span(new int[layout.cohorts() + 1], new int[layout.cohorts() + 1]);
    Arrays.fill(span.from, first, end, from);
    Arrays.fill(span.to, first, end, to);
    return span;
  }
}
