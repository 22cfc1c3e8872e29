/** Tables, curves and models in and out. Sentinels and units end here. Internal. */
@NullMarked
package org.zebraphotoz.io;

import org.jspecify.annotations.NullMarked;
