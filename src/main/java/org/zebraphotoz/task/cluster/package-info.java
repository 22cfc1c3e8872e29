/** The steps of a fit whose catalogue lies in many files, which other processes read. Internal. */
@NullMarked
package org.zebraphotoz.task.cluster;

import org.jspecify.annotations.NullMarked;
