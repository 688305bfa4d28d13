/** Dense and sparse factorisations on flat, column-major arrays. Uses no other engine package. */
package org.javelinstat.linalg;
