/** The fit task as an Apache Spark job. Built only with {@code -Pspark}. */
@NullMarked
package org.zebraphotoz.spark;

import org.jspecify.annotations.NullMarked;
