package org.wellposed.command

import java.io.DataInputStream
import java.io.DataOutputStream
import java.lang.reflect.InvocationTargetException
import java.nio.file.Path

/**
 * What the compiler made of a script. It runs by plain reflection, so that a cached run loads no scripting library.
 *
 * @property sources the script, then everything it imports
 * @property messages the errors, or else the warnings, ready to print
 * @property classes class files by class name; none if there were errors
 * @property links the imports that were reached through symbolic links
 */
internal class Program(
    val sources: List<Source>,
    val messages: List<String>,
    private val classes: Map<String, ByteArray> = emptyMap(),
    private val mainClass: String = "",
    private val links: List<Source> = emptyList(),
) {
    val compiled: Boolean get() = classes.isNotEmpty()

    /** An import that is no longer what was compiled. */
    fun changedImport(): Source? = (sources.drop(1) + links).find { !it.isCurrent() }

    /** Runs each import once and then the script, and returns the value that the script ends in. */
    fun run(): Any? {
        val loader = object : ClassLoader(Program::class.java.classLoader) {
            override fun findClass(name: String): Class<*> {
                val bytes = classes[name] ?: throw ClassNotFoundException(name)
                return defineClass(name, bytes, 0, bytes.size)
            }

            // The DSL reads a lambda's code, to learn which variables it uses.
            override fun getResourceAsStream(name: String) =
                classes[name.removeSuffix(".class").replace('/', '.')]?.inputStream() ?: super.getResourceAsStream(name)
        }
        val script = evaluate(loader.loadClass(mainClass), HashMap())
        return script.javaClass.declaredFields.find { it.name == RESULT_FIELD }?.get(script)
    }

    // A script's body is its constructor, whose parameters are the scripts that it imports.
    private fun evaluate(script: Class<*>, done: MutableMap<Class<*>, Any>): Any = done.getOrPut(script) {
        val constructor = script.constructors.single()
        try {
            constructor.newInstance(*constructor.parameterTypes.map { evaluate(it, done) }.toTypedArray())
        } catch (e: InvocationTargetException) {
            throw e.targetException
        }
    }

    fun write(output: DataOutputStream) = with(output) {
        writeAll(sources) { writeSource(it) }
        writeAll(messages) { writeBytes(it.toByteArray()) }
        writeAll(classes.entries) {
            writeUTF(it.key)
            writeBytes(it.value)
        }
        writeUTF(mainClass)
        writeAll(links) { writeSource(it) }
    }

    companion object {
        private const val RESULT_FIELD = $$$"$$result"

        fun read(input: DataInputStream): Program = with(input) {
            Program(
                sources = List(readInt()) { readSource() },
                messages = List(readInt()) { String(readNBytes(readInt())) },
                classes = List(readInt()) { readUTF() to readNBytes(readInt()) }.toMap(),
                mainClass = readUTF(),
                links = List(readInt()) { readSource() },
            )
        }
    }
}

internal fun DataOutputStream.writeSource(source: Source) {
    writeUTF(source.path.toString())
    writeUTF(source.name)
    writeAll(listOfNotNull(source.text)) { writeBytes(it.toByteArray()) }
}

internal fun DataInputStream.readSource(): Source =
    Source(Path.of(readUTF()), readUTF(), List(readInt()) { String(readNBytes(readInt())) }.singleOrNull())

private inline fun <T> DataOutputStream.writeAll(items: Collection<T>, write: (T) -> Unit) {
    writeInt(items.size)
    items.forEach(write)
}

private fun DataOutputStream.writeBytes(bytes: ByteArray) {
    writeInt(bytes.size)
    write(bytes)
}
