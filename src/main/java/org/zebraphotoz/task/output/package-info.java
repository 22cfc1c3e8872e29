/** Checks and writes a run's tables, models and reports. Internal. */
@NullMarked
package org.zebraphotoz.task.output;

import org.jspecify.annotations.NullMarked;
