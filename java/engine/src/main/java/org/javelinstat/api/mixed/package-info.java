/**
 * Linear, generalised, distributional and nonlinear mixed models. Describe the rows with a {@link
 * org.javelinstat.api.mixed.Predictor}, make a model of it, and fit a response. Arrays are copied
 * on the way in and out, so models and fits may be shared between threads.
 */
package org.javelinstat.api.mixed;
