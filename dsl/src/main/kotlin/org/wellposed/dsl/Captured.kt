package org.wellposed.dsl

import org.wellposed.linalg.Workspace
import java.util.concurrent.ConcurrentHashMap

/**
 * What a problem's lambdas could read when it was declared. A script may change a `var` or an array before the problem
 * is solved, as an experiment's block does for each run. The declared values are then put back for as long as the
 * engine is at work. What the lambdas change themselves, such as a counter or a log, is left alone.
 */
internal class Captured private constructor(val values: Map<Variable, Value>) {
    /** [remembered] may know a variable's value already, so that equal copies of an array are kept once. */
    constructor(reach: Reach, remembered: (Variable) -> Value? = { null }) :
        this(reach.variables.associateWith { remembered(it)?.takeIf(it::holds) ?: it.read() })

    /** The declared values of the variables that the script has changed since. */
    fun changed(): Map<Variable, Value> = values.filter { (it, value) -> isFree(it) && !it.holds(value) }

    fun <T> restoring(work: () -> T): T {
        val mine = values.keys.filter(::isFree)
        if (mine.isEmpty()) return work()
        val current = changed().keys.associateWith(Variable::read)
        current.keys.forEach { it.requireRestorable(values.getValue(it)) }
        current.keys.forEach { it.write(values.getValue(it)) }
        inUse += mine
        try {
            return work()
        } finally {
            mine.filterNot { it.holds(values.getValue(it)) }.forEach(Variable::markAsOutput)
            current.filterKeys { !it.isOutput }.forEach { (variable, value) -> variable.write(value) }
            inUse -= mine.toSet()
        }
    }

    private fun isFree(variable: Variable) = variable !in inUse && !variable.isOutput

    companion object {
        val NONE = Captured(emptyMap())

        /** The variables that an enclosing call is looking after. */
        private val inUse: MutableSet<Variable> = ConcurrentHashMap.newKeySet()

        fun of(values: List<Any>) = Captured(Reach(values))

        fun merged(all: List<Captured>) = Captured(buildMap { all.forEach { putAll(it.values) } })
    }
}

/** The workspaces of problems that were made from one another. They share one only if their lambdas read the same. */
internal class SharedWork {
    private class Slot(val workspace: Workspace = Workspace(), val seen: HashMap<Variable, Value> = HashMap())

    private val latestFirst = ArrayDeque<Slot>()

    @Synchronized
    fun remembered(variable: Variable): Value? = latestFirst.firstOrNull()?.seen?.get(variable)

    @Synchronized
    fun workspaceFor(captured: Captured): Workspace {
        val slot = latestFirst.find { slot ->
            slot.seen.size < MOST_VARIABLES && captured.values.all { (it, value) -> (slot.seen[it] ?: value) == value }
        } ?: Slot()
        slot.seen += captured.values
        latestFirst.remove(slot)
        latestFirst.addFirst(slot)
        if (latestFirst.size > MOST_SLOTS) latestFirst.removeLast()
        return slot.workspace
    }

    private companion object {
        const val MOST_SLOTS = 64
        const val MOST_VARIABLES = 4096
    }
}
