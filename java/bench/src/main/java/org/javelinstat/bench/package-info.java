/** JMH benchmarks of the engine's kernels. May use any package of the engine. */
package org.javelinstat.bench;
