/**
 * Linear mixed models: the profiled REML and ML criteria on cross-products formed once. May use
 * {@code mixed} and what it uses.
 */
package org.javelinstat.mixed.gaussian;
