/** The solver for quadratic problems that are known by their products alone. */
@NullMarked
package org.wellposed.solver.krylov;

import org.jspecify.annotations.NullMarked;
