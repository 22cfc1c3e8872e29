/** Templates with their interpolants, dust, lines, sums and properties. Internal. */
@NullMarked
package org.zebraphotoz.model.template;

import org.jspecify.annotations.NullMarked;
