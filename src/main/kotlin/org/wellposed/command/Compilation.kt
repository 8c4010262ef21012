package org.wellposed.command

import kotlinx.coroutines.runBlocking
import kotlin.script.experimental.api.KotlinType
import kotlin.script.experimental.api.ScriptCompilationConfiguration
import kotlin.script.experimental.api.asSuccess
import kotlin.script.experimental.api.baseClass
import kotlin.script.experimental.api.importScripts
import kotlin.script.experimental.api.refineConfiguration
import kotlin.script.experimental.api.valueOrNull
import kotlin.script.experimental.api.with
import kotlin.script.experimental.host.toScriptSource
import kotlin.script.experimental.jvm.impl.KJvmCompiledModuleInMemory
import kotlin.script.experimental.jvm.impl.KJvmCompiledScript
import kotlin.script.experimental.jvm.updateClasspath
import kotlin.script.experimental.jvmhost.JvmScriptCompiler

/**
 * Compiles [script] and its imports.
 *
 * Kotlin names a script's class after its file, so that list.kts would hide `List` and two imports called common.kts
 * would clash. The compiler therefore sees each file under an alias, and the classes get the true names afterwards.
 * It is also told of every indirect import, since it resolves their names but cannot generate code for them otherwise.
 */
internal fun compileScript(script: Source): Program {
    val imports = Imports(script)
    if (imports.errors.isNotEmpty()) return Program(imports.sources, imports.errors, links = imports.links)
    val sources = imports.sources.withIndex().associate { (index, source) -> "script$index.kts" to source }
    val codes = sources.entries.associate { (alias, source) -> source to source.text.orEmpty().toScriptSource(alias) }
    val configuration = ScriptCompilationConfiguration {
        language(sources.values.map { it.text.orEmpty() })
        baseClass(KotlinType(Any::class))
        updateClasspath(Installation.current.libraries)
        refineConfiguration {
            beforeCompiling { context ->
                val imported = imports.of(sources.getValue(context.script.name.orEmpty())).map(codes::getValue)
                context.compilationConfiguration.with { importScripts(imported) }.asSuccess()
            }
        }
    }
    val result = runBlocking { JvmScriptCompiler()(codes.getValue(script), configuration) }
    val messages = compilerMessages(result.reports, sources)
    val compiled = result.valueOrNull() as KJvmCompiledScript?
        ?: return Program(imports.sources, messages, links = imports.links)
    val classes = (compiled.getCompiledModule() as KJvmCompiledModuleInMemory).compilerOutputFiles
        .filterKeys { it.endsWith(".class") }
        .entries.associate { it.key.removeSuffix(".class").replace('/', '.') to withTrueLines(it.value, sources) }
    return Program(imports.sources, messages, classes, compiled.scriptClassFQName, imports.links)
}
