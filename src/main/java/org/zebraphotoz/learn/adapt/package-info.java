/** Learning zero points, errors and the prior from a catalogue's own photometry. Internal. */
@NullMarked
package org.zebraphotoz.learn.adapt;

import org.jspecify.annotations.NullMarked;
