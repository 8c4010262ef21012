/** What a solver offers, the plan that picks one, and the methods. */
@NullMarked
package org.wellposed.solver;

import org.jspecify.annotations.NullMarked;
