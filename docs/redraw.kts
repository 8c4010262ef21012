// Runs the examples, and writes gallery.md, the scripts in recipes.md, and the figures of the manual. From the root of the checkout:
//     ./wellposed run docs/redraw.kts
import java.awt.Image
import java.awt.image.BufferedImage
import java.io.File
import javax.imageio.ImageIO
import kotlin.io.path.createTempDirectory

val root: File = inputPath("..").normalize().toFile()

/** Runs [script], and keeps its figure [name], or else its last value's, at half the size. */
fun redraw(script: File, name: String = script.nameWithoutExtension) {
    val out = createTempDirectory().toFile()
    val run = ProcessBuilder("$root/wellposed", "run", "$script", "--out", "$out").inheritIO().start()
    check(run.waitFor() == 0) { "$script failed." }
    val figures = listOf(name, "solution", "plot").map { out.resolve("$it.png") }
    val full = ImageIO.read(checkNotNull(figures.find(File::exists)) { "$script drew none of $figures." })
    val half = BufferedImage(full.width / 2, full.height / 2, BufferedImage.TYPE_INT_RGB)
    half.graphics.drawImage(full.getScaledInstance(half.width, half.height, Image.SCALE_AREA_AVERAGING), 0, 0, null)
    ImageIO.write(half, "png", root.resolve("docs/figures/$name.png"))
    out.deleteRecursively()
}

val examples = root.resolve("scripts/examples").walk().filter { it.extension == "kts" && "synthetic" !in it.name }
val shown = listOf(root.resolve("scripts/first.kts")) + examples.sorted()
shown.forEach { redraw(it) }
redraw(root.resolve("scripts/studies/spectrum-share.kts"), "spectrum-share-f1")
redraw(root.resolve("scripts/studies/edges.kts"))

val recipes = root.resolve("docs/recipes.md")
val listing = Regex("""(?s)(\]\(\.\./(scripts/examples/[\w-]+\.kts)\):\n\n```kts\n).*?```""")
recipes.writeText(listing.replace(recipes.readText()) { it.groupValues[1] + root.resolve(it.groupValues[2]).readText() + "```" })

val sections = shown.filter { "/${it.name}" !in recipes.readText() }.joinToString("\n") { script ->
    val path = script.relativeTo(root).invariantSeparatorsPath
    val name = script.nameWithoutExtension
    "## [$path](../$path)\n\n![The figure of $name.kts](figures/$name.png)\n\n```kts\n${script.readText()}```\n"
}
root.resolve("docs/gallery.md").writeText(
    """
    # Gallery

    Each example with the figure that it draws. Run one with `./wellposed run SCRIPT`. All their data are synthetic.
    The examples of measured data are under [Recipes](recipes.md).
    `./wellposed run docs/redraw.kts` runs them all, and writes this page and its figures again.
    """.trimIndent() + "\n\n" + sections,
)
