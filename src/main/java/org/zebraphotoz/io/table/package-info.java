/** Opens a table in any of the formats that zebra reads. Internal. */
@NullMarked
package org.zebraphotoz.io.table;

import org.jspecify.annotations.NullMarked;
