/** The model of the noise, and its estimators. */
@NullMarked
package org.wellposed.noise;

import org.jspecify.annotations.NullMarked;
