import io.reffilter.format.Atoms;
import io.reffilter.format.RefFormat;
import java.util.List;

/** Prints why each way into the parser is refused, the second time as well as the first. */
public final class OnOldAntlr {
  public static void main(String[] args) {
    Runnable format = () -> RefFormat.parse("%(refname)");
    Runnable sortKey = () -> Atoms.standard().sortKey("refname");
    for (Runnable parse : List.of(format, sortKey, format, sortKey)) {
      try {
        parse.run();
      } catch (IllegalStateException e) {
        System.out.println(e.getMessage());
      }
    }
  }
}
