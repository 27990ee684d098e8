/**
 * What every store of objects offers, and the tables of ids that packs and commit-graphs have in
 * common.
 */
@NullMarked
package io.reffilter.core.internal.git.storage;

import org.jspecify.annotations.NullMarked;
