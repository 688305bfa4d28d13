/** The jobs of staggered adoption: simulated panels, fits and their effects. */
package org.javelinstat.bridge.panel;
