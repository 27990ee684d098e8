package io.reffilter.format;

/**
 * A service that contributes atoms to {@link Atoms#withInstalled}. Declare it with {@code provides}
 * in {@code module-info.java}, or under {@code META-INF/services}.
 */
public interface AtomProvider {
  /** Returns {@code atoms} with this provider's atoms added. */
  Atoms addTo(Atoms atoms);
}
