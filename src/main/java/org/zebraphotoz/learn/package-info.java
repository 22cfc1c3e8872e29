/** Learning models from catalogues, scoring results, and simulating catalogues. Internal. */
@NullMarked
package org.zebraphotoz.learn;

import org.jspecify.annotations.NullMarked;
