/** The solver for problems that a fast transform makes diagonal. */
@NullMarked
package org.wellposed.solver.transform;

import org.jspecify.annotations.NullMarked;
