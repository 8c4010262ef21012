/** Checks of a solution against its data. */
@NullMarked
package org.wellposed.diagnosis;

import org.jspecify.annotations.NullMarked;
