/**
 * One job for each task, and the list of them. Each reads: options, inputs, the work, outputs.
 * Internal.
 */
@NullMarked
package org.zebraphotoz.task;

import org.jspecify.annotations.NullMarked;
