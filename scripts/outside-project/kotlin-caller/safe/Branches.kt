import io.reffilter.core.Fields
import io.reffilter.core.RefFilter
import java.nio.file.Path

/** Needs no `!!`: `text` is never null, and `get` may be. Warnings are errors in this build. */
fun main(args: Array<String>) {
    RefFilter.open(Path.of(args[0])).use { refs ->
        for (branch in refs.query().branches().list()) {
            val name: String = branch.text(Fields.bareName())
            println("$name ${branch.get(Fields.upstream())?.toString() ?: "has no upstream"}")
        }
    }
}
