/**
 * The parameters by subject, each subject's values as one record, and the table of what combines
 * with what. Nothing is opened here. Internal.
 */
@NullMarked
package org.zebraphotoz.task.option;

import org.jspecify.annotations.NullMarked;
