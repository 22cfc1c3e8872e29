/** Errors, progress and threads, shared by every other package. Internal. */
@NullMarked
package org.zebraphotoz.support;

import org.jspecify.annotations.NullMarked;
