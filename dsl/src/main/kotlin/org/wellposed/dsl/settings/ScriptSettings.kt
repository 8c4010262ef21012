// Scripts import these setters, which let a block say `background = background` beside a val of that name. They would
// also capture an assignment to a var of that name, so a script that declares one does without them.
package org.wellposed.dsl.settings

import org.wellposed.dsl.Misfit
import org.wellposed.dsl.Reals
import org.wellposed.dsl.Settings
import org.wellposed.dsl.WRITE_ONLY
import kotlin.DeprecationLevel.HIDDEN

/** How the distance from the data is measured. By default `leastSquares`. */
public var Settings.misfit: Misfit
    @Deprecated(WRITE_ONLY, level = HIDDEN)
    get() = read("misfit")
    set(value) = write("misfit", value)

/** What the data hold beside K f: fitted terms, or a known signal, function or number. */
public var Settings.background: Reals
    @Deprecated(WRITE_ONLY, level = HIDDEN)
    get() = read("background")
    set(value) = write("background", value)
