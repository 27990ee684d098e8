package io.reffilter.core.internal.query.filters;

/** The filters on names. They depend on each other, so {@link NameSelection} applies them. */
public enum NameFilter implements Filter.Kind {
  BRANCHES,
  REMOTE_BRANCHES,
  TAGS,
  INCLUDING_ROOT_REFS,
  INCLUDING_DETACHED_HEAD,
  NAMED,
  STARTING_WITH,
  MATCHING,
  MATCHING_SHORT_NAME,
  EXCLUDING,
  START_AFTER,
  IGNORING_CASE
}
