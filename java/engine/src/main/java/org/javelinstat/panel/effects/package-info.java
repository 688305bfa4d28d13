/**
 * Summaries of a fit's cohort-by-period effects: event studies, cohort means and contrasts, with
 * pointwise and simultaneous intervals. Uses family, linalg and random.
 */
package org.javelinstat.panel.effects;
