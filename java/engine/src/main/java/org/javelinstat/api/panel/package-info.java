/** Difference-in-differences with staggered adoption: R's {@code fetwfe} and its relatives. */
package org.javelinstat.api.panel;
