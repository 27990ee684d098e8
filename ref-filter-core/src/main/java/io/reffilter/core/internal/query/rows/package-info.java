/** What a query works on: a list of refs as rows, and columns that give a value for each row. */
package io.reffilter.core.internal.query.rows;
