/** The normal equations that iterative solvers share, and their preconditioners. */
@NullMarked
package org.wellposed.solver.normal;

import org.jspecify.annotations.NullMarked;
