/** Spectra, passbands, synthetic photometry, absorption and cosmology. Internal. */
@NullMarked
package org.zebraphotoz.spectra;

import org.jspecify.annotations.NullMarked;
