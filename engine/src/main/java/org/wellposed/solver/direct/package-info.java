/** Solvers that factorize a stored matrix. */
@NullMarked
package org.wellposed.solver.direct;

import org.jspecify.annotations.NullMarked;
