/** Tables and arrays out: streamed, and visible only when whole. Internal. */
@NullMarked
package org.zebraphotoz.io.output;

import org.jspecify.annotations.NullMarked;
