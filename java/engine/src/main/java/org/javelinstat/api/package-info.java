/**
 * What the areas of the public API share. The API is this package and those below it; every other
 * package of the engine is internal and may change in any release.
 *
 * <p>Matrices are column-major {@code double[]} and codes are zero-based {@code int[]}. Models and
 * options are immutable and may be shared between threads. A wrong shape or value raises {@link
 * IllegalArgumentException}, and an interrupted computation {@link
 * java.util.concurrent.CancellationException}.
 */
package org.javelinstat.api;
