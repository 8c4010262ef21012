package org.wellposed.dsl

import org.wellposed.operator.LinearOperator
import java.lang.reflect.Modifier
import java.util.function.BiFunction
import java.util.function.DoubleBinaryOperator
import java.util.function.DoubleUnaryOperator
import java.util.function.ToDoubleFunction
import java.util.function.UnaryOperator
import java.util.stream.Stream
import kotlin.jvm.internal.Lambda
import kotlin.streams.asStream
import org.wellposed.Problem as EngineProblem
import org.wellposed.kernel.ContinuousKernel as EngineKernel
import org.wellposed.rule.Trial as EngineTrial
import org.wellposed.signal.Signal as EngineSignal

/**
 * A user's lambda on its way into the engine. An experiment makes the lambda anew for every run, so two are equal when
 * they are the same code over equal captured values: that is what lets the runs share a kernel.
 *
 * @property name that of a method of the user's own, with which the engine's messages about it start
 */
internal abstract class UserCode(val lambda: Function<*>, val name: String? = null) {
    /** Where the script has declared the method of this [name]. */
    val place = name?.let { Place() }

    private val identity = identityOf(lambda)

    final override fun equals(other: Any?) = other is UserCode && identity == other.identity

    final override fun hashCode() = identity.hashCode()

    private fun identityOf(value: Any?): Any? {
        if (value !is Function<*> || !(value.javaClass.isHidden || value is Lambda<*>)) return value
        val captured = value.javaClass.declaredFields.filter { !Modifier.isStatic(it.modifiers) }
        if (!captured.all { it.trySetAccessible() }) return value
        return listOf(value.javaClass) + captured.map { identityOf(it.get(value)) }
    }
}

internal class OfOne(private val function: (Double) -> Number) :
    UserCode(function),
    DoubleUnaryOperator {
    override fun applyAsDouble(x: Double) = function(x).toDouble()
}

internal class OfTwo(private val function: (Double, Double) -> Number, name: String? = null) :
    UserCode(function, name),
    DoubleBinaryOperator {
    override fun applyAsDouble(x: Double, y: Double) = function(x, y).toDouble()
}

internal class OfVector(private val setting: String, private val function: (DoubleArray) -> Reals) :
    UserCode(function),
    UnaryOperator<DoubleArray> {
    override fun apply(x: DoubleArray) = vectorOf(setting, function(x))
}

internal class OfKernel<T>(private val function: (ContinuousKernel, Int) -> T) :
    UserCode(function),
    BiFunction<EngineKernel, Int, T> {
    override fun apply(kernel: EngineKernel, n: Int) = function(ContinuousKernel(kernel), n)
}

internal class OfTrial(name: String, private val function: (Trial) -> Number) :
    UserCode(function, name),
    ToDoubleFunction<EngineTrial> {
    override fun applyAsDouble(trial: EngineTrial) = function(Trial(trial)).toDouble()
}

internal class OfSignal(name: String, private val function: (Signal, Double) -> Reals) :
    UserCode(function, name),
    BiFunction<EngineSignal, Double, EngineSignal> {
    override fun apply(v: EngineSignal, t: Double) = signalOf("its result", function(Signal(v), t)).engine
}

internal class OfOperator(name: String, private val function: (Operator, Signal) -> Sequence<Reals>) :
    UserCode(function, name),
    BiFunction<LinearOperator, EngineSignal, Stream<EngineSignal>> {
    override fun apply(k: LinearOperator, g: EngineSignal) =
        function(Operator(k), Signal(g)).map { signalOf("an iterate", it).engine }.asStream()
}

internal class OfProblem(name: String, private val function: (Problem) -> Reals) :
    UserCode(function, name),
    java.util.function.Function<EngineProblem, Any> {
    override fun apply(p: EngineProblem): Any = when (val result = function(Problem.handedToSolver(p))) {
        is Solution -> result.engine
        is Problem -> result.solve().engine
        else -> signalOf("its result", result).engine
    }
}
