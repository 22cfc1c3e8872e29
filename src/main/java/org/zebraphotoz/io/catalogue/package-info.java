/** Turns a table's columns into photometry: pairing with bands, units and sentinels. Internal. */
@NullMarked
package org.zebraphotoz.io.catalogue;

import org.jspecify.annotations.NullMarked;
