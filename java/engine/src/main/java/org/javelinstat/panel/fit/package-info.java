/**
 * The staggered difference-in-differences estimators. They read the panel once, for its cohort
 * moments, and never form the design. May use {@code panel} and {@code linalg}.
 */
package org.javelinstat.panel.fit;
