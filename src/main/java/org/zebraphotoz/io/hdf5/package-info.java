/** HDF5 with no native library: jHDF reads it, and a writer of our own streams it. Internal. */
@NullMarked
package org.zebraphotoz.io.hdf5;

import org.jspecify.annotations.NullMarked;
