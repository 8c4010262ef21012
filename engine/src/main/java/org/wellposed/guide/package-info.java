/** Graphs that are learnt from a first reconstruction. */
@NullMarked
package org.wellposed.guide;

import org.jspecify.annotations.NullMarked;
