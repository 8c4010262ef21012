package org.wellposed.dsl

import org.wellposed.linalg.Matrix
import org.wellposed.linalg.Workspace
import java.lang.reflect.Field
import java.lang.reflect.Modifier
import java.util.Collections
import java.util.IdentityHashMap
import kotlin.jvm.internal.Ref

/**
 * The lambdas in some settings, and the variables that they read: directly, or through the script's functions and
 * objects. A lambda that names one value of a script holds the whole script, so its [Bytecode] tells which it reads.
 */
internal class Reach(settings: List<Any>) {
    /** The user's own methods, which have names. */
    val methods = ArrayList<UserCode>()
    val variables = LinkedHashSet<Variable>()

    private val code = Bytecode()
    private val visited: MutableSet<Any> = Collections.newSetFromMap(IdentityHashMap())

    /** The fields of the user's objects that no code has been found to read so far. */
    private val unread = ArrayList<Pair<Any, Field>>()

    init {
        settings.forEach { visit(it, null, isUsers = false) }
        do {
            val statics = code.takeStaticFields().map { it.declaringClass to it }
            val found = unread.filter { code.reads(it.second) }.also { unread.removeAll { code.reads(it.second) } }
            (statics + found).forEach { (holder, field) -> visitUsersField(holder, field) }
        } while (statics.isNotEmpty() || found.isNotEmpty())
    }

    private fun visitUsersField(holder: Any, field: Field, name: String? = nameOf(field)) {
        // A lateinit var, or one further down the script, has no value to keep yet.
        val value = field.get(holder) ?: return
        if (!Modifier.isFinal(field.modifiers)) variables += Variable(holder, field, name)
        visit(value, name, isUsers = true)
    }

    /** [isUsers] where the script can reach the value, and so change it. */
    private fun visit(value: Any?, name: String?, isUsers: Boolean) {
        if (value == null || isOpaque(value) || !visited.add(value)) return
        val type = value.javaClass
        val isContainer = type.isArray || (type.classLoader == null && (value is Collection<*> || value is Map<*, *>))
        if (isContainer && isUsers) variables += Variable(value, null, name)
        if (value is UserCode && value.name != null) methods += value
        when {
            value is UserCode -> visit(value.lambda, name, isUsers)

            value is Array<*> -> value.forEach { visit(it, name, isUsers) }

            isContainer -> entriesOf((value as? Map<*, *>)?.values ?: value as? Collection<*> ?: emptyList<Any>())
                .forEach { visit(it, name, isUsers) }

            type.enclosingClass == Ref::class.java -> visitUsersField(value, type.getField("element"), name)

            Bytecode.isUsers(type) -> {
                code.meet(type, entirely = !isUsers || value is Function<*>)
                fields.get(type).forEach { if (type.isHidden) visitUsersField(value, it) else unread += value to it }
            }

            // A stored matrix may lie in the user's own array.
            else -> fields.get(type).forEach {
                visit(it.get(value), name, value is Matrix || (isUsers && !Bytecode.isOurs(type)))
            }
        }
    }

    private fun isOpaque(value: Any) = when (value) {
        is Number, is String, is Enum<*>, is Class<*>, is Throwable, is Workspace, is Session, is Experiment -> true
        is Signal, is Problem, is Solution, is Run, is org.wellposed.signal.Signal, is org.wellposed.Solution -> true
        else -> false
    }

    private fun nameOf(field: Field) = field.name.removePrefix("$").takeIf { '$' !in it }

    private companion object {
        val fields = object : ClassValue<List<Field>>() {
            override fun computeValue(type: Class<*>) = generateSequence(type) { it.superclass }
                .flatMap { it.declaredFields.asList() }
                .filter { !Modifier.isStatic(it.modifiers) && it.trySetAccessible() }.toList()
        }
    }
}
