import io.reffilter.core.Fields
import io.reffilter.core.RefFilter
import io.reffilter.core.RefItem

// Neither of these may compile. Both would, if the library's nullness did not reach Kotlin.

fun ignoresAbsence(branch: RefItem): Int = branch.get(Fields.upstream()).length()

fun passesNull(refs: RefFilter): RefItem? = refs.find(null).orElse(null)
