package org.wellposed.dsl

import org.objectweb.asm.ClassReader
import org.objectweb.asm.ClassVisitor
import org.objectweb.asm.Handle
import org.objectweb.asm.MethodVisitor
import org.objectweb.asm.Opcodes
import org.wellposed.linalg.Matrix
import java.lang.reflect.Field
import java.lang.reflect.Modifier

/**
 * The fields that the user's code may read, by rapid type analysis (Bacon and Sweeney, 1996): a method counts once its
 * class has been met, and code that counts calls one of its name. Fields go by their names alone.
 */
internal class Bytecode {
    /** What a method's instructions name. Classes are given as the JVM writes them. */
    private class Body(val name: String) {
        val reads = HashSet<String>()
        val statics = HashSet<Pair<String, String>>()
        val calls = HashSet<String>()
        val classes = HashSet<String>()
    }

    private val met = HashSet<Class<*>>()
    private val followed = HashSet<Body>()
    private val called = HashSet<String>()
    private val read = HashSet<String>()
    private val statics = HashSet<Field>()
    private val taken = HashSet<Field>()

    /** Whether code that has been met may read a field. One of a class whose code is not followed is taken to be. */
    fun reads(field: Field) =
        field.name in read || field.declaringClass.let { !isUsers(it) || bodies.get(it).isEmpty() }

    /** The static fields that are read, and have not been taken before. */
    fun takeStaticFields(): List<Field> = statics.filter(taken::add)

    /** Takes in a class whose methods may be called; [entirely], if by code that is not the user's. */
    fun meet(type: Class<*>, entirely: Boolean) {
        if (type.isHidden) {
            // Its code is in one of the lambda methods of the class that made it.
            val host = load(type.name.substringBefore("$\$Lambda"), type) ?: return
            meet(host, entirely = false)
            bodies.get(host).filter { "lambda$" in it.name }.forEach { follow(it, host) }
            return
        }
        for (each in generateSequence(type) { it.superclass }.takeWhile(::isUsers)) {
            if (met.add(each) || entirely) {
                bodies.get(each).filter { entirely || it.name in called }.forEach { follow(it, each) }
            }
        }
    }

    private fun follow(body: Body, owner: Class<*>) {
        if (!followed.add(body)) return
        read += body.reads
        for ((holder, name) in body.statics) {
            load(holder, owner)?.declaredFields?.find { it.name == name && Modifier.isStatic(it.modifiers) }
                ?.takeIf { it.trySetAccessible() }?.let(statics::add)
        }
        val fresh = body.calls.filterTo(HashSet(), called::add)
        met.toList().forEach { type -> bodies.get(type).filter { it.name in fresh }.forEach { follow(it, type) } }
        body.classes.mapNotNull { load(it, owner) }
            .forEach { meet(it, entirely = Function::class.java.isAssignableFrom(it)) }
    }

    private fun load(name: String, near: Class<*>): Class<*>? = name.replace('/', '.').takeUnless(::isLibrary)
        ?.let { runCatching { Class.forName(it, false, near.classLoader) }.getOrNull() }?.takeIf(::isUsers)

    companion object {
        private val ours = listOf(Bytecode::class.java, Matrix::class.java).map { it.protectionDomain.codeSource }
        private val libraries = listOf("java.", "kotlin.", "kotlinx.", "org.jetbrains.", "[")

        fun isOurs(type: Class<*>) = type.name.startsWith("org.wellposed.") && type.protectionDomain.codeSource in ours

        fun isUsers(type: Class<*>) = type.classLoader != null && !isLibrary(type.name) && !isOurs(type)

        private fun isLibrary(name: String) = libraries.any(name::startsWith)

        private val bodies = object : ClassValue<List<Body>>() {
            override fun computeValue(type: Class<*>): List<Body> = runCatching {
                val found = ArrayList<Body>()
                val visitor = object : ClassVisitor(Opcodes.ASM9) {
                    override fun visitMethod(a: Int, name: String, type: String, s: String?, e: Array<String>?) =
                        if (name.startsWith("<")) null else Recorder(Body(name + type).also(found::add))
                }
                checkNotNull(type.classLoader.getResourceAsStream(type.name.replace('.', '/') + ".class"))
                    .use { ClassReader(it).accept(visitor, ClassReader.SKIP_DEBUG or ClassReader.SKIP_FRAMES) }
                found.ifEmpty { listOf(Body("")) }
            }.getOrDefault(emptyList())
        }
    }

    private class Recorder(private val body: Body) : MethodVisitor(Opcodes.ASM9) {
        override fun visitFieldInsn(opcode: Int, owner: String, name: String, type: String) {
            if (opcode == Opcodes.GETFIELD) body.reads += name
            if (opcode == Opcodes.GETSTATIC) body.statics += owner to name
        }

        override fun visitMethodInsn(opcode: Int, owner: String, name: String, type: String, isInterface: Boolean) {
            body.classes += owner
            body.calls += name + type
        }

        override fun visitInvokeDynamicInsn(name: String, type: String, bootstrap: Handle, vararg arguments: Any) {
            arguments.filterIsInstance<Handle>().forEach { visitMethodInsn(0, it.owner, it.name, it.desc, false) }
        }
    }
}
