/**
 * A fit made ready: its engine and prior, its catalogue, and the files and pages of its results.
 * Internal.
 */
@NullMarked
package org.zebraphotoz.task.fitting;

import org.jspecify.annotations.NullMarked;
