package org.wellposed.command

import org.wellposed.dsl.Session
import java.io.File
import kotlin.script.experimental.annotations.KotlinScript
import kotlin.script.experimental.api.ScriptAcceptedLocation
import kotlin.script.experimental.api.ScriptCollectedData
import kotlin.script.experimental.api.ScriptCompilationConfiguration
import kotlin.script.experimental.api.acceptedLocations
import kotlin.script.experimental.api.asSuccess
import kotlin.script.experimental.api.collectedAnnotations
import kotlin.script.experimental.api.compilerOptions
import kotlin.script.experimental.api.defaultImports
import kotlin.script.experimental.api.ide
import kotlin.script.experimental.api.importScripts
import kotlin.script.experimental.api.refineConfiguration
import kotlin.script.experimental.api.with
import kotlin.script.experimental.host.FileScriptSource
import kotlin.script.experimental.jvm.dependenciesFromClassContext
import kotlin.script.experimental.jvm.jvm

/** The script definition, by which IntelliJ and other Kotlin tools understand a Wellposed script. */
@KotlinScript(displayName = "Wellposed script", compilationConfiguration = EditorConfiguration::class)
public abstract class WellposedScript

/** Runs the scripts at [paths], which start at this script's folder, first and makes their definitions visible. */
@Target(AnnotationTarget.FILE)
@Repeatable
@Retention(AnnotationRetention.SOURCE)
public annotation class Import(vararg val paths: String)

/** What scripts, the REPL and editors have in common. */
internal fun ScriptCompilationConfiguration.Builder.language(texts: List<String> = emptyList()) {
    defaultImports(Session.defaultImports + Session.settingImports(texts) + Import::class.java.name)
    // Classes start sooner than what invokedynamic would make at every run.
    compilerOptions("-jvm-target", "17", "-Xstring-concat=inline", "-Xlambdas=class", "-Xsam-conversions=class")
}

internal class EditorConfiguration :
    ScriptCompilationConfiguration({
        language()
        jvm { dependenciesFromClassContext(WellposedScript::class, wholeClasspath = true) }
        ide { acceptedLocations(ScriptAcceptedLocation.Everywhere) }
        refineConfiguration {
            onAnnotations(Import::class) { context ->
                val script = File(context.script.locationId.orEmpty())
                val imports = context.collectedData?.get(ScriptCollectedData.collectedAnnotations).orEmpty()
                    .flatMap { (it.annotation as? Import)?.paths.orEmpty().asList() }
                    .map { FileScriptSource(script.resolveSibling(it)) }
                context.compilationConfiguration.with { importScripts.append(imports) }.asSuccess()
            }
        }
    })
