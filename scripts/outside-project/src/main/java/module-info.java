module example {
  requires io.reffilter.format;

  provides io.reffilter.format.AtomProvider with
      example.Main;
}
