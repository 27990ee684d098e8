/** Git's format strings, atoms and listings. */
module io.reffilter.format {
  requires transitive io.reffilter.core;
  requires com.google.common;
  requires org.antlr.antlr4.runtime;
  requires static transitive org.jspecify;

  exports io.reffilter.format;
  exports io.reffilter.format.atoms;
  exports io.reffilter.format.errors;
  exports io.reffilter.format.listings;
  exports io.reffilter.format.terminal;

  uses io.reffilter.format.AtomProvider;
}
