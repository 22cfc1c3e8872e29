/** The columns of a result, the tally of its flags, and its reader. Internal. */
@NullMarked
package org.zebraphotoz.result;

import org.jspecify.annotations.NullMarked;
