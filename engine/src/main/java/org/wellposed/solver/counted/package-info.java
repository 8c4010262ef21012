/** Methods that regularize by a count of components or iterations. */
@NullMarked
package org.wellposed.solver.counted;

import org.jspecify.annotations.NullMarked;
