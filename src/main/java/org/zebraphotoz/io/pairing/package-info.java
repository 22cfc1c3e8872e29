/** Works out which columns of a table hold which band, and in what unit. It reads no curve. */
@NullMarked
package org.zebraphotoz.io.pairing;

import org.jspecify.annotations.NullMarked;
