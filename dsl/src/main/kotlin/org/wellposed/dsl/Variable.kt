package org.wellposed.dsl

import java.lang.ref.WeakReference
import java.lang.reflect.Field
import java.util.Arrays
import java.util.Objects
import java.util.concurrent.CopyOnWriteArrayList
import java.lang.reflect.Array as ReflectedArray

/** What a [Variable] held at some time. Of a large array, only a hash is kept. */
internal class Value(val content: Any?, val isHash: Boolean = false) {
    override fun equals(other: Any?) = other is Value && Objects.deepEquals(content, other.content)

    override fun hashCode() = Arrays.deepHashCode(arrayOf(content))
}

/** Something that a script can change: the [field] of its [holder], or else the entries of an array or a collection. */
internal class Variable(private val holder: Any, private val field: Field?, private val name: String?) {
    /** Whether the lambdas were seen to write it. */
    val isOutput: Boolean get() = outputs.any { (other, its) -> other.get() === holder && its == this.field }

    fun markAsOutput() {
        outputs.removeIf { it.first.get() == null }
        outputs += WeakReference(holder) to field
    }

    fun holds(value: Value): Boolean = value == if (isArray && !value.isHash) Value(holder) else read()

    fun read(): Value = when {
        field != null -> Value(field.get(holder))
        isArray && length > MOST_COPIED -> Value(Arrays.deepHashCode(arrayOf(holder)), isHash = true)
        isArray -> Value(ReflectedArray.newInstance(holder.javaClass.componentType, length).also { copy(holder, it) })
        holder is Map<*, *> -> Value(entriesOf(holder.entries).map { (it as Map.Entry<*, *>).toPair() })
        else -> Value(entriesOf(holder as Collection<*>))
    }

    fun requireRestorable(value: Value) = require(!value.isHash) {
        "$this has changed since the problem was declared, and is too large to be kept for each. Make it a val " +
            "inside the block, as by copyOf(), or solve each problem before changing it."
    }

    @Suppress("UNCHECKED_CAST")
    fun write(value: Value) {
        val content = value.content
        when {
            field != null -> field.set(holder, content)

            isArray -> copy(checkNotNull(content), holder)

            holder is Map<*, *> -> (holder as MutableMap<Any?, Any?>).apply {
                clear()
            }.putAll(content as List<Pair<*, *>>)

            // A loop over a list goes on only if its size stays.
            holder is List<*> && holder.size == (content as List<*>).size ->
                content.forEachIndexed((holder as MutableList<Any?>)::set)

            else -> (holder as MutableCollection<Any?>).apply { clear() }.addAll(content as List<*>)
        }
    }

    private val isArray get() = this.field == null && holder.javaClass.isArray
    private val length get() = ReflectedArray.getLength(holder)

    private fun copy(from: Any, to: Any) = System.arraycopy(from, 0, to, 0, length)

    override fun equals(other: Any?) = other is Variable && holder === other.holder && field == other.field

    override fun hashCode() = 31 * System.identityHashCode(holder) + field.hashCode()

    override fun toString() = name?.let { "\"$it\"" } ?: if (field == null) "An array or a list" else "A var"

    private companion object {
        const val MOST_COPIED = 1 shl 20
        val outputs = CopyOnWriteArrayList<Pair<WeakReference<Any>, Field?>>()
    }
}

/** The entries; none, if another run is writing them just now. */
internal fun entriesOf(collection: Collection<*>): List<Any?> =
    runCatching { ArrayList(collection) }.getOrDefault(emptyList())
