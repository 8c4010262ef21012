package org.wellposed.dsl

import org.jetbrains.kotlinx.multik.ndarray.data.D1Array
import org.jetbrains.kotlinx.multik.ndarray.data.D2Array
import org.jetbrains.kotlinx.multik.ndarray.data.MultiArray
import org.wellposed.io.DataFiles
import org.wellposed.io.ReadOptions
import java.nio.file.Path
import org.wellposed.io.DataTable as EngineTable

/**
 * A 1-D signal from a text table, .xlsx, .npy or .mat file. One column is the values; of several, the first is x and
 * the second the values.
 *
 * @param column the values' column: a name in any letter case, or an index from 0
 * @param x the column of x, likewise
 * @param name a variable of a .mat file, or a sheet of an .xlsx
 * @param lines reads only these, counted from 1 as an editor does
 * @param decimal the decimal mark, '.' or ',', where the file leaves it open
 * @param skipMissing leaves out the rows that lack a value, with a warning
 */
public fun readSignal(
    path: String,
    column: Any? = null,
    x: Any? = null,
    name: String? = null,
    lines: IntRange? = null,
    decimal: Char? = null,
    skipMissing: Boolean = false,
): Signal {
    val options = options(name, lines, decimal, skipMissing)
        .given(column) { byNameOrIndex("column", it, ::column, ::column) }
        .given(x) { byNameOrIndex("x", it, ::x, ::x) }
    return Signal(Session.current.read(path) { DataFiles.readSignal(it, options) })
}

/** All columns of a file, with their names. The options are those of [readSignal]. */
public fun readTable(
    path: String,
    name: String? = null,
    lines: IntRange? = null,
    decimal: Char? = null,
    skipMissing: Boolean = false,
): DataTable {
    val options = options(name, lines, decimal, skipMissing)
    return DataTable(Session.current.read(path) { DataFiles.readTable(it, options) })
}

/** All numbers of a file, in their rows and columns. The options are those of [readSignal]. */
public fun readMatrix(
    path: String,
    name: String? = null,
    lines: IntRange? = null,
    decimal: Char? = null,
): D2Array<Double> = Session.current.read(path) { DataFiles.readMatrix(it, options(name, lines, decimal)) }.asMultik()

/**
 * A grey or colour image. Integer pixels become 0..1.
 *
 * @param name a variable of a .mat file
 * @param page one image of a TIFF stack, counted from 0
 */
public fun readImage(path: String, name: String? = null, page: Int? = null): Signal {
    val options = options(name).given(page) { page(it) }
    return Signal(Session.current.read(path) { DataFiles.readImage(it, options) })
}

/** An image with [missing] in place of each NaN or infinity, such as a dead pixel. */
public fun readImage(path: String, name: String? = null, page: Int? = null, missing: Number): Signal {
    val options = options(name).given(page) { page(it) }.missing(missing.toDouble())
    return Signal(Session.current.read(path) { DataFiles.readImage(it, options) })
}

/** Where an input file lies, for code of your own to read. The report lists it and `--watch` follows it. */
public fun inputPath(path: String): Path = Session.current.read(path) { it }

private fun options(name: String?, lines: IntRange? = null, decimal: Char? = null, skipMissing: Boolean = false) =
    ReadOptions.defaults().onWarning(Session.current::warn)
        .given(name) { name(it) }
        .given(lines) { lines(it.first, it.last) }
        .given(decimal) { decimal(it) }
        .let { if (skipMissing) it.skipMissing() else it }

private fun <T> byNameOrIndex(setting: String, column: Any, byName: (String) -> T, byIndex: (Int) -> T): T =
    when (column) {
        is String -> byName(column)

        is Int -> byIndex(column)

        else -> throw IllegalArgumentException(
            "$setting: must be a column's name or its index from 0, but was $column.",
        )
    }

/** Columns of numbers, found by name in any letter case or by index from 0. */
public class DataTable internal constructor(private val engine: EngineTable) {
    /** The name of each column; empty where the file gives none. */
    public val names: List<String> get() = engine.names()

    /** The number of rows. */
    public val rows: Int get() = engine.rows()

    /** A copy of the column of this [name]. */
    public operator fun get(name: String): D1Array<Double> = engine.column(name).asMultik()

    /** A copy of the column at this [index]. */
    public operator fun get(index: Int): D1Array<Double> = engine.column(index).asMultik()

    /** The column [values] at the column [x]. */
    public fun signal(x: String, values: String): Signal = Signal(engine.signal(x, values))

    /** The column [values] at the column [x]. */
    public fun signal(x: Int, values: Int): Signal = Signal(engine.signal(x, values))

    /** The columns by name, as lets-plot takes its data. */
    public fun toMap(): Map<String, List<Double>> = distinctlyLabelled(
        names.mapIndexed { index, name ->
            name.ifEmpty { "$index" } to engine.column(index).asList()
        },
    )

    /** Writes the columns as .csv, .npy or .mat. */
    public fun save(path: String): Unit = saveData(path) { DataFiles.write(it, engine) }

    override fun toString(): String = engine.toString()
}

/** Named [columns] of one length, to be saved side by side. */
public fun dataTable(vararg columns: Pair<String, Reals>): DataTable =
    DataTable(EngineTable.of(columns.map { it.first }, columns.map { vectorOf(it.first, it.second) }))

/** Writes this array as .csv, .npy or .mat, or as pixels. A transposed view is written as it prints. */
public fun MultiArray<out Number, *>.save(path: String) {
    if (shape.size != 2) return signalOf("save", this).save(path)
    saveData(path) { DataFiles.write(it, matrixOf("save", this)) }
}

/** Writes a data file by [writer], and passes its warnings on. */
internal fun saveData(path: String, writer: (Path) -> List<String>) {
    Session.current.write(path, writer).forEach(Session.current::warn)
}

/** This, changed by [change] if there is a [value]. */
internal inline fun <T, V : Any> T.given(value: V?, change: T.(V) -> T): T = if (value == null) this else change(value)
