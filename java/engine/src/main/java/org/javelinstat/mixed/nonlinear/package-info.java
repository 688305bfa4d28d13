/** Nonlinear mixed models with Gaussian errors. May use the mixed, optim and linalg packages. */
package org.javelinstat.mixed.nonlinear;
