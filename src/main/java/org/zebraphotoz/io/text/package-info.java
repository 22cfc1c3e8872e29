/** Text as people save it: encodings, lines, numbers and delimited tables. Internal. */
@NullMarked
package org.zebraphotoz.io.text;

import org.jspecify.annotations.NullMarked;
