/** What is minimized, as a value: a misfit, terms of a penalty, and bounds. */
@NullMarked
package org.wellposed.objective;

import org.jspecify.annotations.NullMarked;
