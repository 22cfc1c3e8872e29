/** What a task is, and the words that it is given. Internal. */
@NullMarked
package org.zebraphotoz.task.param;

import org.jspecify.annotations.NullMarked;
