/** Solvers that split off what is not quadratic. One of them takes every objective. */
@NullMarked
package org.wellposed.solver.splitting;

import org.jspecify.annotations.NullMarked;
