/**
 * Parquet files without Hadoop. Apache Parquet decodes and encodes the values; this package finds
 * the pages and maps the types. Internal.
 */
@NullMarked
package org.zebraphotoz.io.parquet;

import org.jspecify.annotations.NullMarked;
