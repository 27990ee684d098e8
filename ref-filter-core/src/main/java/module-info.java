/** Lists, filters and sorts the refs of a git repository, with typed fields. */
@org.jspecify.annotations.NullMarked
module io.reffilter.core {
  requires transitive org.eclipse.jgit;
  requires com.google.common;
  // JGit logs through it, but as an automatic module cannot require it.
  requires org.slf4j;
  requires static transitive org.jspecify;
  requires static transitive com.google.errorprone.annotations;
  // Comes with JGit's optional OpenPGP verifier.
  requires static org.bouncycastle.pg;
  // Unmaps files on close, before Java 22.
  requires jdk.unsupported;

  exports io.reffilter.core;
  exports io.reffilter.core.errors;
  exports io.reffilter.core.values;
}
