package org.wellposed.dsl

import org.wellposed.MisfitKind

/** How the distance between the model and the data is measured. */
public typealias Misfit = MisfitKind

/** The sum of the squared weighted residuals. */
public val leastSquares: Misfit get() = MisfitKind.LEAST_SQUARES

/** For counts: the Poisson deviance. Only the model must be positive, and zeros are data. */
public val poisson: Misfit get() = MisfitKind.POISSON

/** Squares near the noise's own size, and magnitudes beyond it, so that outliers have little pull. */
public val robust: Misfit get() = MisfitKind.ROBUST

/** The `misfit` of this block. By default [leastSquares]. */
context(settings: Settings)
public var misfit: Misfit
    get() = settings.read("misfit")
    set(value) = settings.write("misfit", value)
