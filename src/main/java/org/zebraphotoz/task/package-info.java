/** The tasks: their parameters, and the wiring from files to numerical code and back. Internal. */
@NullMarked
package org.zebraphotoz.task;

import org.jspecify.annotations.NullMarked;
