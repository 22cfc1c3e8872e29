/** The samp task: fits the tables that other programs send, and links their rows. Internal. */
@NullMarked
package org.zebraphotoz.task.samp;

import org.jspecify.annotations.NullMarked;
