/** Turns rows into the bytes of each table format. Where the bytes go is not known here. */
@NullMarked
package org.zebraphotoz.io.output.format;

import org.jspecify.annotations.NullMarked;
