/** The jobs of mixed models: fits, tests, intervals and resampling. */
package org.javelinstat.bridge.mixed;
