/** The command line. Internal. */
@NullMarked
package org.zebraphotoz.cli;

import org.jspecify.annotations.NullMarked;
